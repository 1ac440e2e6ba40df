package org.earworm.symbolic.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.lucene.util.IOSupplier;
import org.earworm.files.FileBytes;
import org.earworm.files.TextFiles;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.ScoreFormat;

/** A zip file, read in place. Safe to read from several threads. */
public final class ZipArchive implements Closeable {
  /** The name of a file that keeps its folder out of every index, in an archive or on a disk. */
  public static final String NO_INDEX = ".noindex";

  private static final int MAX_MEGABYTES = 8192;
  private static final int MAX_ENTRIES = 500_000;
  private static final double MAX_HEAP_SHARE = 0.75;

  private static final int BLOCK_BYTES = 1 << 20;
  private static final String DAMAGED = "It is damaged in the archive. Download that again.";
  private static final String CONTAINER = "META-INF/container.xml";
  private static final String GUITAR_PRO_SCORE = "Content/score.gpif";
  private static final Pattern SCORE = Pattern.compile(".*(xml|\\.mscx)");
  private static final Pattern ROOT_FILE =
      Pattern.compile("full-path\\s*=\\s*([\"'])(.{1,500}?)\\1");
  private static final Pattern HIDDEN = Pattern.compile("(^|/)(\\.[^./]|__MACOSX/)");

  /** Stored, shrunk, imploded, deflated, Deflate64 and bzip2. The others need further libraries. */
  private static final Set<Integer> COMPRESSION_METHODS = Set.of(0, 1, 6, 8, 9, 12);

  private boolean hasWithheldFolder;

  private final ZipFile zip;
  private final NavigableMap<String, ZipArchiveEntry> entries = new TreeMap<>();

  /**
   * Opens an archive, and takes ownership of the channel.
   *
   * @throws BadInputException if the archive is damaged or exceeds a limit
   * @throws OutOfMemoryError if its list of files would take most of the heap
   */
  public ZipArchive(SeekableByteChannel file) throws IOException {
    try {
      long heapBytes = requireWithinLimits(file).map(ZipDirectory::heapBytes).orElse(0L);
      // Running out in earnest could fail any thread, such as the one that writes the index.
      if (heapBytes > MAX_HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
        throw new OutOfMemoryError("the archive's list of files would not fit");
      }
      zip = load(file);
      listEntries();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      file.close();
      throw e;
    }
  }

  /**
   * Rejects an archive that is too large, or says that it has too many files, without loading it.
   */
  public static Optional<ZipDirectory> requireWithinLimits(SeekableByteChannel file)
      throws IOException {
    FileBytes.requireSize(file.size(), MAX_MEGABYTES);
    Optional<ZipDirectory> directory = ZipDirectory.of(file);
    directory.ifPresent(stated -> requireEntryCount(stated.entries()));
    return directory;
  }

  private static void requireEntryCount(long count) {
    if (count > MAX_ENTRIES) {
      throw new BadInputException(
          String.format(
              Locale.ROOT, "The archive has over %,d files. Split it, or unpack it.", MAX_ENTRIES));
    }
  }

  private static ZipFile load(SeekableByteChannel file) {
    try {
      return ZipFile.builder().setSeekableByteChannel(file).setIgnoreLocalFileHeader(true).get();
    } catch (IOException | RuntimeException e) {
      throw new BadInputException("The archive is damaged or cut short. Download it again.", e);
    }
  }

  private void listEntries() {
    List<ZipArchiveEntry> zipEntries = Collections.list(zip.getEntries());
    // Programs that predate Zip64 state the count modulo 65,536.
    requireEntryCount(zipEntries.size());
    List<String> withheldFolders = new ArrayList<>();
    UnaryOperator<String> decoder =
        TextFiles.decoderOf(
            zipEntries.stream().filter(entry -> !declaresUtf8(entry)).map(ZipArchive::rawName));
    for (ZipArchiveEntry entry : zipEntries) {
      String name =
          (declaresUtf8(entry) ? entry.getName() : decoder.apply(rawName(entry)))
              .replace('\\', '/')
              .replaceFirst("^(\\.{0,2}/)++", "");
      if (!name.endsWith("/") && !HIDDEN.matcher(name).find()) {
        entries.put(name, entry);
      } else if (name.equals(folderOf(name) + NO_INDEX)) {
        withheldFolders.add(folderOf(name));
      }
    }
    hasWithheldFolder = !withheldFolders.isEmpty();
    withheldFolders.forEach(folder -> entries.subMap(folder, folder + Character.MAX_VALUE).clear());
  }

  private static boolean declaresUtf8(ZipArchiveEntry entry) {
    return entry.getGeneralPurposeBit().usesUTF8ForNames();
  }

