package org.earworm.webapp.manage;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HexFormat;
import java.util.Set;
import org.earworm.index.manifest.ContentHash;
import org.earworm.index.manifest.FileTrail;
import org.earworm.indexer.file.NoIndex;
import org.jspecify.annotations.Nullable;

/**
 * A checksum of the names, sizes and times of the files below a folder that a run would look at.
 */
record FolderSnapshot(long checksum) {
  /** Walks a folder, except for the index's own folder if that lies inside it. */
  static FolderSnapshot of(Path folder, Path indexFolder) throws IOException {
    ChecksumVisitor visitor = new ChecksumVisitor(folder, indexFolder);
    Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
    return new FolderSnapshot(visitor.checksum);
  }

  private static final class ChecksumVisitor extends SimpleFileVisitor<Path> {
    private final Path root;
    private final Path skipped;

    private long checksum;

    ChecksumVisitor(Path root, Path skipped) {
      this.root = root;
      this.skipped = skipped;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      if (!folder.equals(root) && (isHidden(folder) || folder.equals(skipped))) {
        return FileVisitResult.SKIP_SUBTREE;
      }
      boolean isWithdrawn =
          NoIndex.isMarked(folder)
              || (folder.equals(root) && NoIndex.isMarked(folder.resolve("..")));
      add(folder + " " + attributes.fileKey() + " " + isWithdrawn);
      return isWithdrawn ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    private void add(String state) {
      checksum += HexFormat.fromHexDigitsToLong(ContentHash.ofText(state));
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (!isHidden(file)) {
        add(
            file
                + " "
                + attributes.size()
                + " "
                + attributes.lastModifiedTime()
                + " "
                + FileTrail.changeTimeOf(file));
      }
      return FileVisitResult.CONTINUE;
    }

    /** The indexer reports what cannot be listed. */
    @Override
    public FileVisitResult visitFileFailed(Path file, IOException cause) {
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException cause) {
      return FileVisitResult.CONTINUE;
    }

    private static boolean isHidden(Path path) {
      return String.valueOf(path.getFileName()).startsWith(".");
    }
  }
}
