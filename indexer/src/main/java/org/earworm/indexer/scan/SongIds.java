package org.earworm.indexer.scan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.earworm.index.manifest.FileHashes;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.KnownSong;
import org.earworm.index.manifest.KnownSong.Presence;
import org.earworm.index.manifest.SongSignature;
import org.earworm.index.song.SongLabel;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.store.IndexUpdate;
import org.earworm.indexer.edit.Correction;
import org.earworm.indexer.edit.CorrectionStore;
import org.earworm.indexer.edit.SongFingerprint;
import org.earworm.indexer.source.ParsedSong;
import org.earworm.indexer.source.ParsedSong.SongPosition;

/**
 * Gives each song that a run reads its id, and with that its correction. A song that the index has
 * known gets its own id, wherever it is now, and any other gets one that was never used.
 * Thread-safe.
 */
final class SongIds {
  /** Shorter melodies may have the same pitches by chance. */
  private static final int MIN_DISTINCT_NOTES = 8;

  /** A record with more songs than this is sorted once, as it may be looked up for each. */
  private static final int MAX_UNCACHED_SONGS = 16;

  /**
   * A song that has been read, and where.
   *
   * @param file the file's record before this run, with the hashes that the file has now
   */
  record Arrival(FileRecord file, ParsedSong.ReadSong song, SongSignature signature) {
    static Arrival of(FileRecord file, ParsedSong.ReadSong song) {
      return new Arrival(
          file,
          song,
          SongSignature.of(
              file.hashes().content(), song.label().title(), song.selection().melody()));
    }

    SongPosition position() {
      return song.position();
    }

    boolean isWhole() {
      return position().tune().isEmpty();
    }

    boolean isDistinct() {
      return song.selection().melody().size() >= MIN_DISTINCT_NOTES;
    }

    boolean hasContentOf(KnownSong known) {
      return file.hashes().isContentOf(known.signature());
    }

    boolean hasTitleOf(KnownSong known) {
      return signature.title() == known.signature().title();
    }
  }

  private final FileLocation home;
  private final Optional<Path> indexFolder;
  private final CorrectionStore corrections;
  private final Function<String, Stream<FileRecord>> known;
  private final Map<FileLocation, SongsOfFile> largeFiles = new ConcurrentHashMap<>();

  /** The place of the song that has taken each known id. */
  private final Map<String, String> claims = new ConcurrentHashMap<>();

  /** The corrections that this run has added, or whose songs it has found changed or elsewhere. */
  private final Map<String, Correction> followed = new ConcurrentHashMap<>();

  /** Takes the manifest as it is now, with the moves applied and the missing files retired. */
  SongIds(IndexUpdate update, Optional<Path> indexFolder, CorrectionStore corrections) {
    home = update.home();
    known = update.records().snapshot();
    this.indexFolder = indexFolder;
    this.corrections = corrections;
  }

  /**
   * Returns whether a song is only like one that its file had. It must be identified after the
   * file's other songs, one of which may be that very song.
   */
  boolean isDoubtful(Arrival arrival) {
    return unchanged(arrival).findAny().isEmpty()
        && inSameFile(arrival).noneMatch(arrival::hasTitleOf)
        && (inSameFile(arrival).findAny().isPresent() || edited(arrival).findAny().isPresent());
  }

  /** Identifies a song, and returns it as indexed. */
  KnownSong identify(Arrival arrival) {
    FileRecord file = arrival.file();
    ParsedSong.ReadSong song = arrival.song();
    Optional<String> knownId =
        Stream.<Function<Arrival, Stream<KnownSong>>>of(
                this::unchanged, this::inSameFile, this::inOtherFiles, this::edited)
            .flatMap(
                tier -> tier.apply(arrival).filter(old -> claim(old, arrival)).findFirst().stream())
            .map(KnownSong::id)
            .findFirst();
    String id = knownId.orElseGet(() -> unusedId(arrival));
    if (indexFolder.isPresent()) {
      SongFingerprint fingerprint =
          SongFingerprint.of(song.label().title(), song.selection().melody());
      boolean isDerived = knownId.isPresent() || id.equals(idOf(arrival, ""));
      corrections
          .of(id)
          .or(() -> knownId.isPresent() ? Optional.empty() : correctionOfOriginal(arrival))
          .or(
              () ->
                  isDerived
                      ? Optional.empty()
                      : Optional.of(Correction.blank(id, file.file(), fingerprint)))
          .ifPresent(found -> followed.put(id, found.of(id, file.file(), fingerprint)));
    }
    return new KnownSong(id, song.position().toString(), Presence.INDEXED, arrival.signature());
  }

  /** The file is as it was, though a later release may read it differently. */
  private Stream<KnownSong> unchanged(Arrival arrival) {
    return songsOf(arrival.file())
        .at(arrival.position())
        .filter(arrival::hasContentOf)
        .filter(old -> arrival.isWhole() || !old.signature().hasMelody());
  }

  /** The tunes of a book may have been renumbered or renamed. */
  private Stream<KnownSong> inSameFile(Arrival arrival) {
    String position = arrival.position().toString();
    return songsOf(arrival.file())
        .withPitchesOf(arrival.signature())
        .filter(
            old ->
                arrival.isDistinct() || arrival.hasTitleOf(old) || old.position().equals(position))
        .sorted(
            Comparator.comparing((KnownSong old) -> !arrival.hasTitleOf(old))
                .thenComparing(old -> !old.position().equals(position))
                .thenComparing(KnownSong::presence));
  }