  private static String rawName(ZipArchiveEntry entry) {
    return new String(entry.getRawName(), ISO_8859_1);
  }

  /**
   * Returns the sorted paths of the files, without hidden ones and folders marked {@code .noindex}.
   */
  public Set<String> names() {
    return entries.keySet();
  }

  /** Returns an entry's declared uncompressed size. No entry is read beyond that size. */
  public long size(String name) {
    return Objects.requireNonNull(entries.get(name)).getSize();
  }

  /** Returns the path of the score if this archive is a compressed one, such as an .mxl file. */
  public Optional<String> scorePath() {
    if (entries.containsKey(GUITAR_PRO_SCORE)) {
      return Optional.of(GUITAR_PRO_SCORE);
    } else if (!entries.containsKey(CONTAINER)) {
      return Optional.empty();
    }
    // MuseScore also lists styles and pictures, and keeps each player's part in a subfolder.
    Stream<String> listed =
        ROOT_FILE
            .matcher(new String(read(CONTAINER, 1), UTF_8))
            .results()
            .map(root -> root.group(2).replace("&apos;", "'").replace("&amp;", "&"))
            .filter(entries::containsKey);
    Stream<String> others =
        names().stream().filter(name -> SCORE.matcher(name).matches() && !name.equals(CONTAINER));
    return Stream.concat(listed, others)
        .min(Comparator.comparing(name -> !name.endsWith(".mscx") || name.contains("/")));
  }

  /** Returns whether a {@link #NO_INDEX} marker keeps any of it out. */
  public boolean hasWithheldFolder() {
    return hasWithheldFolder;
  }

  /** Returns whether an entry is a score or an archive, by its name or, for a text, its start. */
  public boolean isScore(String name) {
    try {
      return ScoreFormat.hasKnownExtension(name)
          || (ScoreFormat.isPlainText(name) && ScoreFormat.isScoreInPlainText(readStart(name)));
    } catch (BadInputException encryptedOrDamaged) {
      return false;
    }
  }

  private byte[] readStart(String name) {
    return unlessDamaged(
        () -> {
          try (InputStream in = open(Objects.requireNonNull(entries.get(name)))) {
            return in.readNBytes((int) Math.min(size(name), ScoreFormat.START_BYTES));
          }
        });
  }

  public static String folderOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  /**
   * Returns the uncompressed bytes of an entry.
   *
   * @throws BadInputException if the entry is too large, encrypted or damaged, or its compression
   *     method is unsupported
   */
  public byte[] read(String name, int maxMegabytes) {
    FileBytes.requireSize(size(name), maxMegabytes);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream((int) Math.max(0, size(name)));
    try {
      copy(name, bytes);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  /**
   * Writes an entry to a file.
   *
   * @throws BadInputException if there is no such entry, or for the causes of {@link #read}
   */
  public void unpack(String name, Path file) throws IOException {
    if (!entries.containsKey(name)) {
      throw new BadInputException("The archive no longer holds it.");
    }
    FileBytes.requireSize(size(name), MAX_MEGABYTES);
    try (OutputStream out = Files.newOutputStream(file)) {
      copy(name, out);
    }
  }

  /** Only a failure to write is an {@link IOException}. */
  private void copy(String name, OutputStream out) throws IOException {
    ZipArchiveEntry entry = Objects.requireNonNull(entries.get(name));
    if (!COMPRESSION_METHODS.contains(entry.getMethod()) || !zip.canReadEntryData(entry)) {
      throw new BadInputException(
          "It has a password, or is packed in a rare way. Unpack the archive first.");
    }
    CRC32 checksum = new CRC32();
    try (InputStream in = unlessDamaged(() -> open(entry))) {
      for (long left = entry.getSize(); left > 0; left -= BLOCK_BYTES) {
        int count = (int) Math.min(left, BLOCK_BYTES);
        byte[] block = unlessDamaged(() -> in.readNBytes(count));
        checksum.update(block);
        out.write(block);
      }
    }
    if (checksum.getValue() != entry.getCrc()) {
      throw new BadInputException(DAMAGED);
    }
  }

  private static <T> T unlessDamaged(IOSupplier<T> step) {
    try {
      return step.get();
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(DAMAGED, e);
    }
  }

  /** Returns the names of the files directly in a folder. */
  public List<String> namesIn(String folder) {
    return entries.subMap(folder, folder + Character.MAX_VALUE).keySet().stream()
        .map(name -> name.substring(folder.length()))
        .filter(name -> !name.contains("/"))
        .toList();
  }

  /**
   * Opens an entry. Opening moves the shared channel's position and needs the lock; reading does
   * not.
   */
  private synchronized InputStream open(ZipArchiveEntry entry) throws IOException {
    return zip.getInputStream(entry);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
