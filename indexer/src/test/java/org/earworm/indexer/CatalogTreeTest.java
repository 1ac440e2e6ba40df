package org.earworm.indexer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.song.SongLabel;
import org.earworm.indexer.title.CatalogCsvTree;
import org.earworm.indexer.title.CatalogListing;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests several catalogs above one file, of which some are unreadable. */
class CatalogTreeTest {
  private static final String UNRELATED = "item,price\nstrings,9\n";

  @TempDir Path folder;
  private TestCollection collection;

  @BeforeEach
  void setUp() {
    collection = new TestCollection(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {UNRELATED, "PK\3\4", "file,title,title", ""})
  void anUnreadableCatalogCostsNoneAboveOrBelowIt(String unreadable) throws IOException {
    collection.song("a/b/c/x.mid");
    collection.song("a/b/c/y.mid");
    collection.file("a/catalog.csv", "file,title\nb/c/x.mid,Outer");
    collection.file("a/b/catalog.csv", unreadable);
    collection.file("a/b/c/catalog.csv", "file,title\ny.mid,Inner");

    assertThat(collection.index("a").warnings())
        .singleElement()
        .asString()
        .contains("a/b/catalog.csv: It was not used");
    assertThat(collection.titles()).containsExactly("Outer", "Inner");

    collection.file("a/b/c/catalog.csv", "file,title\ny.mid,Edited");
    assertThat(collection.changes("a")).containsExactly(0, 1, 0);
    assertThat(collection.titles()).containsExactly("Outer", "Edited");
  }

  @Test
  void anUnreadableCatalogInAnArchiveCostsNoOther() throws IOException {
    collection.file("a/catalog.csv", UNRELATED);
    collection.file(
        "a/all.zip",
        TestCollection.zip(
            Map.of(
                "catalog.csv", UNRELATED.getBytes(UTF_8),
                "b/catalog.csv", "file,title\nx.mid,Inner".getBytes(UTF_8),
                "b/x.mid", collection.midi()),
            UTF_8));

    assertThat(collection.index("a").warnings()).hasSize(2);
    assertThat(collection.titles()).containsExactly("Inner");
  }

  @Test
  void aNearerRowLeavesItsEmptyCellsToAFartherOne() throws IOException {
    collection.song("a/b/x.mid");
    collection.file("a/catalog.csv", "file,title,genre,year\nb/x.mid,Outer,pop,1900");
    collection.file("a/b/catalog.csv", "file,genre\nx.mid,jig");

    collection.index("a");

    SongLabel label = collection.songs().get(0).label();
    assertThat(label.title()).isEqualTo("Outer");
    assertThat(label.fields().values()).containsEntry("genre", "jig").containsEntry("year", "1900");
  }

  private CatalogListing lookUp(String file) {
    return new CatalogCsvTree()
        .lookUp(FileLocation.of(folder.resolve(file)), FileLocation.of(folder));
  }

  @Test
  void onlyACatalogThatNamedAFileIsMissedByIt() throws IOException {
    collection.file("catalog.csv", "file,title\na/x.mid,Outer\na/y.mid,Outer");
    collection.file("a/catalog.csv", "file,title\nx.mid,Inner");
    String both = "1" + lookUp("a/x.mid").sourcesMark();
    String outer = "1" + lookUp("a/y.mid").sourcesMark();
    String neither = "1" + lookUp("a/z.mid").sourcesMark();

    collection.file("a/catalog.csv", UNRELATED);

    assertThat(lookUp("a/x.mid").hasLostSource(both, "2@")).isTrue();
    assertThat(lookUp("a/y.mid").hasLostSource(outer, "2@")).isFalse();
    assertThat(lookUp("a/z.mid").hasLostSource(neither, "2@")).isFalse();
  }

  @Test
  void aDigestThatNamesNoSourcesBlamesAnUnreadableCatalogOnlyIfItChanged() throws IOException {
    assertThat(lookUp("x.mid").hasLostSource("1", "")).isFalse();
    collection.file("catalog.csv", UNRELATED);

    assertThat(lookUp("x.mid").hasLostSource("1", "")).isTrue();
    assertThat(lookUp("x.mid").hasLostSource("1", "1@")).isFalse();
    assertThat(lookUp("x.mid").hasLostSource("", "1@")).isFalse();
  }
}