  private Stream<KnownSong> inOtherFiles(Arrival arrival) {
    return Stream.concat(inCopiesOfFile(arrival), withSamePitches(arrival))
        .filter(old -> old.presence() == Presence.FORMER);
  }

  private Stream<KnownSong> inCopiesOfFile(Arrival arrival) {
    FileHashes hashes = arrival.file().hashes();
    return Stream.of(hashes.content(), SongSignature.contentOf(hashes.bytes()))
        .distinct()
        .flatMap(content -> known.apply(FileRecord.contentKey(content)))
        .flatMap(record -> songsOf(record).at(arrival.position()))
        .filter(arrival::hasContentOf)
        .filter(
            old ->
                arrival.isWhole()
                    || !old.signature().hasMelody()
                    || arrival.hasTitleOf(old)
                    || old.signature().hasPitchesOf(arrival.signature()));
  }

  private Stream<KnownSong> withSamePitches(Arrival arrival) {
    return arrival.isDistinct()
        ? known
            .apply(FileRecord.pitchesKey(arrival.signature().pitches()))
            .flatMap(record -> songsOf(record).withPitchesOf(arrival.signature()))
            .sorted(Comparator.comparing(old -> !arrival.hasTitleOf(old)))
        : Stream.empty();
  }

  /**
   * Other notes in a song's place are an edit of it if they are much like its own, or have its
   * title. Once the song has left the index, a title from the file's name is not enough.
   */
  private Stream<KnownSong> edited(Arrival arrival) {
    SongLabel label = arrival.song().label();
    boolean isTitled = !arrival.isWhole() || !label.alias().isEmpty() || label.credited();
    return songsOf(arrival.file())
        .at(arrival.position())
        .filter(
            old ->
                old.signature().resembles(arrival.signature())
                    || (arrival.hasTitleOf(old) && (isTitled || old.presence() == Presence.INDEXED))
                    || isKnownOnlyByPlace(old, arrival));
  }

  /**
   * Too little may be stored of an unplaced song to tell an edit from another song. In index format
   * 1 even an unchanged file is not known as such, and is now heard and titled differently.
   */
  private static boolean isKnownOnlyByPlace(KnownSong old, Arrival arrival) {
    boolean isInFile = old.presence() != Presence.FORMER;
    boolean lacksContent = old.signature().content() == 0;
    return old.position().equals(KnownSong.UNPLACED)
        && (isInFile || lacksContent)
        && (!old.signature().hasMelody()
            || (arrival.isWhole() && (arrival.hasTitleOf(old) || (isInFile && lacksContent))));
  }

  /** A former song may since have been taken over by a file other than the one that lists it. */
  private boolean claim(KnownSong song, Arrival arrival) {
    String place = arrival.file().file().uri() + arrival.position();
    return (song.presence() != Presence.FORMER
            || entriesOf(song.id()).allMatch(entry -> entry.presence() == Presence.FORMER))
        && claims.computeIfAbsent(song.id(), unused -> place).equals(place);
  }

  private Stream<KnownSong> entriesOf(String id) {
    return known
        .apply(FileRecord.songKey(id))
        .flatMap(record -> songsOf(record).withId(id).stream());
  }

  private String unusedId(Arrival arrival) {
    String id = idOf(arrival, "");
    for (int copy = 2; !isFreeFor(arrival, id); copy++) {
      id = idOf(arrival, "?" + copy);
    }
    return id;
  }

  private boolean isFreeFor(Arrival arrival, String id) {
    return entriesOf(id)
        .allMatch(old -> old.equals(KnownSong.reserved(id, arrival.song().label().title())));
  }

  private String idOf(Arrival arrival, String copy) {
    return SongMetadata.idOf(arrival.file().file().addressFrom(home) + copy + arrival.position());
  }

  /**
   * A new copy of a song takes on its correction, since the original may be about to go. It is
   * deleted only if every other copy is.
   */
  private Optional<Correction> correctionOfOriginal(Arrival arrival) {
    if (corrections.all().isEmpty()) {
      return Optional.empty();
    }
    List<Optional<Correction>> ofCopies =
        Stream.of(
                inCopiesOfFile(arrival).map(old -> corrections.of(old.id())),
                withSamePitches(arrival)
                    .filter(arrival::hasTitleOf)
                    .map(old -> corrections.of(old.id()).map(Correction::withoutPart)))
            .flatMap(found -> found)
            .toList();
    boolean allDeleted =
        ofCopies.stream().allMatch(found -> found.filter(Correction::deleted).isPresent());
    return ofCopies.stream()
        .flatMap(Optional::stream)
        .filter(correction -> allDeleted || !correction.deleted())
        .findFirst();
  }

  SongsOfFile songsOf(FileRecord record) {
    return record.songs().size() > MAX_UNCACHED_SONGS
        ? largeFiles.computeIfAbsent(record.file(), unused -> new SongsOfFile(record, home))
        : new SongsOfFile(record, home);
  }

  /** Returns a song's correction, which for a copy may not have been saved yet. */
  Optional<Correction> correctionOf(String id) {
    return Optional.ofNullable(followed.get(id)).or(() -> corrections.of(id));
  }

  /** Returns whether a song's correction is one that it has just taken on as a copy. */
  boolean hasNewCorrection(String id) {
    return followed.containsKey(id) && corrections.of(id).isEmpty();
  }

  /** Saves the corrections of the songs read so far. Call it before each commit. */
  void saveCorrections() throws IOException {
    if (indexFolder.isPresent() && !followed.isEmpty()) {
      List<Correction> read = List.copyOf(followed.values());
      CorrectionStore.update(indexFolder.get(), saved -> saved.following(read));
    }
  }
}
