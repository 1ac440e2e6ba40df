package org.earworm.indexer.edit;

import java.util.List;
import java.util.Optional;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.song.SongLabel;
import org.earworm.indexer.source.ParsedSong;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.symbolic.vocal.MelodySelection;

/**
 * A user's edits to one song. They override the catalog, the tags and the melody model.
 *
 * @param file the file in which the song was last read
 * @param fingerprint identifies the song if the index's manifest is lost
 * @param title the new title, or empty for no change; likewise {@code artist} and {@code
 *     melodyPart}
 * @param melodyPart the part to use as the melody, as formatted by {@link #partOf}
 * @param deleted whether to keep the song out of the index
 */
public record Correction(
    String id,
    FileLocation file,
    SongFingerprint fingerprint,
    Optional<String> title,
    Optional<String> artist,
    Optional<String> melodyPart,
    boolean deleted) {
  /** Formats a part's track and channel as a {@link #melodyPart} value. */
  public static String partOf(int track, int channel) {
    return track + ":" + channel;
  }

  /** Returns a correction that changes nothing. It keeps a song's id if the index is rebuilt. */
  public static Correction blank(String id, FileLocation file, SongFingerprint fingerprint) {
    return new Correction(
        id, file, fingerprint, Optional.empty(), Optional.empty(), Optional.empty(), false);
  }

  /** Returns this correction with its unset fields filled from an earlier one. */
  Correction mergedOver(Correction earlier) {
    return new Correction(
        id,
        file,
        earlier.fingerprint,
        title.or(earlier::title),
        artist.or(earlier::artist),
        melodyPart.or(earlier::melodyPart),
        deleted || earlier.deleted);
  }

  /** Returns a text that changes with what this does to its song. */
  public String digestText() {
    return List.of(id, title, artist, melodyPart, deleted).toString();
  }

  /** Returns the same edits for a song as it has just been read. */
  public Correction of(String songId, FileLocation songFile, SongFingerprint songFingerprint) {
    return new Correction(songId, songFile, songFingerprint, title, artist, melodyPart, deleted);
  }

  /** Returns these edits without the choice of a part, which means nothing in another file. */
  public Correction withoutPart() {
    return new Correction(id, file, fingerprint, title, artist, Optional.empty(), deleted);
  }

  Correction restored() {
    return new Correction(id, file, fingerprint, title, artist, melodyPart, false);
  }

  /** Returns the song with the corrected title, artist and melody part. */
  public ParsedSong.ReadSong applyTo(ParsedSong.ReadSong song) {
    SongLabel label = song.label();
    return new ParsedSong.ReadSong(
        song.position(),
        new SongLabel(
            title.orElse(label.title()),
            artist.orElse(label.artist()),
            label.link(),
            title.isPresent() ? "" : label.alias(),
            artist.map(name -> !name.isEmpty()).orElse(label.credited()),
            label.fields()),
        song.music(),
        melodyPart
            .filter(chosenPart -> song.features().origin() == SongOrigin.SCORE)
            .map(
                chosenPart ->
                    MelodySelection.withMelodyPart(
                        song.music(),
                        part -> partOf(part.track(), part.channel()).equals(chosenPart)))
            .orElse(song.selection()),
        title.isPresent() ? song.features().namedFor(0) : song.features(),
        song.media());
  }
}
