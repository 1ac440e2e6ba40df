package org.earworm.index.lucene;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.earworm.index.store.IndexFormat;
import org.earworm.index.store.IndexVersion;
import org.earworm.melody.BadInputException;

/**
 * Lucene's own folder inside an index. Lucene deletes files whose names look like its own, so it
 * must never share a folder with a user's files.
 */
final class LuceneFolder extends FilterDirectory {
  private static final Pattern COMMIT = Pattern.compile("segments_[a-z0-9]+");

  /**
   * A segment or a manifest table up to this size is verified whenever it is opened. At 5 GB/s, a
   * larger one would take a good part of a command's time.
   */
  private static final long ALWAYS_VERIFIED_BYTES = 256L << 20;

  private LuceneFolder(Directory files) {
    super(files);
  }

  static Path path(Path index) {
    return index.resolve("lucene");
  }

  /** Opens an index's Lucene folder, creating it if it is missing. */
  static Directory open(Path index) throws IOException {
    return new LuceneFolder(FSDirectory.open(path(index)));
  }

  static boolean holdsCommit(Path index) throws IOException {
    if (!Files.isDirectory(path(index))) {
      return false;
    }
    try (Directory files = open(index)) {
      return Stream.of(files.listAll()).anyMatch(COMMIT.asMatchPredicate());
    }
  }

  /**
   * Returns whether files should be verified as they are opened. Large ones are only if one was
   * written to after the commit that names them, as by a copy or another program.
   */
  static boolean isVerifiedOnOpening(Path index, String commit, Collection<String> names) {
    List<File> files = names.stream().map(name -> path(index).resolve(name).toFile()).toList();
    // A writer may have replaced the commit by now, and then no file counts as touched.
    long committed = path(index).resolve(commit).toFile().lastModified();
    return files.stream().mapToLong(File::length).sum() <= ALWAYS_VERIFIED_BYTES
        || (committed > 0 && files.stream().anyMatch(file -> file.lastModified() > committed));
  }

  /** Verifies the checksums of files, if {@link #isVerifiedOnOpening} says so. */
  static void verifyOnOpening(
      Path index, Directory directory, String commit, Collection<String> files) throws IOException {
    if (isVerifiedOnOpening(index, commit, files)) {
      for (String name : files) {
        verify(directory, name);
      }
    }
  }

  /**
   * Returns whether any finished file differs from its checksum. It needs no commit, so it can
   * judge an index that does not open.
   */
  static boolean hasWrongChecksum(Path index) {
    try (Directory directory = open(index)) {
      return Stream.of(directory.listAll()).anyMatch(name -> hasWrongChecksum(directory, name));
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static boolean hasWrongChecksum(Directory directory, String name) {
    // Closing a lock file would release this process's lock on it.
    if (name.endsWith(".lock")) {
      return false;
    }
    boolean isFinished = false;
    try (IndexInput in = directory.openInput(name, IOContext.READONCE)) {
      CodecUtil.retrieveChecksum(in);
      isFinished = true;
      CodecUtil.checksumEntireFile(in);
      return false;
    } catch (IOException e) {
      return isFinished;
    }
  }

  static void verify(Directory directory, String name) throws IOException {
    try (IndexInput in = directory.openInput(name, IOContext.READONCE)) {
      CodecUtil.checksumEntireFile(in);
    }
  }

  /** Omits stray copies from sync tools, such as "segments_6 (copy)", which make Lucene fail. */
  @Override
  public String[] listAll() throws IOException {
    return Stream.of(super.listAll())
        .filter(name -> !name.startsWith("segments") || COMMIT.matcher(name).matches())
        .toArray(String[]::new);
  }

  /** Returns the version of a Lucene commit; see {@link IndexVersion#of}. */
  static IndexVersion version(Path folder, Map<String, String> commitData) {
    return IndexVersion.of(folder.toString(), commitData.get(IndexFormat.VERSION_KEY));
  }

  /**
   * Returns the error for an unknown codec or version, which Lucene reports as an {@link
   * IllegalArgumentException} or an {@link IndexFormatTooNewException}. A damaged header looks the
   * same, so the checksums decide.
   */
  static BadInputException fromLaterRelease(Path folder, Exception cause) {
    return hasWrongChecksum(folder)
        ? new DamagedIndexException(folder, cause)
        : new BadInputException(
            "The index in " + folder + " is from a later release. Update Earworm.", cause);
  }

  /**
   * Returns a failure to read an index unchanged, unless it has a cause that the user can act on.
   *
   * @throws BadInputException if the index is damaged or from a later release
   */
  static IOException damagedOrElse(Path folder, IOException cause) {
    if (cause instanceof IndexFormatTooNewException) {
      throw fromLaterRelease(folder, cause);
    }
    if (!(cause instanceof CorruptIndexException
        || cause instanceof IndexFormatTooOldException
        || cause instanceof EOFException
        || cause instanceof NoSuchFileException)) {
      return cause;
    }
    throw new DamagedIndexException(folder, cause);
  }
}
