package org.earworm.index.song;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.earworm.symbolic.text.TextNormalizer;

/**
 * The kinds of text that a song can be found by. Each is an index field of words normalised by
 * {@link TextNormalizer}.
 */
public enum TextKind {
  /** The words of the song's title and artist, and of the title and artist that its path gives. */
  NAMES,
  /**
   * Each title and artist joined into one word, so that "heyjude" finds "Hey Jude" and vice versa.
   */
  WHOLE_NAMES,
  LYRICS,

  /** The {@link FieldTerms}, for filters. */
  FIELDS;

  public String field() {
    return name().toLowerCase(Locale.ROOT) + "_words";
  }

  public List<String> words(SongMetadata song, String lyrics) {
    SongLabel label = song.label();
    Stream<String> names =
        Stream.of(label.artist(), label.title(), label.alias(), SongLabel.artistOf(song.source()))
            .distinct();
    return switch (this) {
      case NAMES -> names.flatMap(name -> TextNormalizer.of(name).stream()).toList();
      case WHOLE_NAMES ->
          names
              .flatMap(name -> Stream.of(TextNormalizer.joined(name), TextNormalizer.stem(name)))
              .distinct()
              .toList();
      case FIELDS -> FieldTerms.of(song);
      case LYRICS -> TextNormalizer.of(lyrics);
    };
  }
}
