package org.earworm.indexer.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earworm.audio.file.AudioFiles;
import org.earworm.indexer.file.AudioExtensions;
import org.earworm.indexer.file.FileLocation;
import org.earworm.indexer.file.MusicFileNames;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.ScoreFormat;
import org.earworm.symbolic.charset.CharsetDetector;
import org.earworm.symbolic.charset.CodePageEvidence;
import org.earworm.symbolic.file.FileBytes;
import org.jspecify.annotations.Nullable;

/**
 * What the files of one folder, on a disk or in an archive, tell about each other. They are read
 * only when that is needed, and once. Thread-safe.
 */
public final class Neighbours {

  private static final int MAX_SAMPLED_FILES = 40;
  private static final int MAX_EVIDENCE = 12;
  private static final int MAX_MEGABYTES = 2;
  private static final Pattern NUMBERED = Pattern.compile("\\d{1,3}[-_. ]+\\D");

  /** Returns the undecoded text of a file of the folder; empty if it has none. */
  private interface RawTextReader {
    byte[] read(String name) throws IOException;
  }

  private final Supplier<List<String>> lister;
  private final RawTextReader reader;
  private @Nullable List<String> names;
  private @Nullable Boolean areNumbered;
  private @Nullable Map<String, CodePageEvidence> evidenceByName;

  private Neighbours(Supplier<List<String>> lister, RawTextReader reader) {
    this.lister = lister;
    this.reader = reader;
  }

  /** Returns the files of a folder on a disk. One that cannot be listed has none. */
  public static Neighbours in(FileLocation folder) {
    Map<String, Path> files = new HashMap<>();
    return new Neighbours(
        () -> {
          files.putAll(folder.children());
          return List.copyOf(files.keySet());
        },
        name -> {
          Path file = Objects.requireNonNull(files.get(name));
          return AudioExtensions.isRecording(name)
              ? LegacyTags.rawText(AudioFiles.tags(file))
              : scoreText(FileBytes.read(file, MAX_MEGABYTES));
        });
  }

  /** Returns the files of a folder in an archive, whose path is empty or ends with a slash. */
  static Neighbours in(ZipArchive archive, String folder) {
    return new Neighbours(
        () -> archive.namesIn(folder),
        name ->
            AudioExtensions.isRecording(name)
                ? new byte[0]
                : scoreText(archive.read(folder + name, MAX_MEGABYTES)));
  }

  private static byte[] scoreText(byte[] file) {
    return ScoreFormat.of(file).map(format -> format.rawText(file)).orElse(new byte[0]);
  }

  private synchronized List<String> names() {
    if (names == null) {
      names = lister.get().stream().filter(MusicFileNames::isMusic).sorted().toList();
    }
    return names;
  }

  /** Returns whether there are several files, and most have a name that starts with a number. */
  synchronized boolean areNumbered() {
    if (areNumbered == null) {
      long numbers =
          names().stream()
              .map(NUMBERED::matcher)
              .filter(Matcher::lookingAt)
              .map(number -> number.group().replaceAll("\\D", ""))
              .distinct()
              .count();
      areNumbered = numbers > 1 && 4 * numbers > names().size();
    }
    return areNumbered;
  }

  /** Returns a detector for the text of one of the files. */
  CharsetDetector detectorFor(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    return CharsetDetector.among(
        () ->
            evidence().entrySet().stream()
                .filter(other -> !other.getKey().equals(name))
                .map(Map.Entry::getValue)
                .toList());
  }

  /** Weighs the names of the files, and the text in a sample of them. */
  private synchronized Map<String, CodePageEvidence> evidence() {
    if (evidenceByName == null) {
      Map<String, CodePageEvidence> found = new TreeMap<>();
      int count = Math.min(MAX_SAMPLED_FILES, names().size());
      for (int i = 0; i < count && found.size() < MAX_EVIDENCE; i++) {
        String name = names().get((int) ((long) i * names().size() / count));
        CodePageEvidence.ofText(name).ifPresent(evidence -> found.put("name/" + name, evidence));
        evidenceIn(name).ifPresent(evidence -> found.put(name, evidence));
      }
      evidenceByName = found;
    }
    return evidenceByName;
  }

  private Optional<CodePageEvidence> evidenceIn(String name) {
    try {
      return CodePageEvidence.ofBytes(reader.read(name));
    } catch (IOException | BadInputException reportedWhenItIsIndexed) {
      return Optional.empty();
    }
  }
}
