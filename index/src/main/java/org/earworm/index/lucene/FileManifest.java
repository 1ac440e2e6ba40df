package org.earworm.index.lucene;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.manifest.ManifestTable;
import org.earworm.index.store.IndexFormat;
import org.earworm.melody.BadInputException;

/**
 * Reads and writes the manifest, which lists the files that an index was built from. It is a {@link
 * ManifestTable}, which is seldom rewritten, and a small file of the changes since. Each Lucene
 * commit names both, so they change atomically with it. Searches never read them.
 */
public final class FileManifest implements Closeable {
  private static final String PREFIX = "ledger-";
  private static final Pattern NAME = Pattern.compile(PREFIX + "\\p{XDigit}+");

  /** Once the changes list more files and songs than this, they are folded into a new table. */
  private static final int MAX_CHANGED_ENTRIES = 2048;

  private final Directory directory;
  private final FileLocation home;
  private final FileRecords records;

  /** Earlier tables stay open, since another thread may still be reading one. */
  private final List<ManifestTable> tables = new ArrayList<>();

  private String tableName = "";

  /** Creates the manifest of an index that has no commit yet. */
  FileManifest(Directory directory, FileLocation home) {
    this.directory = directory;
    this.home = home;
    records = new FileRecords(home);
  }

  /**
   * Looks something up in the records of an index's latest commit.
   *
   * @throws BadInputException if there is no index, or it is damaged or of an unknown format
   */
  public static <T> T query(Path folder, Function<FileRecords, T> lookup) throws IOException {
    SongIndex.require(folder);
    try (Directory directory = LuceneFolder.open(folder);
        FileManifest manifest = open(folder, directory)) {
      return lookup.apply(manifest.records);
    }
  }

  /** Like {@link #query}, for the record of every file that is not gone. */
  public static List<FileRecord> read(Path folder) throws IOException {
    return query(
        folder, records -> records.all().stream().filter(record -> !record.isGone()).toList());
  }

  static FileManifest open(Path folder, Directory directory) throws IOException {
    try {
      // FindSegmentsFile retries if a writer replaces the commit during the read.
      return new SegmentInfos.FindSegmentsFile<FileManifest>(directory) {
        @Override
        protected FileManifest doBody(String commit) throws IOException {
          FileManifest manifest = new FileManifest(directory, FileLocation.real(folder));
          try {
            manifest.load(folder, commit);
            return manifest;
          } catch (IOException | RuntimeException e) {
            IOUtils.closeWhileHandlingException(manifest);
            throw e;
          }
        }
      }.run();
    } catch (IOException e) {
      throw LuceneFolder.damagedOrElse(folder, e);
    }
  }

  private void load(Path folder, String commit) throws IOException {
    Map<String, String> data;
    try {
      data = SegmentInfos.readCommit(directory, commit).getUserData();
    } catch (IllegalArgumentException e) {
      throw LuceneFolder.fromLaterRelease(folder, e);
    }
    LuceneFolder.version(folder, data);
    String table = data.get(IndexFormat.MANIFEST_TABLE_KEY);
    if (table != null) {
      LuceneFolder.verifyOnOpening(folder, directory, commit, List.of(table));
      openTable(table);
    }
    Map<String, FileLocation> folders = new HashMap<>();
    try (IndexInput in =
        directory.openInput(
            data.getOrDefault(IndexFormat.MANIFEST_KEY, PREFIX), IOContext.DEFAULT)) {
      CodecUtil.checksumEntireFile(in);
      for (int remaining = in.readVInt(); remaining > 0; remaining--) {
        records.put(FileRecord.read(in, home, folders));
      }
      while (in.getFilePointer() < in.length() - CodecUtil.footerLength()) {
        records.remove(home.locate(in.readString()));
      }
    }
  }

  private void openTable(String name) throws IOException {
    IndexInput in = directory.openInput(name, IOContext.DEFAULT);
    try {
      tables.add(new ManifestTable(in, home));
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(in);
      throw e;
    }
    records.rebase(tables.get(tables.size() - 1));
    tableName = name;
  }

  FileRecords records() {
    return records;
  }

  /**
   * Writes and syncs the files for the next commit, and returns the commit data that names them.
   */
  Map<String, String> write() throws IOException {
    int entries =
        records.changes().values().stream()
            .mapToInt(change -> 1 + change.map(record -> record.songs().size()).orElse(0))
            .sum();
    if (entries > MAX_CHANGED_ENTRIES) {
      openTable(writeFile(out -> ManifestTable.write(out, records.all(), home)));
    }
    String changes = writeFile(this::writeChanges);
    return tableName.isEmpty()
        ? Map.of(IndexFormat.MANIFEST_KEY, changes)
        : Map.of(IndexFormat.MANIFEST_KEY, changes, IndexFormat.MANIFEST_TABLE_KEY, tableName);
  }

  private void writeChanges(IndexOutput out) throws IOException {
    List<FileRecord> changed =
        records.changes().values().stream().flatMap(Optional::stream).toList();
    out.writeVInt(changed.size());
    for (FileRecord record : changed) {
      record.write(out, home);
    }
    for (Map.Entry<FileLocation, Optional<FileRecord>> change : records.changes().entrySet()) {
      if (change.getValue().isEmpty() && !tableName.isEmpty()) {
        out.writeString(change.getKey().addressFrom(home));
      }
    }
  }

  private String writeFile(IOConsumer<IndexOutput> content) throws IOException {
    String name = PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong());
    try (IndexOutput out = directory.createOutput(name, IOContext.DEFAULT)) {
      content.accept(out);
      CodecUtil.writeFooter(out);
    }
    directory.sync(List.of(name));
    return name;
  }

  /** Deletes the files of earlier commits and of runs that never committed. */
  void deleteAllBut(Collection<String> current) throws IOException {
    IOUtils.deleteFilesIgnoringExceptions(
        directory,
        Stream.of(directory.listAll())
            .filter(NAME.asMatchPredicate())
            .filter(name -> !current.contains(name))
            .toList());
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(tables);
  }
}
