package org.earworm.indexer.store;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.title.Words;

/** The kinds of text that a song can be found by. Each is a Lucene field of {@link Words}. */
public enum TextKind {
  /** Its title and artist, and those that its path gives. */
  NAMES,
  /** Each of those as one word, which finds "Hey Jude" by "heyjude", and the other way round. */
  WHOLE_NAMES,
  LYRICS;

  public String field() {
    return name().toLowerCase(Locale.ROOT) + "_words";
  }

  List<String> words(Song song, String lyrics) {
    Label label = song.label();
    Stream<String> names =
        Stream.of(label.artist(), label.title(), label.alias(), Label.artistOf(song.source()))
            .distinct();
    return switch (this) {
      case NAMES -> names.flatMap(name -> Words.of(name).stream()).toList();
      case WHOLE_NAMES ->
          names
              .flatMap(name -> Stream.of(Words.joined(name), Words.stem(name)))
              .distinct()
              .toList();
      case LYRICS -> Words.of(lyrics);
    };
  }
}
