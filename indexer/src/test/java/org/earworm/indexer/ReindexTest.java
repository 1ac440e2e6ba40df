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
import org.earworm.indexer.store.Song;
import org.earworm.indexer.store.Stats;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReindexTest {
  @TempDir Path folder;
  private Shelf shelf;

  @BeforeEach
  void start() throws IOException {
    folder = folder.toRealPath();
    shelf = new Shelf(folder);
  }

  private List<Integer> remove(Object... targets) throws IOException {
    return Indexer.remove(Stream.of(targets).map(String::valueOf).toList(), shelf.indexFolder());
  }

  @Test
  void takesInOnlyWhatChangedAndKeepsIds() throws IOException {
    shelf.song("a/edited.mid");
    shelf.song("a/same.mid");
    Path gone = shelf.song("a/went.mid");
    shelf.index("a");
    List<Song> before = shelf.songs();

    Files.delete(gone);
    shelf.song("a/edited.mid", NoteNames.parse("G4 F4 E4 D4 C4 C4"));
    shelf.song("a/young.mid");

    assertThat(shelf.changes("a")).containsExactly(1, 1, 1);
    assertThat(shelf.sources()).containsExactly("edited.mid", "same.mid", "young.mid");
    assertThat(shelf.songs()).startsWith(before.get(0), before.get(1));
  }

  @Test
  void aRunWithNoChangeWritesNothing() throws IOException {
    shelf.song("a/x.mid");
    shelf.index("a");
    File lucene = shelf.indexFolder().resolve("lucene").toFile();
    String[] before = lucene.list();

    assertThat(shelf.changes("a")).containsExactly(0, 0, 0);
    assertThat(lucene.list()).containsExactlyInAnyOrder(before);
  }

  @Test
  void aSecondCollectionStandsBesideTheFirst() throws IOException {
    shelf.song("a/same.mid");
    shelf.song("ab/same.mid");

    shelf.index("ab");
    shelf.index("a");

    assertThat(shelf.songs()).extracting(Song::id).hasSize(2).doesNotHaveDuplicates();
    assertThat(Stats.of(shelf.indexFolder()).collections())
        .containsExactly(
            new Stats.Origin(folder.resolve("a").toString(), 1, 1, 0),
            new Stats.Origin(folder.resolve("ab").toString(), 1, 1, 0));
  }

  @Test
  void aFolderWithinACollectionIsPartOfIt() throws IOException {
    shelf.song("a/sub/x.mid");
    shelf.index("a/sub");
    String id = shelf.songs().get(0).id();

    shelf.index("a");
    shelf.song("a/sub/y.mid");
    shelf.index("a/sub");

    assertThat(shelf.sources()).containsExactly("sub/x.mid", "sub/y.mid");
    assertThat(shelf.songs().get(0).id()).isEqualTo(id);
  }

  @Test
  void anUnpluggedDiskRemovesNothing() throws IOException {
    shelf.song("disk/x.mid");
    shelf.song("a/y.mid");
    Files.createSymbolicLink(folder.resolve("a/linked"), shelf.song("far/z.mid").getParent());
    shelf.index("disk", "a");
    Files.move(folder.resolve("disk"), folder.resolve("away"));
    Files.move(folder.resolve("far"), folder.resolve("farther"));

    Indexer.Summary missing = shelf.index("disk", "a");
    Files.createDirectory(folder.resolve("disk"));
    Indexer.Summary emptyMountPoint = shelf.index("disk");

    assertThat(missing.warnings()).hasSize(2).allMatch(line -> line.contains("songs were kept"));
    assertThat(emptyMountPoint.warnings()).singleElement().asString().contains("songs were kept");
    assertThat(shelf.sources()).containsExactly("linked/z.mid", "x.mid", "y.mid");
  }

  @Test
  void aSpoiltFileKeepsItsSong() throws IOException {
    shelf.song("a/x.mid");
    shelf.index("a");
    shelf.file("a/x.mid", "");

    assertThat(shelf.index("a").skipped())
        .extracting(Indexer.Skipped::cause)
        .containsExactly("The file is empty.");
    assertThat(shelf.sources()).containsExactly("x.mid");
  }

  @Test
  void aTuneKeepsItsIdWhenThoseBeforeItGo() throws IOException {
    String second = "X:2\nT:Two\nK:C\nGFEDC|\n";
    shelf.file("a/book.abc", "X:1\nT:One\nK:C\nCDEFG|\n\n" + second);
    shelf.index("a");
    String id = shelf.songs().get(1).id();
    shelf.file("a/book.abc", second);

    assertThat(shelf.changes("a")).containsExactly(0, 1, 1);
    assertThat(shelf.songs()).extracting(Song::id).containsExactly(id);
  }

  @Test
  void aCatalogsEditReachesOnlyItsSongsAndABrokenOneChangesNothing() throws IOException {
    shelf.song("a/x.mid");
    shelf.song("a/y.mid");
    shelf.index("a");

    shelf.file("a/catalog.csv", "file,title\nx.mid,Named\n");
    assertThat(shelf.changes("a")).containsExactly(0, 1, 0);
    Path catalog = shelf.file("a/catalog.csv", "file,title\nx.mid,\"Unclosed\n");
    shelf.song("a/x.mid", NoteNames.parse("G4 F4 E4 D4 C4 C4"));
    assertThat(shelf.index("a").warnings()).singleElement().asString().contains("quotation mark");
    assertThat(shelf.titles()).containsExactly("Named", "y");

    Files.delete(catalog);
    shelf.index("a");
    assertThat(shelf.titles()).containsExactly("x", "y");
  }

  @Test
  void removesByFolderFileOrIdAndIndexingBringsThemBack() throws IOException {
    shelf.song("a/sub/1.mid");
    shelf.song("a/sub/2.mid");
    Path file = shelf.song("a/submarine.mid");
    shelf.song("a/z.mid");
    shelf.index("a");
    List<Song> before = shelf.songs();

    assertThat(remove(folder.resolve("a/sub"), file, before.get(3).id(), "unknown", ""))
        .containsExactly(2, 1, 1, 0, 0);

    assertThat(shelf.songs()).isEmpty();
    assertThat(shelf.changes("a")).containsExactly(4, 0, 0);
    assertThat(shelf.songs()).isEqualTo(before);
  }

  @Test
  void afterAnyChangesAnIndexEqualsOneMadeAfresh() throws IOException {
    Random random = new Random(1);
    shelf.song("a/anchor.mid");
    for (int round = 0; round < 12; round++) {
      for (int change = 0; change < 3; change++) {
        String name = "a/" + random.nextInt(2) + "/" + random.nextInt(3) + ".abc";
        if (random.nextInt(3) == 0) {
          Files.deleteIfExists(folder.resolve(name));
        } else {
          String heading = "\nT:Round " + round + "\nK:C\nCDEFG|\n\n";
          shelf.file(
              name,
              random
                  .ints(random.nextInt(1, 4), 1, 4)
                  .mapToObj(number -> "X:" + number + heading)
                  .collect(Collectors.joining()));
        }
      }
      Shelf fresh = new Shelf(folder.resolve("fresh" + round));

      shelf.index("a");
      fresh.index("../a");

      assertThat(shelf.songs()).isEqualTo(fresh.songs());
    }
  }

  @Test
  void aGivenFolderThatIsMissingKeepsItsSongsEvenWithinACollection() throws IOException {
    shelf.song("a/x.mid");
    shelf.song("a/usb/y.mid");
    shelf.index("a");
    Files.move(folder.resolve("a/usb"), folder.resolve("away"));

    assertThat(shelf.index("a/usb").warnings())
        .singleElement()
        .asString()
        .contains("songs were kept");
    assertThat(shelf.sources()).containsExactly("usb/y.mid", "x.mid");
  }

  @Test
  void aRenamedCollectionIsPointedOutAndCanBeRemovedThroughItsLink() throws IOException {
    Path link =
        Files.createSymbolicLink(folder.resolve("link"), shelf.song("old/x.mid").getParent());
    shelf.index("link");
    Files.move(folder.resolve("old"), folder.resolve("new"));

    assertThat(shelf.index("new").warnings())
        .singleElement()
        .asString()
        .startsWith(folder.resolve("old") + " is missing");
    assertThat(remove(link)).containsExactly(1);
  }
}
