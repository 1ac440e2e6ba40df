package org.earworm.webapp.manage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.earworm.indexer.file.MusicFileNames;
import org.earworm.indexer.title.CatalogCsv;
import org.earworm.symbolic.ScoreFormat;
import org.earworm.webapp.http.DiskProblems;
import org.earworm.webapp.http.HttpProblem;

/**
 * The folder of uploaded files. Nothing in it is ever overwritten. An accepted file waits for its
 * job in its own hidden subfolder, so that it survives a restart.
 */
record UploadFolder(Path folder) {
  private static final Pattern PLAIN_NAME = Pattern.compile("[^./\\\\:\\p{Cc}][^/\\\\:\\p{Cc}]*");
  private static final String WHAT_TO_UPLOAD =
      "Upload recordings, a zip, or scores in " + ScoreFormat.NAMES + ".";
  private static final int MAX_NAME_BYTES = 200;
  private static final String WAITING = ".waiting";
  private static final String PARTIAL = ".draft";

  /** Writes the content of an upload to a file. */
  interface UploadWriter {
    void save(Path file) throws IOException;
  }

  /**
   * Saves an upload to wait for its job.
   *
   * @throws HttpProblem if the name could escape the folder, the indexer would ignore the file, or
   *     the disk cannot take it
   */
  Path accept(String name, UploadWriter writer) throws IOException {
    if (!PLAIN_NAME.matcher(name).matches() || name.getBytes(UTF_8).length > MAX_NAME_BYTES) {
      throw new HttpProblem(
          400, "Give a plain, short file name, with no folder, colon or leading dot.");
    } else if (!MusicFileNames.isMusic(name) && !MusicFileNames.isAmbiguous(name)) {
      throw new HttpProblem(
          415,
          name.equalsIgnoreCase(CatalogCsv.NAME)
              ? "Put the catalog in a zip, with the files that it names."
              : WHAT_TO_UPLOAD);
    }
    return DiskProblems.storingIn(folder, () -> save(name, writer));
  }

  private Path save(String name, UploadWriter writer) throws IOException {
    Path subfolder = Files.createTempDirectory(Files.createDirectories(folder), WAITING);
    try {
      // The disk is examined before the partial file is deleted, while it is still full.
      DiskProblems.writingTo(subfolder, () -> writer.save(subfolder.resolve(PARTIAL)));
      if (!MusicFileNames.isMusic(name, subfolder.resolve(PARTIAL))) {
        throw new HttpProblem(415, WHAT_TO_UPLOAD);
      }
      IOUtils.fsync(subfolder.resolve(PARTIAL), false);
      return Files.move(subfolder.resolve(PARTIAL), subfolder.resolve(name));
    } catch (IOException | RuntimeException e) {
      IOUtils.rm(subfolder);
      throw e;
    }
  }

  /** Returns the uploads that an earlier server left waiting, and deletes partly received ones. */
  List<Path> recoverWaiting() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path subfolder : list(folder)) {
      if (String.valueOf(subfolder.getFileName()).startsWith(WAITING)) {
        Files.deleteIfExists(subfolder.resolve(PARTIAL));
        List<Path> contents = list(subfolder);
        files.addAll(contents);
        if (contents.isEmpty()) {
          Files.delete(subfolder);
        }
      }
    }
    return files;
  }

  private static List<Path> list(Path parent) throws IOException {
    try (Stream<Path> entries = Files.isDirectory(parent) ? Files.list(parent) : Stream.of()) {
      return entries.toList();
    }
  }

  /**
   * Moves a waiting upload into the folder, adding a number if a different file has its name. A
   * file with the same name and content is stored only once.
   */
  Path moveIn(Path waiting) throws IOException {
    String name = String.valueOf(waiting.getFileName());
    int dot = name.lastIndexOf('.');
    Path file = folder.resolve(name);
    for (int copy = 2; Files.exists(file) && Files.mismatch(waiting, file) >= 0; copy++) {
      file = folder.resolve(name.substring(0, dot) + " (" + copy + ")" + name.substring(dot));
    }
    if (Files.notExists(file)) {
      Files.move(waiting, file);
    }
    IOUtils.rm(waiting.getParent());
    return file;
  }
}
