package org.earworm.index.manifest;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOSupplier;

/**
 * A file of manifest records that is searched in place, so that a lookup costs next to nothing
 * however many there are. It holds the records in the order of their addresses, their offsets, a
 * sorted table of their {@linkplain FileRecord#keys keys}, and the collections. Thread-safe.
 */
public final class ManifestTable implements Closeable {
  /** An entry of the key table is a key's hash, and then this many bits of a record's number. */
  private static final int NUMBER_BITS = 28;

  private static final int TRAILER_BYTES = Long.BYTES + 2 * Integer.BYTES;

  /** A record with more songs than this is decoded once, as it may be looked up for each. */
  private static final int MAX_UNCACHED_SONGS = 16;

  private final Map<Integer, FileRecord> largeRecords = new ConcurrentHashMap<>();
  private final IndexInput file;
  private final FileLocation home;
  private final long offsetsStart;
  private final int recordCount;
  private final int keyCount;

  public ManifestTable(IndexInput file, FileLocation home) throws IOException {
    this.file = file;
    this.home = home;
    CodecUtil.retrieveChecksum(file);
    file.seek(file.length() - CodecUtil.footerLength() - TRAILER_BYTES);
    offsetsStart = file.readLong();
    recordCount = file.readInt();
    keyCount = file.readInt();
  }

  public static void write(IndexOutput out, List<FileRecord> records, FileLocation home)
      throws IOException {
    List<FileRecord> sorted = new ArrayList<>(records);
    sorted.sort(Comparator.comparing(record -> record.file().addressFrom(home)));
    long[] offsets = new long[sorted.size()];
    LongStream.Builder keys = LongStream.builder();
    for (int number = 0; number < offsets.length; number++) {
      offsets[number] = out.getFilePointer();
      sorted.get(number).write(out, home);
      for (String key : sorted.get(number).keys(home)) {
        keys.add(hash(key) | number);
      }
    }
    long offsetsStart = out.getFilePointer();
    long[] entries = keys.build().sorted().toArray();
    for (long[] numbers : List.of(offsets, entries)) {
      for (long value : numbers) {
        out.writeLong(value);
      }
    }
    out.writeSetOfStrings(
        sorted.stream()
            .map(FileRecord::collection)
            .distinct()
            .map(collection -> collection.addressFrom(home))
            .collect(Collectors.toCollection(TreeSet::new)));
    out.writeLong(offsetsStart);
    out.writeInt(offsets.length);
    out.writeInt(entries.length);
  }

  /** FNV-1a, without the bits that hold a record's number. */
  private static long hash(String key) {
    long hash = 0xCBF29CE484222325L;
    for (int i = 0; i < key.length(); i++) {
      hash = (hash ^ key.charAt(i)) * 0x100000001B3L;
    }
    return hash << NUMBER_BITS;
  }

  /**
   * Returns the records whose addresses are from {@code first} up to but not including {@code end}.
   */
  Stream<FileRecord> between(String first, String end) {
    IndexInput in = file.clone();
    IntFunction<String> address =
        number ->
            read(
                () -> {
                  in.seek(longAt(in, number));
                  return FileRecord.readAddress(in);
                });
    return records(
        IntStream.range(
            firstWhere(recordCount, number -> address.apply(number).compareTo(first) >= 0),
            firstWhere(recordCount, number -> address.apply(number).compareTo(end) >= 0)));
  }

  /** Returns the records that have a key, and seldom some others. */
  Stream<FileRecord> candidatesFor(String key) {
    IndexInput in = file.clone();
    IntToLongFunction entry = number -> read(() -> longAt(in, (long) recordCount + number));
    long lowest = hash(key);
    long mask = (1L << NUMBER_BITS) - 1;
    return records(
        IntStream.range(
                firstWhere(keyCount, number -> entry.applyAsLong(number) >= lowest),
                firstWhere(keyCount, number -> entry.applyAsLong(number) > (lowest | mask)))
            .map(number -> (int) (entry.applyAsLong(number) & mask)));
  }

  Stream<FileRecord> all() {
    return records(IntStream.range(0, recordCount));
  }

  Stream<FileLocation> collections() {
    IndexInput in = file.clone();
    return read(
        () -> {
          in.seek(offsetsStart + Long.BYTES * ((long) recordCount + keyCount));
          return in.readSetOfStrings().stream().map(home::locate);
        });
  }

  private Stream<FileRecord> records(IntStream numbers) {
    IndexInput in = file.clone();
    Map<String, FileLocation> folders = new HashMap<>();
    return numbers.mapToObj(
        number ->
            read(
                () -> {
                  FileRecord record = largeRecords.get(number);
                  if (record == null) {
                    in.seek(longAt(in, number));
                    record = FileRecord.read(in, home, folders);
                    if (record.songs().size() > MAX_UNCACHED_SONGS) {
                      largeRecords.put(number, record);
                    }
                  }
                  return record;
                }));
  }

  /** Reads an offset or, beyond those, an entry of the key table. */
  private long longAt(IndexInput in, long number) throws IOException {
    in.seek(offsetsStart + Long.BYTES * number);
    return in.readLong();
  }

  private static int firstWhere(int count, IntPredicate holds) {
    int low = 0;
    for (int high = count; low < high; ) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static <T> T read(IOSupplier<T> reader) {
    try {
      return reader.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
