package org.earworm.index.manifest;

import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;

/** Makes and reads a {@link FileRecord#stamp}: a reader's version, a size, an mtime and a ctime. */
public final class FileStamp {
  private FileStamp() {}

  /** Copying and unpacking can preserve a file's mtime, but never its ctime. */
  public static String of(String readerVersion, BasicFileAttributes attributes, Object changeTime) {
    return readerVersion
        + " "
        + attributes.size()
        + " "
        + micros(attributes.lastModifiedTime())
        + " "
        + micros(changeTime);
  }

  private static long micros(Object time) {
    return time instanceof FileTime fileTime ? fileTime.to(TimeUnit.MICROSECONDS) : 0;
  }

  /** Returns the stamp of the same file under no reader's version, so that it is read again. */
  public static String unread(String stamp) {
    return isOfFile(stamp) ? stamp.substring(stamp.indexOf(' ')) : "";
  }

  public static boolean isUnread(String stamp) {
    return stamp.equals(unread(stamp));
  }

  /** Returns whether two stamps show the same untouched file, whichever reader made them. */
  public static boolean isSameFile(String stamp, String other) {
    return isOfFile(stamp) && unread(stamp).equals(unread(other));
  }

  /** Returns whether a stamp has a ctime, without which a copy can have the same one. */
  public static boolean hasChangeTime(String stamp) {
    return isOfFile(stamp) && !stamp.endsWith(" 0");
  }

  /** Returns the size and the mtime, which a move keeps; empty if the stamp is not a file's. */
  public static String sizeAndTime(String stamp) {
    return isOfFile(stamp) ? stamp.substring(stamp.indexOf(' ') + 1, stamp.lastIndexOf(' ')) : "";
  }

  /** Returns the size, or -1 if the stamp is not a file's. */
  public static long bytesOf(String stamp) {
    return isOfFile(stamp) ? Long.parseLong(stamp.split(" ", -1)[1]) : -1;
  }

  private static boolean isOfFile(String stamp) {
    return stamp.indexOf(' ') != stamp.lastIndexOf(' ');
  }
}
