package org.earworm.indexer.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.lucene.util.IOSupplier;
import org.earworm.audio.file.AudioFiles;
import org.earworm.files.FileBytes;
import org.earworm.files.FileErrors;
import org.earworm.index.manifest.ContentHash;
import org.earworm.index.song.SongLabel;
import org.earworm.index.song.SongMedia;
import org.earworm.indexer.file.MusicFileNames;
import org.earworm.indexer.file.PassedOverFiles;
import org.earworm.indexer.source.ParsedSong.SongPosition;
import org.earworm.indexer.title.CatalogCsv;
import org.earworm.indexer.title.CatalogListing;
import org.earworm.indexer.title.LabelChooser;
import org.earworm.indexer.title.StatedNames;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.symbolic.ScoreFormat;
import org.earworm.symbolic.archive.ZipArchive;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.UnparsedSong;
import org.earworm.symbolic.vocal.MelodySelection;

/**
 * Reads the songs of a file and passes each to a handler at once, so that an archive need not fit
 * in memory.
 *
 * @param <T> the handler's result for one song
 */
public final class SongFileReader<T> {
  /** Increase this when notes or names are read differently, so that every file is read again. */
  private static final int READER_VERSION = 3;

  /** Allows an archive inside an archive, and compressed MusicXML inside the inner one. */
  private static final int MAX_DEPTH = 2;

  /** A zip with too many files is larger than this, and so is a score that is too large. */
  private static final long ALWAYS_WITHIN_LIMITS_BYTES = 16 << 20;

  /** The name of a file or an archive's member, with what its folder says about it. */
  private record FileSetting(String name, CatalogListing listing, NumberedFiles isAmongNumbered) {}

  private final String source;
  private final Function<ParsedSong, T> handler;
  private final ExpansionLimit expansionLimit;

  private final ReadingContext context;

  private SongFileReader(
      String source, Function<ParsedSong, T> handler, long fileBytes, ReadingContext context) {
    this.source = source;
    this.handler = handler;

    this.context = context;
    expansionLimit = new ExpansionLimit(fileBytes);
  }

  /**
   * Reads a file, and returns the handler's result for each song in order. There is always at least
   * one result, which may be for a rejection.
   *
   * @param source the file's path relative to the indexed folder, which may supply the title and
   *     artist
   * @param handler may be called from any thread
   */
  public static <T> List<T> read(
      Path file, String source, CatalogListing listing, Function<ParsedSong, T> handler)
      throws IOException {
    return read(file, source, listing, ReadingContext.of(file), handler);
  }

  /** Like {@link #read(Path, String, CatalogListing, Function)}, for a file of an index. */
  public static <T> List<T> read(
      Path file,
      String source,
      CatalogListing listing,
      ReadingContext context,
      Function<ParsedSong, T> handler)
      throws IOException {
    return new SongFileReader<>(source, handler, Files.size(file), context).read(file, listing);
  }

  /**
   * Rejects a score or an archive that exceeds its size limit, from its first and last bytes alone.
   * A recording passes, whatever its size. Returns the file.
   *
   * @throws BadInputException with the cause that reading the file would give
   */
  public static Path requireWithinLimits(Path file) throws IOException {
    FileErrors.requireFile(file);
    if (Files.size(file) <= ALWAYS_WITHIN_LIMITS_BYTES) {
      return file;
    }
    byte[] start = ScoreFormat.readStart(file);
    Optional<ScoreFormat> format = ScoreFormat.of(start, String.valueOf(file.getFileName()));
    if (format.isEmpty() && AudioFiles.isRecording(file)) {
      return file;
    }
    if (format.orElseThrow(() -> ScoreFormat.unknownFormatError(start)) == ScoreFormat.ZIP) {
      try (SeekableByteChannel archive = Files.newByteChannel(file)) {
        ZipArchive.requireWithinLimits(archive);
      }
    } else {
      FileBytes.requireSize(Files.size(file), ScoreFormat.MAX_MEGABYTES);
    }
    return file;
  }

  /** Returns the version of the reading of a file with this name, for its {@link FileStamp}. */
  public static String versionFor(String name) {
    return READER_VERSION
        + (MusicFileNames.mayHoldAudio(name) ? "." + AudioSongReader.HEARING_VERSION : "");
  }

