package org.earworm.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.earworm.index.lucene.FileManifest;
import org.earworm.index.manifest.FileRecord;
import org.earworm.indexer.Indexer;
import org.earworm.melody.pack.CatalogPack;
import org.earworm.melody.pack.PackedSong;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Tune;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each release stored opens whole. The files of its solo and its mix are gone. */
class StoredDataTest {
  @TempDir Path folder;

  private EarwormBuild earworm() {
    return new EarwormBuild(Release.CHECKOUT, folder);
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void itsIndexAndContributionsOpenWhole(Release release) throws IOException {
    release.unpackInto(folder);

    assertHoldsAllOf(release);
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void itsIndexIsWholeAfterAKilledUpgradeAndAfterAFinishedOne(Release release)
      throws IOException, InterruptedException {
    release.unpackInto(folder);
    Path index = folder.resolve("index");
    List<List<String>> before = IndexDump.of(index);
    File lucene = index.resolve("lucene").toFile();
    int files = lucene.list().length;

    Process upgrade = earworm().start(List.of("upgrade", "--force", "--index", "index"));
    while (upgrade.isAlive() && lucene.list().length == files) {
      Thread.sleep(1);
    }
    upgrade.destroyForcibly().waitFor();

    assertThat(IndexDump.of(index)).hasSameSizeAs(before);
    JsonObject result =
        earworm().run("upgrade", "--force", "--index", "index", "--json").jsonLines().get(0);
    assertThat(result.get("songs").getAsInt())
        .isEqualTo(contents(release).getAsJsonObject("songs").size());
    assertHoldsAllOf(release);
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void itsBackupIsRestoredWhole(Release release) throws IOException {
    String backup = release.file("backup.zip").toString();
    earworm().run("restore", backup, "--index", "index", "--contributions", "contributions");

    assertHoldsAllOf(release);
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void itsCorrectionsApplyWhenTheFilesAreReadAgain(Release release) throws IOException {
    release.unpackInto(folder);
    Path index = folder.resolve("index");

    Indexer.Summary summary =
        Indexer.index(
            List.of(index.resolve("starter"), index.resolve("uploads")), index, (a, b) -> {});

    assertThat(summary.updated()).isEqualTo(summary.songs());
    assertThat(summary.warnings()).isEmpty();
    try (MelodySearcher searcher = MelodySearcher.open(index)) {
      assertThat(searcher.songs())
          .map(Tune::title)
          .contains("Gentille alouette")
          .doesNotContain("Alouette", "Hot Cross Buns");
      assertThat(searcher.songs("duet").get(0).melody().note(0).pitchSemitones()).isEqualTo(48);
    }
  }

  @Test
  void aRecordingOfTheReleaseIsKnownByItsNotesAfterItWasRetaggedAndRenamed() throws IOException {
    Release.latest().unpackInto(folder);
    Path index = folder.resolve("index");
    FileRecord solo =
        FileManifest.read(index).stream()
            .filter(record -> record.file().name().equals("solo.wav"))
            .findFirst()
            .orElseThrow();
    Indexer.remove(List.of(solo.file().toString()), index);
    Path retagged =
        Files.write(folder.resolve("Bagatelle.wav"), SampleMusic.solo(SampleMusic.ELISE));
    Files.writeString(retagged, "TAGBagatelle", StandardOpenOption.APPEND);

    Indexer.index(List.of(retagged), index, (done, files) -> {});

    try (MelodySearcher searcher = MelodySearcher.open(index)) {
      assertThat(searcher.song(solo.ids().get(0))).map(Tune::title).contains("Bagatelle");
    }
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void itsPackHoldsTheSongsOfItsIndex(Release release) throws IOException {
    release.unpackInto(folder);

    List<PackedSong> pack = CatalogPack.read(Files.readAllBytes(release.file("catalog.pack")));

    assertThat(pack)
        .map(song -> song.packedLines().get(0).songId())
        .containsExactlyInAnyOrderElementsOf(contents(release).getAsJsonObject("songs").keySet());
    assertThat(pack).map(song -> song.features().origin()).contains(SongOrigin.values());
    try (MelodySearcher searcher = MelodySearcher.open(folder.resolve("index"))) {
      assertThat(pack)
          .usingRecursiveComparison()
          .withComparatorForType(Float::compare, Float.class)
          .isEqualTo(CatalogPack.read(searcher.pack()));
    }
  }

  private static JsonObject contents(Release release) throws IOException {
    return JsonParser.parseString(Files.readString(release.file("contents.json")))
        .getAsJsonObject();
  }

  /** This build may add fields to what the release showed, but no songs or contributions. */
  private void assertHoldsAllOf(Release release) throws IOException {
    JsonObject expected = contents(release);
    JsonObject actual = StoredDataReader.read(earworm());
    for (String section : expected.keySet()) {
      assertThat(actual.getAsJsonObject(section).keySet())
          .containsExactlyInAnyOrderElementsOf(expected.getAsJsonObject(section).keySet());
    }
    Map<String, JsonElement> found = flatten(actual);
    flatten(expected)
        .forEach((path, value) -> assertThat(found.get(path)).as(path).isEqualTo(value));
  }

  private static Map<String, JsonElement> flatten(JsonElement json) {
    Map<String, JsonElement> values = new TreeMap<>();
    flatten("", json, values);
    return values;
  }

  private static void flatten(String path, JsonElement json, Map<String, JsonElement> values) {
    if (json instanceof JsonObject object) {
      object.asMap().forEach((name, field) -> flatten(path + "/" + name, field, values));
    } else if (json instanceof JsonArray array) {
      values.put(path + "/length", JsonParser.parseString("" + array.size()));
      for (int i = 0; i < array.size(); i++) {
        flatten(path + "/" + i, array.get(i), values);
      }
    } else {
      values.put(path, json);
    }
  }
}
