package org.earworm.symbolic.archive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Optional;

/**
 * The size of a zip's central directory, as the records at the file's end state it (PKWARE's
 * APPNOTE.TXT, 4.3.14 to 4.3.16). Commons Compress tells it only after loading every entry.
 */
public record ZipDirectory(long entries, long bytes) {
  private static final int END_SIGNATURE = 0x06054B50;
  private static final int END_BYTES = 22;
  private static final int MAX_COMMENT_BYTES = 0xFFFF;
  private static final int LOCATOR_SIGNATURE = 0x07064B50;
  private static final int LOCATOR_BYTES = 20;
  private static final int END64_SIGNATURE = 0x06064B50;
  private static final int END64_BYTES = 56;

  /** Reads the records; empty if they are missing or damaged. */
  static Optional<ZipDirectory> of(SeekableByteChannel file) throws IOException {
    int tailBytes = LOCATOR_BYTES + END_BYTES + MAX_COMMENT_BYTES;
    ByteBuffer tail = read(file, Math.max(0, file.size() - tailBytes), tailBytes);
    int end = tail.limit() - END_BYTES;
    while (end >= 0 && tail.getInt(end) != END_SIGNATURE) {
      end--;
    }
    if (end < 0) {
      return Optional.empty();
    }
    long size = file.size();
    Optional<ZipDirectory> stated =
        end >= LOCATOR_BYTES && tail.getInt(end - LOCATOR_BYTES) == LOCATOR_SIGNATURE
            ? ofZip64(file, tail.getLong(end - LOCATOR_BYTES + 8))
            : Optional.of(
                new ZipDirectory(
                    Short.toUnsignedInt(tail.getShort(end + 10)),
                    Integer.toUnsignedLong(tail.getInt(end + 12))));
    return stated.filter(
        directory -> directory.entries <= directory.bytes && directory.bytes <= size);
  }

  private static Optional<ZipDirectory> ofZip64(SeekableByteChannel file, long offset)
      throws IOException {
    if (offset < 0 || offset > file.size() - END64_BYTES) {
      return Optional.empty();
    }
    return Optional.of(read(file, offset, END64_BYTES))
        .filter(end -> end.limit() == END64_BYTES && end.getInt(0) == END64_SIGNATURE)
        .map(end -> new ZipDirectory(end.getLong(32), end.getLong(40)));
  }

  private static ByteBuffer read(SeekableByteChannel file, long offset, int count)
      throws IOException {
    return ByteBuffer.wrap(Channels.newInputStream(file.position(offset)).readNBytes(count))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns about how much memory an open {@link ZipArchive} takes, as measured on Java 17. */
  long heapBytes() {
    return 440 * entries + 2 * bytes;
  }
}