  private List<T> read(Path file, CatalogListing listing) throws IOException {
    try {
      byte[] start = ScoreFormat.readStart(file);
      Optional<ScoreFormat> format = ScoreFormat.of(start, String.valueOf(file.getFileName()));
      if (format.isEmpty() && AudioFiles.isRecording(file)) {
        return readRecording(file, "", listing, context);
      } else if (format.orElseThrow(() -> ScoreFormat.unknownFormatError(start))
          != ScoreFormat.ZIP) {
        return read(
            "",
            FileBytes.read(file, ScoreFormat.MAX_MEGABYTES),
            new FileSetting(String.valueOf(file.getFileName()), listing, context.isAmongNumbered()),
            0);
      }
      return readArchive(
          "",
          Files.newByteChannel(file),
          new FileSetting("", listing, context.isAmongNumbered()),
          0);
    } catch (BadInputException e) {
      return reject("", e);
    }
  }

  private List<T> readRecording(
      Path file, String member, CatalogListing listing, ReadingContext recordingContext)
      throws IOException {
    List<IOSupplier<ParsedSong>> songs =
        new AudioSongReader(file, member, source + member, listing, recordingContext).songs();
    List<T> results = new ArrayList<>();
    for (IOSupplier<ParsedSong> song : songs) {
      results.add(handler.apply(song.get()));
    }
    return results;
  }

  private List<T> read(String member, byte[] file, FileSetting setting, int depth)
      throws IOException {
    ScoreFormat format =
        ScoreFormat.of(file, setting.name).orElseThrow(() -> ScoreFormat.unknownFormatError(file));
    return format == ScoreFormat.ZIP
        ? readArchive(member, new SeekableInMemoryByteChannel(file), setting, depth)
        : readSongs(member, format.songs(file), setting);
  }

  private List<T> readSongs(String member, List<UnparsedSong> tunes, FileSetting setting) {
    CatalogListing listing = setting.listing;
    List<T> results = new ArrayList<>();
    for (UnparsedSong tune : tunes) {
      boolean last = expansionLimit.isExhausted();
      results.add(
          parseSong(
              new SongPosition(member, tune.number()),
              tune.parser(),
              tags ->
                  tunes.size() == 1
                      ? LabelChooser.ofFile(
                          tune.number().isEmpty()
                              ? listing
                              : listing.tune(tune.number()).orElse(listing),
                          tags,
                          source + member,
                          setting.isAmongNumbered)
                      : LabelChooser.ofTune(
                          listing, tags, source + member, "tune", tune.number())));
      if (last) {
        break;
      }
    }
    return results;
  }

  private T parseSong(
      SongPosition position, Supplier<Arrangement> parser, Function<StatedNames, SongLabel> label) {
    ParsedSong parsed;
    try {
      Arrangement music = expansionLimit.parse(parser);
      parsed =
          new ParsedSong.ReadSong(
              position,
              label.apply(StatedNames.of(music)),
              music,
              MelodySelection.of(music),
              RecordingFeatures.NONE,
              SongMedia.NONE);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // Even a bug that one song triggers must not abort the whole run.
      parsed = ParsedSong.RejectedSong.byError(position, e);
    }
    return handler.apply(parsed);
  }

  private List<T> readArchive(
      String member, SeekableByteChannel file, FileSetting setting, int depth) throws IOException {
    try (ZipArchive archive = new ZipArchive(file)) {
      Optional<String> score = archive.scorePath();
      if (depth > MAX_DEPTH || (depth == MAX_DEPTH && score.isEmpty())) {
        throw new BadInputException("It lies in too many archives. Unpack the outer one.");
      }
      ArchiveFolders folders = new ArchiveFolders(archive);
      expansionLimit.reserveBytes(score.isEmpty() ? folders.probedBytes() : 0);
      List<String> names = score.map(List::of).orElseGet(folders::scores);
      PassedOverFiles passedOver = new PassedOverFiles();
      archive.names().forEach(passedOver::add);
      List<String> recordings = score.isEmpty() ? folders.recordings() : List.of();
      if (names.isEmpty() && recordings.isEmpty() && archive.hasWithheldFolder()) {
        return List.of(
            warn(member, "A file named " + ZipArchive.NO_INDEX + " keeps its songs out."));
      } else if (names.isEmpty() && recordings.isEmpty()) {
        throw new BadInputException(
            "The archive holds no score or recording that can be read."
                + passedOver.report().map(report -> " " + report).orElse(""));
      }
      expansionLimit.reserveBytes(
          Stream.concat(names.stream(), recordings.stream()).mapToDouble(archive::size).sum());
      if (score.isPresent()) {
        return read(
            member, archive.read(score.get(), ScoreFormat.MAX_MEGABYTES), setting, MAX_DEPTH + 1);
      }
      List<T> results = new ArrayList<>();
      Map<String, CatalogCsv> catalogs = readCatalogs(member, archive, results);
      Function<String, CatalogListing> listings =
          name -> setting.listing.member(name).orElse(listingOf(name, catalogs, archive));
      names.parallelStream()
          .map(
              name ->
                  readMember(
                      member + "/" + name,
                      archive,
                      new FileSetting(name, listings.apply(name), folders.isAmongNumbered(name)),
                      depth + 1))
          .toList()
          .forEach(results::addAll);
      for (String name : recordings) {
        results.addAll(
            readRecordingMember(
                member + "/" + name, archive, folders, name, listings.apply(name), depth));
      }
      catalogs.forEach(
          (folder, catalog) ->
              Stream.concat(catalog.warnings().stream(), catalog.unusedRowsWarning().stream())
                  .forEach(
                      text -> results.add(warn(member + "/" + folder + CatalogCsv.NAME, text))));
      passedOver.report().ifPresent(report -> results.add(warn(member, report)));

      return results;
    }
  }

