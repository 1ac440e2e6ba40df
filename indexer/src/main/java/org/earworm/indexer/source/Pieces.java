package org.earworm.indexer.source;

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
import org.earworm.audio.file.AudioFiles;
import org.earworm.indexer.abc.AbcTune;
import org.earworm.indexer.file.FileBytes;
import org.earworm.indexer.file.FileErrors;
import org.earworm.indexer.file.TextFiles;
import org.earworm.indexer.midi.MidiReader;
import org.earworm.indexer.musicxml.MusicXmlReader;
import org.earworm.indexer.score.Arrangement;
import org.earworm.indexer.score.Names;
import org.earworm.indexer.source.Piece.Place;
import org.earworm.indexer.title.Catalog;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.title.Listing;
import org.earworm.indexer.vocal.Lineup;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.Imprint;

/**
 * Reads the songs of a file, and hands each on at once, so that an archive need not fit in memory.
 *
 * @param <T> what the caller keeps of a song
 */
public final class Pieces<T> {
  /** An archive in an archive is read, and compressed MusicXML in that. */
  private static final int MAX_DEPTH = 2;

  private final String source;
  private final Function<Piece, T> keep;
  private final Budget budget;
  private final int limit;

  private Pieces(String source, Function<Piece, T> keep, long fileBytes, int limit) {
    this.source = source;
    this.keep = keep;
    this.limit = limit;
    budget = new Budget(fileBytes);
  }

  /**
   * What is kept of each song of a file, in order; there is at least one, if only a refusal.
   *
   * @param source the file's path from the folder that was indexed, which may name its song
   * @param keep is called on any thread
   */
  public static <T> List<T> read(Path file, String source, Listing listing, Function<Piece, T> keep)
      throws IOException {
    return new Pieces<>(source, keep, Files.size(file), Integer.MAX_VALUE).read(file, listing);
  }

  /**
   * The melody of a file's first song.
   *
   * @throws BadInputException if that has none
   */
  public static Melody firstMelody(Path file) throws IOException {
    return first(file).lineup().melody();
  }

  /**
   * A file's first song.
   *
   * @throws BadInputException if it cannot be read
   */
  public static Piece.Read first(Path file) throws IOException {
    Piece first =
        new Pieces<>("", piece -> piece, Files.size(file), 1).read(file, Listing.NONE).get(0);
    if (first instanceof Piece.Refused refused) {
      throw new BadInputException(refused.cause());
    }
    return (Piece.Read) first;
  }

  private List<T> read(Path file, Listing listing) throws IOException {
    try {
      byte[] start = ScoreFormat.start(file);
      Optional<ScoreFormat> format = ScoreFormat.of(start);
      if (format.isEmpty() && AudioFiles.isRecording(file)) {
        return List.of(keep.apply(hear(file, listing)));
      } else if (format.orElseThrow(() -> ScoreFormat.refusal(start)) != ScoreFormat.ZIP) {
        return read("", FileBytes.read(file, ScoreFormat.MAX_MEGABYTES), listing, 0);
      }
      FileBytes.requireSize(Files.size(file), Archive.MAX_MEGABYTES);
      return unpack("", Files.newByteChannel(file), listing, 0);
    } catch (BadInputException e) {
      return refuse("", e);
    }
  }

  private Piece hear(Path file, Listing listing) throws IOException {
    try {
      return Recordings.read(file, source, listing);
    } catch (BadInputException e) {
      return new Piece.Refused(Place.WHOLE, FileErrors.explain(e));
    } catch (RuntimeException e) {
      return Piece.Refused.byCrash(Place.WHOLE, e);
    }
  }

  private List<T> read(String member, byte[] file, Listing listing, int depth) throws IOException {
    Place whole = new Place(member, "");
    Function<Names, Label> label = tags -> Label.ofFile(listing, tags, source + member);
    return switch (ScoreFormat.of(file).orElseThrow(() -> ScoreFormat.refusal(file))) {
      case MIDI -> List.of(song(whole, () -> MidiReader.read(file), label));
      case MUSICXML -> List.of(song(whole, () -> MusicXmlReader.read(file), label));
      case ABC -> tunes(member, AbcTune.all(TextFiles.decodeMixed(file)), listing);
      case ZIP -> unpack(member, new SeekableInMemoryByteChannel(file), listing, depth);
    };
  }

