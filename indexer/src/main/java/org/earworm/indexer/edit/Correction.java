package org.earworm.indexer.edit;

import java.util.Optional;
import org.earworm.indexer.file.Location;
import org.earworm.indexer.source.Piece;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.vocal.Lineup;

/**
 * What a person has said of one song. It beats the catalog, the tags and the melody model.
 *
 * @param file the song's
 * @param title empty to leave it as it is, as for the rest
 * @param melodyPart as {@link #partOf} writes it
 * @param deleted whether the song is to stay out of the index
 */
public record Correction(
    String id,
    Location file,
    Optional<String> title,
    Optional<String> artist,
    Optional<String> melodyPart,
    boolean deleted) {
  public static Correction none(String id, Location file) {
    return new Correction(id, file, Optional.empty(), Optional.empty(), Optional.empty(), false);
  }

  /** A part's name in a correction: its track and its channel. */
  public static String partOf(int track, int channel) {
    return track + ":" + channel;
  }

  /** This, with an earlier correction's word wherever this has none. */
  public Correction over(Correction earlier) {
    return new Correction(
        id,
        file,
        title.or(earlier::title),
        artist.or(earlier::artist),
        melodyPart.or(earlier::melodyPart),
        deleted);
  }

  public Correction withDeleted(boolean gone) {
    return new Correction(id, file, title, artist, melodyPart, gone);
  }

  /** The song as it should be indexed. */
  public Piece.Read applyTo(Piece.Read song) {
    Label label = song.label();
    return new Piece.Read(
        song.place(),
        new Label(
            title.orElse(label.title()),
            artist.orElse(label.artist()),
            label.link(),
            title.isPresent() ? "" : label.alias(),
            artist.map(name -> !name.isEmpty()).orElse(label.credited())),
        song.music(),
        melodyPart
            .map(
                chosen ->
                    Lineup.led(
                        song.music(), part -> partOf(part.track(), part.channel()).equals(chosen)))
            .orElse(song.lineup()));
  }
}
