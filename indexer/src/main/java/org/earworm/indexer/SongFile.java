package org.earworm.indexer;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.earworm.indexer.file.FileErrors;
import org.earworm.indexer.store.Song;

/**
 * A file to be indexed.
 *
 * @param collection the real path of the folder, or the lone file, that was given
 * @param source the path below that folder, with {@code /}
 */
record SongFile(Path path, String collection, String source) {
  private static final Pattern MIDI_NAME =
      Pattern.compile(".*\\.(mid|midi|kar)", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  /** The MIDI files at or below a path, in order. Hidden ones are passed over. */
  static List<SongFile> below(Path given, List<Indexer.Skipped> unreadable) throws IOException {
    if (!Files.exists(given)) {
      unreadable.add(new Indexer.Skipped(given, "It does not exist. Check the path."));
      return List.of();
    }
    String collection = given.toRealPath().toString();
    if (!Files.isDirectory(given)) {
      return List.of(new SongFile(given, collection, String.valueOf(given.getFileName())));
    }
    List<SongFile> files = new ArrayList<>();
    Files.walkFileTree(
        given,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return !folder.equals(given) && isHidden(folder)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!isHidden(file) && MIDI_NAME.matcher(file.toString()).matches()) {
              files.add(
                  new SongFile(
                      file,
                      collection,
                      given.relativize(file).toString().replace(File.separatorChar, '/')));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException cause) {
            if (!(cause instanceof FileSystemLoopException)) {
              unreadable.add(new Indexer.Skipped(file, FileErrors.explain(cause)));
            }
            return FileVisitResult.CONTINUE;
          }
        });
    files.sort(Comparator.comparing(SongFile::source));
    return files;
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }

  /** The song in this file, named after the file if it has no title of its own. */
  Song song(String ownTitle) throws IOException {
    String name =
        source
            .substring(source.lastIndexOf('/') + 1)
            .replaceFirst("\\.\\w+$", "")
            .replace('_', ' ');
    return new Song(
        Song.idOf(path.toRealPath().toUri().toString()),
        source,
        ownTitle.isEmpty() ? name : ownTitle,
        "");
  }
}
