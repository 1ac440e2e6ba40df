package org.earworm.searcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.earworm.index.lucene.IndexStats;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.store.IndexVersion;
import org.earworm.index.store.UpgradeResult;
import org.earworm.indexer.Indexer;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.symbolic.midi.MidiWriter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests upgrading an older index. No release wrote format 0. It has no n-grams, so an upgrade must
 * make them from the stored notes.
 */
class UpgradeTest {
  private static final int SONGS = 30;

  @TempDir Path songs;
  @TempDir Path index;
  private final List<Melody> tunes = new ArrayList<>();

  /** Leaves an index that has only what every format must keep, and whose source files are gone. */
  @BeforeEach
  void writeOldIndex() throws IOException {
    Random random = new Random(1);
    for (int song = 0; song < SONGS; song++) {
      tunes.add(RandomMelodies.random(30, random));
      MidiWriter.write(tunes.get(song), 0, songs.resolve(song + ".mid"));
    }
    Files.writeString(
        songs.resolve("words.abc"), "X:1\nT:Bells\nK:C\nCDEF GABc|\nW:sonnez les matines\n");
    Indexer.index(List.of(songs), index, (done, files) -> {});
    IOUtils.rm(songs);
    try (SongIndex current = SongIndex.open(index);
        Directory directory = FSDirectory.open(index.resolve("lucene"));
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      Map<String, String> commitData =
          new HashMap<>(SegmentInfos.readLatestCommit(directory).getUserData());
      writer.deleteAll();
      for (int doc = 0; doc < current.reader().maxDoc(); doc++) {
        IndexedMelody line = current.lines(doc).get(0);
        Document document = new Document();
        current.reader().storedFields().document(doc).forEach(document::add);
        document.add(new StringField("id", line.songId(), Field.Store.NO));
        document.add(new NumericDocValuesField("lineRank", line.rank()));
        document.add(new BinaryDocValuesField("line", new BytesRef(line.encode())));
        writer.addDocument(document);
      }
      commitData.put("earworm.format", "0");
      writer.setLiveCommitData(commitData.entrySet());
    }
  }

  private List<String> search(Query query) throws IOException {
    try (MelodySearcher searcher = MelodySearcher.open(index)) {
      return searcher.search(query, 1, 2).stream().map(Match::source).toList();
    }
  }

  @Test
  void anOlderIndexIsReadAsItIs() throws IOException {
    assertThat(IndexStats.of(index).format()).isEqualTo("0");
  }

  @Test
  void anUpgradeTokenisesTheStoredNotesAndWordsWhileSearchesGoOn() throws IOException {
    try (MelodySearcher before = MelodySearcher.open(index)) {
      assertThat(LuceneUpdate.upgrade(index, false))
          .isEqualTo(new UpgradeResult(new IndexVersion(0), true, SONGS + 1));

      assertThat(before.isCurrent()).isFalse();
      try (MelodySearcher after = MelodySearcher.open(index)) {
        assertThat(after.songs()).isEqualTo(before.songs());
      }
    }
    assertThat(search(Query.melody(tunes.get(7)))).containsExactly("7.mid");
    assertThat(search(Query.text("matines"))).containsExactly("words.abc");
    assertThat(IndexStats.of(index).songs()).isEqualTo(SONGS + 1);
    assertThat(LuceneUpdate.upgrade(index, false))
        .isEqualTo(new UpgradeResult(IndexVersion.CURRENT, false, 0));
  }

  @Test
  void aWriteUpgradesInTheSameCommitOrNotAtAll() throws IOException {
    try (LuceneUpdate abandoned = LuceneUpdate.begin(index)) {
      abandoned.put(RandomMelodies.entry("new", List.of(tunes.get(0))));
    }
    assertThat(IndexStats.of(index).format()).isEqualTo("0");

    assertThat(Indexer.remove(List.of(songs.resolve("0.mid").toString()), index))
        .containsExactly(1);

    assertThat(IndexStats.of(index))
        .extracting(IndexStats::format, IndexStats::lines)
        .containsExactly(IndexVersion.CURRENT.toString(), SONGS);
    assertThat(search(Query.melody(tunes.get(7)))).containsExactly("7.mid");
  }

  @Test
  void anIndexFromALaterLuceneIsNotReportedAsDamaged() throws IOException {
    Codec later = new FilterCodec("Lucene999", Codec.getDefault()) {};
    try (Directory directory = FSDirectory.open(index.resolve("lucene"));
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(later))) {
      writer.addDocument(new Document());
    }

    assertThatThrownBy(() -> MelodySearcher.open(index))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("from a later release");
    assertThatThrownBy(() -> LuceneUpdate.upgrade(index, true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("from a later release");
  }
}
