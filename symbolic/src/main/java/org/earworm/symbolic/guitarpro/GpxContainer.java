package org.earworm.symbolic.guitarpro;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.earworm.files.FileBytes;
import org.earworm.melody.BadInputException;

/** Unpacks the score from a Guitar Pro 6 file, which is a small file system, usually compressed. */
final class GpxContainer {
  private static final int MAX_MEGABYTES = 64;
  private static final int MAGIC_BYTES = 4;
  private static final int SECTOR_BYTES = 0x1000;
  private static final int FILE_ENTRY = 2;
  private static final int SIZE_OFFSET = 0x8C;
  private static final int SECTORS_OFFSET = 0x94;
  private static final byte[] SCORE_NAME = "score.gpif\0".getBytes(ISO_8859_1);

  private final byte[] file;
  private long bit = 2L * MAGIC_BYTES * Byte.SIZE;

  private GpxContainer(byte[] file) {
    this.file = file;
  }

  /**
   * Returns the score's XML.
   *
   * @throws BadInputException if the file is damaged, or unpacks to more than the limit
   */
  static byte[] score(byte[] file) {
    try {
      byte[] disk = file[MAGIC_BYTES - 1] == 'Z' ? new GpxContainer(file).decompress() : file;
      return find(
          ByteBuffer.wrap(disk).position(MAGIC_BYTES).slice().order(ByteOrder.LITTLE_ENDIAN));
    } catch (BadInputException tooLarge) {
      throw tooLarge;
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new BadInputException(
          "The Guitar Pro file is damaged or cut short. Download it again.", e);
    }
  }

  /** Each block is up to three literal bytes, or a copy of earlier output. */
  private byte[] decompress() {
    int size = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(MAGIC_BYTES);
    FileBytes.requireSize(Integer.toUnsignedLong(size), MAX_MEGABYTES);
    byte[] out = new byte[size];
    // The last block may end with the file, before the stated size.
    for (int at = 0; at < size && bit < (long) file.length * Byte.SIZE; ) {
      if (bits(1) == 1) {
        int width = bits(4);
        int distance = reversedBits(width);
        int length = Math.min(Math.min(distance, reversedBits(width)), size - at);
        System.arraycopy(out, at - distance, out, at, length);
        at += length;
      } else {
        for (int left = reversedBits(2); left > 0 && at < size; left--) {
          out[at++] = (byte) bits(Byte.SIZE);
        }
      }
    }
    return out;
  }

  private int bits(int count) {
    int value = 0;
    for (int i = 0; i < count; i++, bit++) {
      int index = (int) (bit / Byte.SIZE);
      value = (value << 1) | (index < file.length ? (file[index] >> (7 - (bit & 7))) & 1 : 0);
    }
    return value;
  }

  private int reversedBits(int count) {
    return count == 0 ? 0 : Integer.reverse(bits(count)) >>> (Integer.SIZE - count);
  }

  private static byte[] find(ByteBuffer disk) {
    for (int entry = SECTOR_BYTES; ; entry += SECTOR_BYTES) {
      if (disk.getInt(entry) == FILE_ENTRY
          && disk.slice(entry + Integer.BYTES, SCORE_NAME.length)
              .equals(ByteBuffer.wrap(SCORE_NAME))) {
        byte[] score = new byte[Objects.checkIndex(disk.getInt(entry + SIZE_OFFSET), disk.limit())];
        for (int i = 0; i * SECTOR_BYTES < score.length; i++) {
          int sector = disk.getInt(entry + SECTORS_OFFSET + i * Integer.BYTES);
          disk.get(
              sector * SECTOR_BYTES,
              score,
              i * SECTOR_BYTES,
              Math.min(SECTOR_BYTES, score.length - i * SECTOR_BYTES));
        }
        return score;
      }
    }
  }
}
