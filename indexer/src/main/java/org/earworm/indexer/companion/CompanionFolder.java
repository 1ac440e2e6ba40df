package org.earworm.indexer.companion;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.audio.file.AudioExtensions;
import org.earworm.files.FileBytes;
import org.earworm.files.FileErrors;
import org.earworm.files.TextFiles;
import org.earworm.index.manifest.FileLocation;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.ultrastar.UltraStarReader;
import org.earworm.symbolic.ultrastar.UltraStarReader.UltraStarSong;

/**
 * Finds the companions of the recordings in one folder, on a disk or in an archive. It keeps only
 * their names, and reads them again when asked. Names match in any case. Thread-safe.
 */
public final class CompanionFolder {
  public static final int MAX_MEGABYTES = 1;
  private static final List<String> COVER_STEMS = List.of("cover", "folder", "front", "album");
  private static final List<String> PICTURE_EXTENSIONS = List.of(".jpg", ".jpeg", ".png");

  /** Reads a file of the folder. */
  public interface FolderReader {
    byte[] read(String name, int maxMegabytes) throws IOException;
  }

  /** A cue sheet, and the name by which it knows a recording. */
  private record CueReference(String sheet, String file) {}

  private final FolderReader reader;
  private final Map<String, String> namesByKey = new HashMap<>();
  private final Map<String, List<String>> recordingsByStem = new HashMap<>();
  private final Map<String, CueReference> cueSheets = new HashMap<>();
  private final Map<String, String> noteFiles = new HashMap<>();

  public CompanionFolder(Collection<String> names, FolderReader reader) {
    this.reader = reader;
    List<String> sorted = names.stream().filter(name -> !name.startsWith(".")).sorted().toList();
    for (String name : sorted) {
      namesByKey.putIfAbsent(key(name), name);
      if (AudioExtensions.isRecording(name)) {
        recordingsByStem.computeIfAbsent(stem(name), unused -> new ArrayList<>()).add(name);
      }
    }
    for (String name : sorted) {
      if (key(name).endsWith(".cue")) {
        assignCueSheet(name);
      } else if (key(name).endsWith(".txt")) {
        assignNoteFile(name);
      }
    }
  }

  /** Lists a folder on a disk. One that cannot be listed has no companions. */
  public static CompanionFolder of(FileLocation folder) {
    Map<String, Path> files = folder.children();
    return new CompanionFolder(
        files.keySet(),
        (name, limit) -> FileBytes.read(Objects.requireNonNull(files.get(name)), limit));
  }

  /** Returns whether a file is read to find out which recording it belongs to. */
  public static boolean isProbed(String name) {
    return key(name).endsWith(".cue") || key(name).endsWith(".txt");
  }

  private static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  private static String stem(String name) {
    return key(name).replaceFirst("\\.\\w{1,5}$", "");
  }

  /** Albums are often converted after ripping, so the extension that a file gives may be stale. */
  private List<String> recordingsNamed(String name) {
    String exact = namesByKey.get(key(name));
    return exact != null && AudioExtensions.isRecording(exact)
        ? List.of(exact)
        : recordingsByStem.getOrDefault(stem(name), List.of());
  }

  /**
   * Returns the recordings that a companion's own name points to, or else the folder's only one.
   */
  private List<String> recordingsBeside(String companion) {
    List<String> named = recordingsByStem.get(stem(companion));
    named = named != null ? named : recordingsNamed(stem(companion));
    return named.isEmpty() && recordingsByStem.size() == 1
        ? recordingsByStem.values().iterator().next()
        : named;
  }

  /** An unreadable sheet is assigned too, so that its recording gets a warning. */
  private void assignCueSheet(String name) {
    List<String> files;
    try {
      files = CueSheet.parse(text(name)).files();
    } catch (BadInputException | IOException e) {
      files = List.of("");
    }
    for (String file : files) {
      CueReference reference = new CueReference(name, file);
      List<String> named = file.isEmpty() ? List.of() : recordingsNamed(file);
      named.forEach(recording -> cueSheets.put(recording, reference));
      if (named.isEmpty() && files.size() == 1) {
        recordingsBeside(name).forEach(recording -> cueSheets.putIfAbsent(recording, reference));
      }
    }
  }

  private void assignNoteFile(String name) {
    String text;
    try {
      text = text(name);
    } catch (BadInputException | IOException notANoteFile) {
      return;
    }
    if (UltraStarReader.appearsIn(text)) {
      List<String> named;
      try {
        named = recordingsNamed(UltraStarReader.read(text).audio());
      } catch (BadInputException e) {
        named = List.of();
      }
      (named.isEmpty() ? recordingsBeside(name) : named)
          .forEach(recording -> noteFiles.putIfAbsent(recording, name));
    }
  }

  private String text(String name) throws IOException {
    byte[] file = reader.read(name, MAX_MEGABYTES);
    return key(name).endsWith(".txt") ? UltraStarReader.decode(file) : TextFiles.decode(file);
  }

  private Optional<String> lyricsFile(String recording) {
    return existing(Stream.of(stem(recording) + ".lrc", recording + ".lrc"));
  }

  private Optional<String> existing(Stream<String> names) {
    return names.map(name -> namesByKey.get(key(name))).filter(Objects::nonNull).findFirst();
  }

  private Optional<String> picture(String recording) {
    return existing(
        Stream.concat(Stream.of(stem(recording)), COVER_STEMS.stream())
            .flatMap(stem -> PICTURE_EXTENSIONS.stream().map(extension -> stem + extension)));
  }

  /** Returns whether a file gives the notes of a recording, and so is no song of its own. */
  public boolean isNoteFileOfRecording(String name) {
    return noteFiles.containsValue(name);
  }

  /** Reads a recording's companions. */
  public Companions companionsOf(String recording) {
    List<String> warnings = new ArrayList<>();
    Optional<CueSheet> cueSheet =
        Optional.ofNullable(cueSheets.get(recording))
            .flatMap(
                cue -> parse(cue.sheet, text -> CueSheet.parse(text).within(cue.file), warnings));
    Optional<UltraStarSong> notes =
        Optional.ofNullable(noteFiles.get(recording))
            .flatMap(name -> parse(name, UltraStarReader::read, warnings));
    return new Companions(
        cueSheet.filter(sheet -> !sheet.tracks().isEmpty()),
        notes.map(UltraStarSong::music),
        lyricsFile(recording).flatMap(name -> parse(name, LrcLyrics::words, warnings)).orElse(""),
        existing(notes.map(UltraStarSong::cover).stream()).or(() -> picture(recording)).orElse(""),
        warnings);
  }

  private <T> Optional<T> parse(String name, Function<String, T> parser, List<String> warnings) {
    try {
      return Optional.of(parser.apply(text(name)));
    } catch (BadInputException | IOException e) {
      warnings.add(name + " was not used. " + FileErrors.explain(e));
      return Optional.empty();
    }
  }

  /** Returns a text that changes whenever a recording's companions do; empty if it has none. */
  public String digestText(String recording) {
    List<String> warnings = new ArrayList<>();
    return Stream.of(
                Optional.ofNullable(cueSheets.get(recording)).map(CueReference::sheet),
                Optional.ofNullable(noteFiles.get(recording)),
                lyricsFile(recording))
            .flatMap(Optional::stream)
            .map(name -> name + "\n" + parse(name, text -> text, warnings).orElse(""))
            .collect(Collectors.joining("\n"))
        + picture(recording).orElse("");
  }
}
