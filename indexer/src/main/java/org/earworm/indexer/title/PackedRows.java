package org.earworm.indexer.title;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.earworm.files.DelimitedTable.TableRow;

/**
 * The rows of a catalog, sorted by key and then by number, in little more memory than their text.
 * Each is one array: its key, a NUL, its number in four bytes, and then its path and its cells,
 * with NULs between them. A path that equals its key is left empty.
 */
final class PackedRows {
  /** An array's header and padding, and the reference to it. */
  private static final int OVERHEAD_BYTES = 26;

  /** A view of one row, which decodes what it is asked for. */
  static final class PackedRow {
    private final byte[] bytes;
    private final int keyLength;

    private PackedRow(byte[] bytes) {
      this.bytes = bytes;
      int end = 0;
      while (bytes[end] != 0) {
        end++;
      }
      keyLength = end;
    }

    String key() {
      return new String(bytes, 0, keyLength, UTF_8);
    }

    int number() {
      return ByteBuffer.wrap(bytes).getInt(keyLength + 1);
    }

    String path() {
      String path = texts().get(0);
      return path.isEmpty() ? key() : path;
    }

    TableRow cells() {
      List<String> texts = texts();
      return new TableRow(number(), texts.subList(1, texts.size()));
    }

    private List<String> texts() {
      int start = keyLength + 1 + Integer.BYTES;
      return List.of(new String(bytes, start, bytes.length - start, UTF_8).split("\0", -1));
    }
  }

  private final List<byte[]> rows = new ArrayList<>();
  private long heapBytes;

  /**
   * Adds a row. No text may hold a NUL.
   *
   * @param pathColumn is stored empty, since the path replaces it
   */
  void add(String key, String path, TableRow row, int pathColumn) {
    StringBuilder texts = new StringBuilder(path.equals(key) ? "" : path);
    for (int column = 0; column < row.cells().size(); column++) {
      texts.append('\0').append(column == pathColumn ? "" : row.cells().get(column));
    }
    byte[] start = (key + '\0').getBytes(UTF_8);
    byte[] rest = texts.toString().getBytes(UTF_8);
    ByteBuffer packed = ByteBuffer.allocate(start.length + Integer.BYTES + rest.length);
    rows.add(packed.put(start).putInt((int) row.number()).put(rest).array());
    heapBytes += OVERHEAD_BYTES + packed.capacity();
  }

  /** Must be called after the last row is added, and before any is read. */
  void sort() {
    rows.sort(Arrays::compareUnsigned);
  }

  long heapBytes() {
    return heapBytes;
  }

  Stream<PackedRow> all() {
    return rows.stream().map(PackedRow::new);
  }

  Stream<PackedRow> withKey(String key) {
    return between(key, key + '\1');
  }

  /** Returns the rows whose keys are from one string up to, but not including, another. */
  Stream<PackedRow> between(String from, String to) {
    return rows.subList(countBefore(from), countBefore(to)).stream().map(PackedRow::new);
  }

  /** A bare key has no NUL, so the search never finds it, and gives the place where it belongs. */
  private int countBefore(String key) {
    return ~Collections.binarySearch(rows, key.getBytes(UTF_8), Arrays::compareUnsigned);
  }
}
