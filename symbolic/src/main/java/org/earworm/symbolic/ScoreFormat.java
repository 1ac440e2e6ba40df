package org.earworm.symbolic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.files.ControlCharacters;
import org.earworm.files.FileErrors;
import org.earworm.files.TextFiles;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.abc.AbcTune;
import org.earworm.symbolic.guitarpro.GuitarProReader;
import org.earworm.symbolic.kern.KernReader;
import org.earworm.symbolic.mei.MeiReader;
import org.earworm.symbolic.midi.MidiParser;
import org.earworm.symbolic.midi.MidiReader;
import org.earworm.symbolic.musescore.MuseScoreReader;
import org.earworm.symbolic.musicxml.MusicXmlReader;
import org.earworm.symbolic.pae.PaeFile;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.UnparsedSong;
import org.earworm.symbolic.ultrastar.UltraStarReader;

/**
 * The formats of symbolic music, each with its reader. A file's extension decides whether it is
 * opened, and its content decides its format.
 */
public enum ScoreFormat {
  MIDI("mid midi kar rmi smf", text -> false),
  MUSICXML("xml musicxml", MusicXmlReader::appearsIn),
  MUSESCORE("mscx", MuseScoreReader::appearsIn),
  MEI("mei", MeiReader::appearsIn),
  GUITAR_PRO("gp3 gp4 gp5 gpx gpif", GuitarProReader::appearsIn),
  KERN("krn kern hmd", KernReader::appearsIn),
  /** Its files are named {@code .txt}, so they are opened only if their content is right. */
  ULTRASTAR("", UltraStarReader::appearsIn),
  PLAINE_AND_EASIE("pae marcxml", PaeFile::appearsIn),
  ABC("abc", AbcTune::appearsIn),
  /** An archive, or a compressed score. The caller unpacks it and reads its members. */
  ZIP("zip mxl mscz gp", text -> false);

  /** The formats, for help text and error messages. */
  public static final String NAMES =
      "MIDI, ABC, MusicXML, MuseScore, MEI, kern, Guitar Pro, UltraStar or Plaine & Easie";

  /** The size limit for any file but an archive. */
  public static final int MAX_MEGABYTES = 64;

  /** How much of a file decides its format. */
  public static final int START_BYTES = 1 << 16;

  private static final Set<String> EXTENSIONS =
      Stream.of(values())
          .flatMap(format -> Stream.of(format.extensions.split(" ")))
          .filter(extension -> !extension.isEmpty())
          .collect(Collectors.toUnmodifiableSet());
  private static final Pattern WEB_PAGE = Pattern.compile("(?i)<(!doctype html|html)");

  /** A byte-order mark, or two wide characters. One alone may be a stray NUL. */
  private static final Pattern UTF16_START =
      Pattern.compile("(\\xFE\\xFF|(\\x00[^\\x00]){2})|\\xFF\\xFE|([^\\x00]\\x00){2}");

  private final String extensions;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a stateless function.
  private final Predicate<String> appearsIn;

  ScoreFormat(String extensions, Predicate<String> appearsIn) {
    this.extensions = extensions;
    this.appearsIn = appearsIn;
  }

  /**
   * Splits a file of this format into its songs.
   *
   * @throws BadInputException if the file exceeds a size limit
   */
  public List<UnparsedSong> songs(byte[] file) {
    return switch (this) {
      case MIDI -> oneSong(() -> MidiReader.read(file));
      case MUSICXML -> oneSong(() -> MusicXmlReader.read(file));
      case MUSESCORE -> oneSong(() -> MuseScoreReader.read(file));
      case MEI -> oneSong(() -> MeiReader.read(file));
      case GUITAR_PRO -> oneSong(() -> GuitarProReader.read(file));
      case KERN -> KernReader.songs(TextFiles.decode(file));
      case ULTRASTAR -> oneSong(() -> UltraStarReader.read(file).music());
      case PLAINE_AND_EASIE -> PaeFile.songs(file);
      case ABC ->
          AbcTune.split(AbcTune.decode(file)).stream()
              .map(tune -> new UnparsedSong(tune.number(), tune::read))
              .toList();
      case ZIP -> List.of();
    };
  }

  private static List<UnparsedSong> oneSong(Supplier<Arrangement> parser) {
    return List.of(new UnparsedSong("", parser));
  }

  /** Returns whether a file name has the extension of a score or an archive. */
  public static boolean hasKnownExtension(String name) {
    int dot = name.lastIndexOf('.');
    return dot > 0 && EXTENSIONS.contains(name.substring(dot + 1).toLowerCase(Locale.ROOT));
  }

  /** Returns whether a name is that of a text file, which only its content shows to be a score. */
  public static boolean isPlainText(String name) {
    return name.regionMatches(true, name.length() - 4, ".txt", 0, 4);
  }

  /** Returns whether the start of a {@linkplain #isPlainText text file} is that of a score. */
  public static boolean isScoreInPlainText(byte[] start) {
    return of(start)
        .filter(format -> format != ABC || AbcTune.hasWholeTune(textOf(start)))
        .isPresent();
  }

  /** Reads enough of the start of a regular file to detect its format. */
  public static byte[] readStart(Path file) throws IOException {
    FileErrors.requireFile(file);
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(START_BYTES);
    }
  }

  /**
   * Like {@link #of(byte[])}, but knows a bare incipit, which has no header, by its file's name.
   */
  public static Optional<ScoreFormat> of(byte[] file, String name) {
    boolean isIncipit = name.toLowerCase(Locale.ROOT).endsWith(".pae") && !textOf(file).isEmpty();
    return of(file).or(() -> isIncipit ? Optional.of(PLAINE_AND_EASIE) : Optional.empty());
  }

  /** Detects the format of a file from its first bytes. The whole file may be passed. */
  public static Optional<ScoreFormat> of(byte[] file) {
    byte[] start = Arrays.copyOf(file, Math.min(START_BYTES, file.length));
    if (start.length > 3 && start[0] == 'P' && start[1] == 'K' && start[2] < '\t') {
      return Optional.of(ZIP);
    } else if (GuitarProReader.hasHeader(start)) {
      return Optional.of(GUITAR_PRO);
    } else if (MidiParser.containsHeader(start)) {
      return Optional.of(MIDI);
    }
    String text = textOf(start);
    return Stream.of(values()).filter(format -> format.appearsIn.test(text)).findFirst();
  }

  /**
   * Returns the start of a file as text, in which only ASCII is reliable; empty if it is binary.
   */
  private static String textOf(byte[] file) {
    byte[] start = Arrays.copyOf(file, Math.min(START_BYTES, file.length));
    Matcher wide = UTF16_START.matcher(new String(start, 0, Math.min(4, start.length), ISO_8859_1));
    String text =
        new String(
            start,
            !wide.lookingAt()
                ? UTF_8
                : wide.group(1) == null ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    return text.indexOf('\0') >= 0 && ControlCharacters.indicateBinary(text)
        ? ""
        : ControlCharacters.removeFrom(text).trim();
  }

  /** Returns the error for a file whose format was not recognised. */
  public static BadInputException unknownFormatError(byte[] file) {
    String start = new String(file, 0, Math.min(START_BYTES, file.length), ISO_8859_1);
    if (WEB_PAGE.matcher(start).find()) {
      return new BadInputException("This is a web page, and no music. Download the file again.");
    }
    return new BadInputException(
        start.isEmpty()
            ? "The file is empty."
            : "This is not a recording, a zip, or a score in " + NAMES + ".");
  }
}
