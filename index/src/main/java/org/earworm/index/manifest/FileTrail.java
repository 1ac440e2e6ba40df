package org.earworm.index.manifest;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How the file system knew a file and its folders. If the file goes missing, this tells whether the
 * folders that are there now are the same ones.
 *
 * @param fileKey the file's {@link #keyOf}; empty if it is unknown
 * @param folders the key of each folder from the file's own upwards, each followed by a slash, and
 *     before that by {@code m} if a disk is mounted there
 */
public record FileTrail(String fileKey, String folders) {
  public static final FileTrail UNKNOWN = new FileTrail("", "");

  private static final boolean UNIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
  private static final String MOUNT_MARK = "m";

  /** One folder of a trail. Its key is empty if it is unknown. */
  public record FolderMark(String key, boolean isMountPoint) {
    /** Looks at a folder as it is now. */
    public static FolderMark of(Path folder) {
      Path parent = folder.getParent();
      String key = keyOf(folder);
      return new FolderMark(
          key, !key.isEmpty() && parent != null && !deviceOf(folder).equals(deviceOf(parent)));
    }

    /** Returns this folder's trail, given that of its parent. */
    public String before(String parents) {
      return key + (isMountPoint ? MOUNT_MARK : "") + "/" + parents;
    }
  }

  /** Returns the {@link #folders} of a file in a folder. */
  public static String foldersFrom(@Nullable Path folder) {
    return folder == null ? "" : FolderMark.of(folder).before(foldersFrom(folder.getParent()));
  }

  /** Returns the trail of a file of which only one mount point is known. */
  public static FileTrail below(FileLocation mountPoint, FileLocation file) {
    long between =
        file.uri().chars().skip(mountPoint.uri().length() + 1L).filter(c -> c == '/').count();
    return new FileTrail("", "/".repeat((int) between) + MOUNT_MARK + "/");
  }

  /** Returns the folder that lies so many levels above the file's own. */
  public FolderMark folder(int levelsUp) {
    String[] marks = folders.split("/", -1);
    String mark = levelsUp < marks.length ? marks[levelsUp] : "";
    return new FolderMark(mark.replace(MOUNT_MARK, ""), mark.endsWith(MOUNT_MARK));
  }

  /**
   * Returns what a rename keeps and a copy does not: the inode's number or, on Windows, the time of
   * creation. The device is left out, since its number may change whenever it is plugged in.
   */
  public static String keyOf(Path path) {
    Object key = attribute(path, UNIX ? "unix:ino" : "creationTime");
    return key.equals("") ? "" : Integer.toHexString(key.hashCode());
  }

  public static Object deviceOf(Path path) {
    return UNIX ? attribute(path, "unix:dev") : String.valueOf(path.getRoot());
  }

  /** Returns the time of the last change to the inode, on a system that has one. */
  public static Object changeTimeOf(Path path) {
    return UNIX ? attribute(path, "unix:ctime") : "";
  }

  private static Object attribute(Path path, String name) {
    try {
      return Files.getAttribute(path, name);
    } catch (IOException reportedWhenItIsRead) {
      return "";
    }
  }
}
