package org.earworm.indexer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.earworm.index.lucene.IndexStats;
import org.earworm.index.song.SongMetadata;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests incremental updates after files are added, changed, moved or removed. */
class ReindexTest {
  @TempDir Path folder;
  private TestCollection collection;

  @BeforeEach
  void setUp() throws IOException {
    folder = folder.toRealPath();
    collection = new TestCollection(folder);
  }

  private List<Integer> remove(Object... targets) throws IOException {
    return Indexer.remove(
        Stream.of(targets).map(String::valueOf).toList(), collection.indexFolder());
  }

  @Test
  void indexesOnlyChangedFilesAndKeepsIds() throws IOException {
    collection.song("a/edited.mid");
    collection.song("a/same.mid");
    Path deleted = collection.song("a/went.mid");
    collection.index("a");
    List<SongMetadata> before = collection.songs();

    Files.delete(deleted);
    collection.song("a/edited.mid", NoteNames.parse("G4 F4 E4 D4 C4 C4"));
    collection.song("a/young.mid", NoteNames.parse("A4 B4 C5 D5 E5"));

    assertThat(collection.changes("a")).containsExactly(1, 1, 1);
    assertThat(collection.sources()).containsExactly("edited.mid", "same.mid", "young.mid");
    assertThat(collection.songs()).startsWith(before.get(0), before.get(1));
  }

  @Test
  void aRunWithNoChangeWritesNothing() throws IOException {
    collection.song("a/x.mid");
    collection.index("a");
    File lucene = collection.indexFolder().resolve("lucene").toFile();
    String[] before = lucene.list();

    assertThat(collection.changes("a")).containsExactly(0, 0, 0);
    assertThat(lucene.list()).containsExactlyInAnyOrder(before);
  }

  @Test
  void aSecondCollectionDoesNotReplaceTheFirst() throws IOException {
    collection.song("a/same.mid");
    collection.song("ab/same.mid");

    collection.index("ab");
    collection.index("a");

    assertThat(collection.songs()).extracting(SongMetadata::id).hasSize(2).doesNotHaveDuplicates();
    assertThat(IndexStats.of(collection.indexFolder()).collections())
        .containsExactly(
            new IndexStats.SourceRoot(folder.resolve("a").toString(), 1, 1, 0),
            new IndexStats.SourceRoot(folder.resolve("ab").toString(), 1, 1, 0));
  }

  @Test
  void aFolderWithinACollectionIsPartOfIt() throws IOException {
    collection.song("a/sub/x.mid");
    collection.index("a/sub");
    String id = collection.songs().get(0).id();

    collection.index("a");
    collection.song("a/sub/y.mid");
    collection.index("a/sub");

    assertThat(collection.sources()).containsExactly("sub/x.mid", "sub/y.mid");
    assertThat(collection.songs().get(0).id()).isEqualTo(id);
  }

  @Test
  void anUnpluggedDiskRemovesNothing() throws IOException {
    collection.song("disk/x.mid");
    collection.song("a/y.mid");
    Files.createSymbolicLink(folder.resolve("a/linked"), collection.song("far/z.mid").getParent());
    collection.index("disk", "a");
    Files.move(folder.resolve("disk"), folder.resolve("away"));
    Files.move(folder.resolve("far"), folder.resolve("farther"));

    Indexer.Summary missing = collection.index("disk", "a");
    Files.createDirectory(folder.resolve("disk"));
    Indexer.Summary emptyMountPoint = collection.index("disk");

    assertThat(missing.warnings()).hasSize(2).allMatch(line -> line.contains("songs were kept"));
    assertThat(emptyMountPoint.warnings()).singleElement().asString().contains("songs were kept");
    assertThat(collection.sources()).containsExactly("linked/z.mid", "x.mid", "y.mid");
  }

  @Test
  void aCorruptFileKeepsItsSong() throws IOException {
    collection.song("a/x.mid");
    collection.index("a");
    collection.file("a/x.mid", "");

    assertThat(collection.index("a").skipped())
        .extracting(Indexer.Skipped::cause)
        .containsExactly("The file is empty.");
    assertThat(collection.sources()).containsExactly("x.mid");
  }

