package org.earworm.index.song;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.earworm.symbolic.score.KeySignature;
import org.earworm.symbolic.score.Metre;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.text.TextNormalizer;

/** The index terms by which songs are filtered: {@code name=word} for each word of each field. */
public final class FieldTerms {
  private FieldTerms() {}

  static List<String> of(SongMetadata song) {
    SongLabel label = song.label();
    return Stream.concat(
            label.fields().values().entrySet().stream(),
            Stream.of(
                Map.entry("title", label.title()),
                Map.entry("artist", label.artist()),
                Map.entry("album", song.media().album())))
        .flatMap(
            field ->
                words(field.getKey(), field.getValue()).stream()
                    .map(word -> term(field.getKey(), word)))
        .distinct()
        .toList();
  }

  /** Returns a value's words. A key or a metre is one word, the same for "Dm" and "D minor". */
  public static List<String> words(String name, String value) {
    Optional<String> canonical =
        switch (name) {
          case SongFields.KEY ->
              KeySignature.parseStart(value)
                  .filter(key -> key.end() == value.length())
                  .map(key -> key.key().name().replace(' ', '-'));
          case SongFields.METRE -> Metre.parse(value).map(Metre::label);
          default -> Optional.empty();
        };
    return canonical.map(List::of).orElseGet(() -> TextNormalizer.of(value));
  }

  /** Returns the term for one of a field's {@link #words}. */
  public static String term(String name, String word) {
    return TextNormalizer.joined(name) + "=" + word;
  }
}
