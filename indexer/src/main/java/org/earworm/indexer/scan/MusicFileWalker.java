package org.earworm.indexer.scan;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.earworm.files.FileErrors;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileStamp;
import org.earworm.index.manifest.FileTrail;
import org.earworm.indexer.file.MusicFileNames;
import org.earworm.indexer.file.NoIndex;
import org.earworm.indexer.file.PassedOverFiles;
import org.earworm.indexer.source.SongFileReader;
import org.earworm.symbolic.archive.ZipArchive;
import org.jspecify.annotations.Nullable;

/** Lists the music files at or below a path. It follows symbolic links and skips hidden files. */
public final class MusicFileWalker extends SimpleFileVisitor<Path> {
  private final FileLocation collection;
  private final List<SongFile> files = new ArrayList<>();
  private final BiConsumer<FileLocation, String> onUnreadable;
  private final PassedOverFiles passedOver;

  /** The {@link FileTrail#folders} of each folder that is being listed. */
  private final Deque<String> openFolders = new ArrayDeque<>();

  private MusicFileWalker(
      FileLocation collection,
      BiConsumer<FileLocation, String> onUnreadable,
      PassedOverFiles passedOver) {
    this.passedOver = passedOver;
    this.collection = collection;
    this.onUnreadable = onUnreadable;
  }

  /**
   * Returns the music files, sorted by location. If {@code path} is itself a file, it is included
   * whatever its extension.
   *
   * @param collection the collection's root: {@code path} or a folder above it
   * @param onUnreadable receives each path that cannot be listed, with the error message
   * @param passedOver receives the other files
   */
  public static List<SongFile> files(
      FileLocation path,
      FileLocation collection,
      BiConsumer<FileLocation, String> onUnreadable,
      PassedOverFiles passedOver)
      throws IOException {
    if (NoIndex.isMarked(path.path()) || new NoIndex().covers(path, collection)) {
      onUnreadable.accept(
          path, "Its folder holds a file named " + ZipArchive.NO_INDEX + ", which keeps it out.");
      return List.of();
    }
    MusicFileWalker walker = new MusicFileWalker(collection, onUnreadable, passedOver);
    Files.walkFileTree(
        path.path(), Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, walker);
    walker.files.sort(Comparator.comparing(SongFile::file));
    return walker.files;
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    String parents = openFolders.peek();
    if (parents != null
        && (isHidden(folder) || folder.endsWith("__MACOSX") || NoIndex.isMarked(folder))) {
      return FileVisitResult.SKIP_SUBTREE;
    }
    openFolders.push(
        parents == null
            ? FileTrail.foldersFrom(folder)
            : FileTrail.FolderMark.of(folder).before(parents));
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException cause) {
    openFolders.pop();
    return cause == null ? FileVisitResult.CONTINUE : visitFileFailed(folder, cause);
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    String folders = openFolders.peek();
    String name = String.valueOf(file.getFileName());
    if (folders == null || (!isHidden(file) && MusicFileNames.isMusic(name, file))) {
      FileLocation location = FileLocation.of(file);
      String stamp =
          FileStamp.of(
              SongFileReader.versionFor(location.name()), attributes, FileTrail.changeTimeOf(file));
      files.add(
          new SongFile(
              location,
              collection,
              new FileTrail(
                  FileTrail.keyOf(file),
                  folders != null ? folders : FileTrail.foldersFrom(file.getParent())),
              stamp));
    } else if (!isHidden(file) && attributes.isRegularFile()) {
      passedOver.add(name, file);
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException cause) {
    if (!(cause instanceof FileSystemLoopException)) {
      onUnreadable.accept(FileLocation.of(file), FileErrors.explain(cause));
    }
    return FileVisitResult.CONTINUE;
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }
}