  private List<T> tunes(String member, List<AbcTune> tunes, Listing listing) {
    List<T> kept = new ArrayList<>();
    for (AbcTune tune : tunes.subList(0, Math.min(limit, tunes.size()))) {
      boolean last = budget.isSpent();
      kept.add(
          song(
              new Place(member, tune.number()),
              tune::read,
              tags ->
                  tunes.size() == 1
                      ? Label.ofFile(
                          listing.tune(tune.number()).orElse(listing), tags, source + member)
                      : Label.ofTune(listing, tags, source + member, tune.number())));
      if (last) {
        break;
      }
    }
    return kept;
  }

  private T song(Place place, Supplier<Arrangement> reader, Function<Names, Label> label) {
    Piece piece;
    try {
      Arrangement music = budget.play(reader);
      piece =
          new Piece.Read(place, label.apply(music.tags()), music, Lineup.of(music), Imprint.NONE);
    } catch (BadInputException e) {
      piece = new Piece.Refused(place, FileErrors.explain(e));
    } catch (RuntimeException | StackOverflowError e) {
      // A fault of ours must not cost a run its other songs.
      piece = Piece.Refused.byCrash(place, e);
    }
    return keep.apply(piece);
  }

  private List<T> unpack(String member, SeekableByteChannel file, Listing listing, int depth)
      throws IOException {
    try (Archive archive = new Archive(file)) {
      Optional<String> score = archive.score();
      if (depth > MAX_DEPTH || (depth == MAX_DEPTH && score.isEmpty())) {
        throw new BadInputException("It lies in too many archives. Unpack the outer one.");
      }
      List<String> names =
          score
              .map(List::of)
              .orElseGet(
                  () ->
                      archive.names().stream()
                          .filter(ScoreFormat::isNamedBy)
                          .limit(limit)
                          .toList());
      if (names.isEmpty()) {
        throw new BadInputException(
            archive.names().stream().anyMatch(Recordings::isNamedBy)
                ? "Recordings are not read from an archive. Unpack it."
                : "The archive holds no MIDI, ABC or MusicXML files.");
      }
      budget.unpack(names.stream().mapToDouble(archive::size).sum());
      if (score.isPresent()) {
        return read(
            member, archive.read(score.get(), ScoreFormat.MAX_MEGABYTES), listing, MAX_DEPTH + 1);
      }
      List<T> kept = new ArrayList<>();
      Map<String, Catalog> catalogs = catalogs(member, archive, kept);
      names.parallelStream()
          .map(
              name ->
                  member(
                      member + "/" + name,
                      archive,
                      name,
                      listing.member(name).orElse(listed(name, catalogs, archive)),
                      depth + 1))
          .toList()
          .forEach(kept::addAll);
      catalogs.forEach(
          (folder, catalog) ->
              Stream.concat(catalog.warnings().stream(), catalog.unused().stream())
                  .map(
                      fault ->
                          new Piece.Refused(
                              new Place(member + "/" + folder + Catalog.NAME, ""), fault))
                  .forEach(fault -> kept.add(keep.apply(fault))));
      return kept;
    }
  }

  private List<T> member(String member, Archive archive, String name, Listing listing, int depth) {
    try {
      return read(member, archive.read(name, ScoreFormat.MAX_MEGABYTES), listing, depth);
    } catch (BadInputException | IOException e) {
      return refuse(member, e);
    }
  }

  /** An archive's own catalogs, by their folders. */
  private Map<String, Catalog> catalogs(String member, Archive archive, List<T> refusals) {
    Map<String, Catalog> catalogs = new TreeMap<>();
    for (String name : archive.names()) {
      String folder = name.substring(0, name.lastIndexOf('/') + 1);
      if (limit > 1 && name.equalsIgnoreCase(folder + Catalog.NAME)) {
        try {
          budget.unpack((double) archive.size(name));
          catalogs.put(folder, Catalog.parse(archive.read(name, ScoreFormat.MAX_MEGABYTES), ""));
        } catch (BadInputException e) {
          refusals.addAll(refuse(member + "/" + name, e));
        }
      }
    }
    return catalogs;
  }

  private static Listing listed(String name, Map<String, Catalog> catalogs, Archive archive) {
    Listing listing = Listing.NONE;
    for (int end = name.length(); end >= 0 && !catalogs.isEmpty(); ) {
      end = name.lastIndexOf('/', end - 1);
      String folder = name.substring(0, end + 1);
      Catalog catalog = catalogs.get(folder);
      if (catalog != null) {
        listing =
            listing.orElse(
                catalog.about(
                    name.substring(end + 1), bare -> archive.names().contains(folder + bare)));
      }
    }
    return listing;
  }

  private List<T> refuse(String member, Exception cause) {
    return List.of(keep.apply(new Piece.Refused(new Place(member, ""), FileErrors.explain(cause))));
  }
}
