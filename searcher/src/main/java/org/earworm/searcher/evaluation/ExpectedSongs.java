package org.earworm.searcher.evaluation;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.TermQuery;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.manifest.KnownSong;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.IndexFormat;
import org.earworm.index.store.IndexStore;
import org.earworm.index.store.SearchBackend;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.searcher.catalog.CatalogView;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.symbolic.text.TextNormalizer;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a row of a query list to the ids of the songs that count as its right answer. A source
 * alone is not enough for that, since all tunes of an ABC book share one.
 */
public final class ExpectedSongs {
  private static final Pattern TUNE_NUMBER =
      Pattern.compile("(?s)(.+?)\\s*#\\s*0*(\\d+(?:\\.\\d+)?)");

  private final CatalogView catalog;
  private final IndexStore store;
  private @Nullable List<FileRecord> manifest;

  public ExpectedSongs(SearchEngine engine) {
    catalog = engine.catalog();
    store = engine.store();
  }

  /**
   * Returns the ids of a row's song and of its exact copies.
   *
   * @throws BadInputException if the row names no song, or several different ones
   */
  public Set<Long> of(QueryList.QueryListRow row) throws IOException {
    String source = row.source();
    List<IndexedMelody> songs = withSource(source);
    Matcher numbered = TUNE_NUMBER.matcher(source);
    if (songs.isEmpty() && numbered.matches()) {
      songs = withTuneNumber(numbered.group(1), numbered.group(2));
    } else if (songs.isEmpty()) {
      songs = firstLines(catalog.songs(List.of(source)).stream());
    }
    if (songs.isEmpty()) {
      throw new BadInputException("No song in the index has the source " + source + ".");
    } else if (areDifferent(songs) && !row.title().isBlank()) {
      songs = withTitle(row, songs);
    }
    if (areDifferent(songs)) {
      String advice =
          numbered.matches()
              ? ""
              : " A tune of a book can also be named as book.abc#3"
                  + (row.title().isBlank() ? ", or in a title column." : ".");
      throw new BadInputException(
          "%d different songs fit %s. Give the id of one as the source.%s"
              .formatted(songs.size(), source, advice));
    }
    return songs.stream().map(IndexedMelody::song).collect(Collectors.toSet());
  }

  private List<IndexedMelody> withSource(String source) {
    TermQuery query =
        new TermQuery(new Term(IndexFormat.SOURCE_KEY, SongMetadata.sourceKey(source)));
    return catalog.find(Optional.of(query), 0, Integer.MAX_VALUE).stream()
        .map(SearchBackend.TextHit::line)
        .toList();
  }

  /** Returns the songs with a source and a tune number, which only the manifest knows. */
  private List<IndexedMelody> withTuneNumber(String source, String number) throws IOException {
    if (manifest == null) {
      manifest = store.queryManifest(FileRecords::all);
    }
    Set<String> ids = new HashSet<>();
    FileLocation home = store.home();
    for (FileRecord record : manifest) {
      // The song's place in an archive follows the file's name in its source.
      int name = source.lastIndexOf(record.file().name());
      String position =
          name < 0 ? "" : source.substring(name + record.file().name().length()) + "#" + number;
      String unplacedId = name < 0 ? "" : SongMetadata.idOf(record.idBase(home) + position);
      record.songs().stream()
          .filter(
              song ->
                  song.position().equals(KnownSong.UNPLACED)
                      ? song.id().equals(unplacedId)
                      : name >= 0 && song.position().equals(position))
          .forEach(song -> ids.add(song.id()));
    }
    return withSource(source).stream().filter(song -> ids.contains(song.songId())).toList();
  }

  private static boolean areDifferent(List<IndexedMelody> songs) {
    return songs.stream().map(IndexedMelody::notesKey).distinct().count() > 1;
  }

  private List<IndexedMelody> withTitle(QueryList.QueryListRow row, List<IndexedMelody> songs) {
    String title = TextNormalizer.joined(row.title());
    List<IndexedMelody> titled =
        firstLines(
            catalog.songs(songs.stream().map(IndexedMelody::songId).toList()).stream()
                .filter(
                    stored ->
                        TextNormalizer.joined(stored.metadata().label().title()).equals(title)));
    if (titled.isEmpty()) {
      throw new BadInputException(
          "No song from " + row.source() + " has the title " + row.title() + ".");
    }
    return titled;
  }

  private static List<IndexedMelody> firstLines(Stream<StoredSong> songs) {
    return songs.map(stored -> stored.packedLines().get(0)).toList();
  }
}
