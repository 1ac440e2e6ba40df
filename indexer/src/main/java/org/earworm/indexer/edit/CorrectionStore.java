package org.earworm.indexer.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Collections;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.files.AtomicFiles;
import org.earworm.index.manifest.FileLocation;
import org.earworm.melody.BadInputException;

/**
 * The immutable set of an index's corrections. They are saved beside the Lucene folder, so that
 * they survive even if it is lost.
 */
public final class CorrectionStore {
  private static final String FILE_NAME = "corrections.properties";
  private static final String LOCK_NAME = "corrections.lock";
  private static final String FORMAT_VERSION = "1";

  /** An escape that Earworm writes, or else a backslash that a person typed and meant. */
  private static final Pattern BACKSLASH =
      Pattern.compile("\\\\(u\\p{XDigit}{4}|[\\\\:=#!]|(?<==\\\\) )?");

  public static final CorrectionStore NONE = new CorrectionStore(Stream.of());

  private final SortedMap<String, Correction> byId = new TreeMap<>();

  private CorrectionStore(Stream<Correction> corrections) {
    corrections.forEach(entry -> byId.put(entry.id(), entry));
  }

  /**
   * Reads the corrections of the index in a folder.
   *
   * @throws BadInputException if the file has an unknown format version, or a line that is wrong
   */
  public static CorrectionStore read(Path indexFolder) throws IOException {
    Path file = indexFolder.resolve(FILE_NAME);
    if (Files.notExists(file)) {
      return NONE;
    }
    try {
      return parse(Files.readString(file).replace("\uFEFF", ""), FileLocation.real(indexFolder));
    } catch (CharacterCodingException e) {
      throw new BadInputException(file + " cannot be used. Save it as UTF-8 text.", e);
    } catch (BadInputException e) {
      throw new BadInputException(file + " cannot be used. " + e.getMessage(), e);
    }
  }

  private static CorrectionStore parse(String text, FileLocation home) throws IOException {
    Properties properties = new Properties();
    properties.load(
        new StringReader(
            BACKSLASH.matcher(text).replaceAll(found -> found.group(1) == null ? "$0$0" : "$0")));
    if (!FORMAT_VERSION.equals(properties.getProperty("format", "").strip())) {
      throw new BadInputException(
          "It is not in format " + FORMAT_VERSION + ". Update Earworm, or restore the file.");
    }
    return new CorrectionStore(
        properties.stringPropertyNames().stream()
            .filter(key -> key.contains("."))
            .map(key -> key.substring(0, key.indexOf('.')))
            .distinct()
            .map(
                id ->
                    correction(
                        id,
                        name ->
                            Optional.ofNullable(properties.getProperty(id + "." + name))
                                .map(String::strip),
                        home)));
  }

  private static Correction correction(
      String id, Function<String, Optional<String>> value, FileLocation home) {
    String deleted = value.apply("deleted").orElse("false");
    if (!deleted.matches("(?i)true|false|")) {
      throw new BadInputException(id + ".deleted must be true or false.");
    }
    return new Correction(
        id,
        home.locate(value.apply("file").orElse("")),
        new SongFingerprint(
            value.apply("wasTitle").orElse(""), value.apply("wasPitches").orElse("")),
        value.apply("title").filter(title -> !title.isEmpty()),
        value.apply("artist"),
        value.apply("melodyPart"),
        Boolean.parseBoolean(deleted));
  }

  /** Changes the saved corrections, and returns them. Threads and processes take turns. */
  public static synchronized CorrectionStore update(
      Path indexFolder, UnaryOperator<CorrectionStore> change) throws IOException {
    CorrectionStore before = read(indexFolder);
    if (change.apply(before).byId.equals(before.byId)) {
      return before;
    }
    try (FileChannel lock =
        FileChannel.open(
            indexFolder.resolve(LOCK_NAME), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      lock.lock();
      CorrectionStore after = change.apply(read(indexFolder));
      after.write(indexFolder);
      return after;
    }
  }

  /** Atomically replaces the saved corrections with these. */
  public void write(Path indexFolder) throws IOException {
    Properties properties = new Properties();
    properties.setProperty("format", FORMAT_VERSION);
    FileLocation indexLocation = FileLocation.real(indexFolder);
    for (Correction entry : all()) {
      properties.setProperty(entry.id() + ".file", entry.file().addressFrom(indexLocation));
      properties.setProperty(entry.id() + ".wasTitle", entry.fingerprint().title());
      properties.setProperty(entry.id() + ".wasPitches", entry.fingerprint().pitchesHash());
      entry.title().ifPresent(title -> properties.setProperty(entry.id() + ".title", title));
      entry.artist().ifPresent(artist -> properties.setProperty(entry.id() + ".artist", artist));
      entry
          .melodyPart()
          .ifPresent(part -> properties.setProperty(entry.id() + ".melodyPart", part));
      properties.setProperty(entry.id() + ".deleted", String.valueOf(entry.deleted()));
    }
    StringWriter text = new StringWriter();
    properties.store(text, null);
    String lines =
        text.toString()
            .lines()
            .filter(line -> !line.startsWith("#"))
            .sorted()
            .collect(Collectors.joining("\n", "", "\n"));
    AtomicFiles.replace(indexFolder.resolve(FILE_NAME), lines.getBytes(UTF_8));
  }

  public Optional<Correction> of(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  public Collection<Correction> all() {
    return Collections.unmodifiableCollection(byId.values());
  }

  /** Returns a copy with a correction added, merged over any earlier one for the same song. */
  public CorrectionStore with(Correction correction) {
    Correction merged = of(correction.id()).map(correction::mergedOver).orElse(correction);
    return new CorrectionStore(Stream.concat(all().stream(), Stream.of(merged)));
  }

  /**
   * Returns a copy with the files and fingerprints of some songs that have been read. Edits that
   * were saved meanwhile stay.
   */
  public CorrectionStore following(Collection<Correction> read) {
    return new CorrectionStore(
        Stream.concat(
            all().stream(),
            read.stream()
                .map(now -> of(now.id()).orElse(now).of(now.id(), now.file(), now.fingerprint()))));
  }

  /** Returns a copy in which no song of these files is marked as deleted. */
  public CorrectionStore withDeletionsUndone(Collection<FileLocation> files) {
    return new CorrectionStore(
        all().stream().map(entry -> files.contains(entry.file()) ? entry.restored() : entry));
  }

  public CorrectionStore without(Collection<FileLocation> files) {
    return new CorrectionStore(all().stream().filter(entry -> !files.contains(entry.file())));
  }
}