  private List<T> readMember(String member, ZipArchive archive, FileSetting setting, int depth) {
    try {
      return read(member, archive.read(setting.name, ScoreFormat.MAX_MEGABYTES), setting, depth);
    } catch (BadInputException | IOException e) {
      return reject(member, e);
    } catch (OutOfMemoryError e) {
      return List.of(
          handler.apply(ParsedSong.RejectedSong.byError(new SongPosition(member, ""), e)));
    }
  }

  /** Decoders need to seek, so a recording is unpacked to a temporary file. */
  private List<T> readRecordingMember(
      String member,
      ZipArchive archive,
      ArchiveFolders folders,
      String name,
      CatalogListing listing,
      int depth)
      throws IOException {
    Path unpacked = Files.createTempFile("earworm-member", name.substring(name.lastIndexOf('.')));
    unpacked.toFile().deleteOnExit();
    try {
      if (depth > 0) {
        throw new BadInputException("It lies in two archives. Unpack the outer one.");
      }
      archive.unpack(name, unpacked);
      ReadingContext memberContext =
          new ReadingContext(
              folders.isAmongNumbered(name),
              () -> folders.companionsOf(name),
              ContentHash.of(unpacked),
              context.statedOrigin(),
              context.earlier());
      return readRecording(unpacked, member, listing, memberContext);
    } catch (BadInputException e) {
      return reject(member, e);
    } finally {
      Files.deleteIfExists(unpacked);
    }
  }

  /** Reads the catalogs inside an archive, keyed by folder. */
  private Map<String, CatalogCsv> readCatalogs(
      String member, ZipArchive archive, List<T> rejections) throws IOException {
    long heldBytes = 0;
    Map<String, CatalogCsv> catalogs = new TreeMap<>();
    for (String name : archive.names()) {
      String folder = ZipArchive.folderOf(name);
      if (name.equalsIgnoreCase(folder + CatalogCsv.NAME)) {
        try {
          expansionLimit.reserveBytes((double) archive.size(name));
          byte[] file = archive.read(name, CatalogCsv.MAX_MEGABYTES);
          CatalogCsv catalog = CatalogCsv.read(() -> new ByteArrayInputStream(file), "", heldBytes);
          heldBytes += catalog.heapBytes();
          catalogs.put(folder, catalog);
        } catch (BadInputException | OutOfMemoryError e) {
          String cause = ParsedSong.RejectedSong.byError(SongPosition.WHOLE, e).cause();
          rejections.add(warn(member + "/" + name, cause));
        }
      }
    }
    return catalogs;
  }

  private static CatalogListing listingOf(
      String name, Map<String, CatalogCsv> catalogs, ZipArchive archive) {
    CatalogListing listing = CatalogListing.NONE;
    for (int end = name.length(); end >= 0 && !catalogs.isEmpty(); ) {
      end = name.lastIndexOf('/', end - 1);
      String folder = name.substring(0, end + 1);
      CatalogCsv catalog = catalogs.get(folder);
      if (catalog != null) {
        listing =
            listing.orElse(
                catalog.listingFor(
                    name.substring(end + 1),
                    fileName -> archive.names().contains(folder + fileName)));
      }
    }
    return listing;
  }

  private List<T> reject(String member, Exception cause) {
    return List.of(
        handler.apply(
            new ParsedSong.RejectedSong(new SongPosition(member, ""), FileErrors.explain(cause))));
  }

  private T warn(String member, String text) {
    return handler.apply(new ParsedSong.RejectedSong(new SongPosition(member, ""), text, true));
  }
}