  @Test
  void aTuneKeepsItsIdWhenEarlierTunesAreDeleted() throws IOException {
    String second = "X:2\nT:Two\nK:C\nGFEDC|\n";
    collection.file("a/book.abc", "X:1\nT:One\nK:C\nCDEFG|\n\n" + second);
    collection.index("a");
    String id = collection.songs().get(1).id();
    collection.file("a/book.abc", second);

    assertThat(collection.changes("a")).containsExactly(0, 1, 1);
    assertThat(collection.songs()).extracting(SongMetadata::id).containsExactly(id);
  }

  @Test
  void aCatalogEditUpdatesOnlyItsSongsAndABrokenCatalogChangesNothing() throws IOException {
    collection.song("a/x.mid");
    collection.song("a/y.mid");
    collection.index("a");

    collection.file("a/catalog.csv", "file,title\nx.mid,Named\n");
    assertThat(collection.changes("a")).containsExactly(0, 1, 0);
    Path catalog = collection.file("a/catalog.csv", "no header here\n");
    collection.song("a/x.mid", NoteNames.parse("G4 F4 E4 D4 C4 C4"));
    assertThat(collection.index("a").warnings()).singleElement().asString().contains("no header");
    assertThat(collection.titles()).containsExactly("Named", "y");

    Files.delete(catalog);
    collection.index("a");
    assertThat(collection.titles()).containsExactly("x", "y");
  }

  @Test
  void removesByFolderFileOrIdAndIndexingBringsThemBack() throws IOException {
    collection.song("a/sub/1.mid");
    collection.song("a/sub/2.mid");
    Path file = collection.song("a/submarine.mid");
    collection.song("a/z.mid");
    collection.index("a");
    List<SongMetadata> before = collection.songs();

    assertThat(remove(folder.resolve("a/sub"), file, before.get(3).id(), "unknown", ""))
        .containsExactly(2, 1, 1, 0, 0);

    assertThat(collection.songs()).isEmpty();
    assertThat(collection.changes("a")).containsExactly(4, 0, 0);
    assertThat(collection.songs()).isEqualTo(before);
  }

  @Test
  void anUpdatedIndexEqualsAFreshOne() throws IOException {
    Random random = new Random(1);
    collection.song("a/anchor.mid");
    for (int round = 0; round < 12; round++) {
      for (int change = 0; change < 3; change++) {
        String name = "a/" + random.nextInt(2) + "/" + random.nextInt(3) + ".abc";
        if (random.nextInt(3) == 0) {
          Files.deleteIfExists(folder.resolve(name));
        } else {
          String heading = "\nT:Round " + round + "\nK:C\nCDEFG|\n\n";
          collection.file(
              name,
              random
                  .ints(random.nextInt(1, 4), 1, 4)
                  .mapToObj(number -> "X:" + number + heading)
                  .collect(Collectors.joining()));
        }
      }
      TestCollection fresh = new TestCollection(folder.resolve("fresh" + round));

      collection.index("a");
      fresh.index("../a");

      assertThat(collection.songs()).isEqualTo(fresh.songs());
    }
  }

  @Test
  void aGivenFolderThatIsMissingKeepsItsSongsEvenWithinACollection() throws IOException {
    collection.song("a/x.mid");
    collection.song("a/usb/y.mid");
    collection.index("a");
    Files.move(folder.resolve("a/usb"), folder.resolve("away"));

    assertThat(collection.index("a/usb").warnings())
        .singleElement()
        .asString()
        .contains("songs were kept");
    assertThat(collection.sources()).containsExactly("usb/y.mid", "x.mid");
  }

  @Test
  void aReplacedCollectionIsReportedAndCanBeRemovedThroughItsLink() throws IOException {
    Path link =
        Files.createSymbolicLink(folder.resolve("link"), collection.song("old/x.mid").getParent());
    collection.index("link");
    IOUtils.rm(folder.resolve("old"));
    collection.song("new/y.mid", NoteNames.parse("A4 B4 C5 D5 E5"));

    assertThat(collection.index("new").warnings())
        .singleElement()
        .asString()
        .startsWith(folder.resolve("old") + " is missing");
    assertThat(remove(link)).containsExactly(1);
  }
}
