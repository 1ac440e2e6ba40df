package org.earworm.indexer.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.earworm.audio.file.AudioExtensions;
import org.earworm.indexer.companion.CompanionFolder;
import org.earworm.indexer.companion.Companions;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.ScoreFormat;
import org.earworm.symbolic.archive.ZipArchive;

/** The music in an archive, and what its folders say about each file. Thread-safe. */
public final class ArchiveFolders {
  private final ZipArchive archive;
  private final Map<String, CompanionFolder> companions = new ConcurrentHashMap<>();
  private final Map<String, NumberedFiles> numbered = new ConcurrentHashMap<>();

  ArchiveFolders(ZipArchive archive) {
    this.archive = archive;
  }

  /** Returns whether a file is a readable archive that holds recordings. */
  public static boolean holdsRecordings(Path file) {
    try (ZipArchive archive = new ZipArchive(Files.newByteChannel(file))) {
      return !new ArchiveFolders(archive).recordings().isEmpty();
    } catch (IOException | BadInputException | OutOfMemoryError reportedWhenItIsRead) {
      return false;
    }
  }

  /** Returns the sorted paths of the scores and archives. */
  List<String> scores() {
    return archive.names().stream()
        .filter(archive::isScore)
        .filter(
            name ->
                !ScoreFormat.isPlainText(name)
                    || !folderOf(name).isNoteFileOfRecording(fileName(name)))
        .toList();
  }

  /** Returns the sorted paths of the audio and video files. */
  List<String> recordings() {
    return archive.names().stream().filter(AudioExtensions::isRecording).toList();
  }

  /** Returns how much is unpacked to find the scores in text files, and the companions. */
  double probedBytes() {
    return archive.names().stream()
        .filter(CompanionFolder::isProbed)
        .mapToDouble(name -> Math.min(archive.size(name), CompanionFolder.MAX_MEGABYTES << 20))
        .sum();
  }

  NumberedFiles isAmongNumbered(String name) {
    return numbered.computeIfAbsent(
        ZipArchive.folderOf(name), folder -> new NumberedFiles(() -> archive.namesIn(folder)));
  }

  Companions companionsOf(String name) {
    return folderOf(name).companionsOf(fileName(name));
  }

  private CompanionFolder folderOf(String name) {
    return companions.computeIfAbsent(
        ZipArchive.folderOf(name),
        folder ->
            new CompanionFolder(
                archive.namesIn(folder),
                (file, maxMegabytes) -> archive.read(folder + file, maxMegabytes)));
  }

  private static String fileName(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }
}
