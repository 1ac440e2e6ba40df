package org.earworm.bench.trial;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.MixCorpus;
import org.earworm.bench.corpus.ProducedSongs;
import org.earworm.bench.corpus.Split;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.PitchContour;
import org.earworm.symbolic.archive.FirstSong;
import org.earworm.symbolic.vocal.MelodySelection;

/** The scores, records and solos that the catalogs of some splits are drawn from. */
record SongPools(BenchmarkIndexes indexes, Set<Split> splits) {
  /** One more than a catalog holds of a song, since one may be by the query's own singer. */
  private static final int SOLOS_PER_SONG = 4;

  private Path data(String name) {
    return indexes.data().resolve(name);
  }

  /** Returns a tune's name, or for one of the two records of a plagiarism case, the case's. */
  static String family(String tune) {
    return tune.replaceFirst("(?<=\\d)[ab]\\.(opus|mscz)$", "");
  }

  /** Returns the hum catalog. Every split has all of it, as songs that are not the answer. */
  List<TrialSong> scores() throws IOException {
    return written(indexes.humIndex());
  }

  /** Returns the songs of {@link BenchmarkIndexes#playedIndex}. */
  List<TrialSong> playedScores() throws IOException {
    return written(indexes.playedIndex());
  }

  List<TrialSong> pianoScores() throws IOException {
    return written(indexes.index("piano", data("performances/piano/scores"))).stream()
        .filter(song -> splits.contains(Split.of(song.tune())))
        .toList();
  }

  /** Returns records of children's songs, of which some are tunes of the hum catalog. */
  List<TrialSong> childrensRecords() throws IOException {
    List<TrialSong> songs = new ArrayList<>();
    Map<String, StoredSong> records = read("children", data("records/children"));
    for (var row : HumCorpus.readQueryList("records", data("records/children.tsv"))) {
      String file = String.valueOf(row.file().getFileName());
      boolean isHummed = !row.source().isEmpty();
      if (splits.contains(isHummed ? HumCorpus.songSplit(row.source()) : Split.of(file))) {
        songs.add(
            new TrialSong(
                Objects.requireNonNull(records.get(file)),
                isHummed ? row.source() : file,
                "",
                isHummed ? Optional.of(score(row.source())) : Optional.empty()));
      }
    }
    return songs;
  }

  /** Returns every real record. Those of one court case stay in one split. */
  List<TrialSong> records() throws IOException {
    List<TrialSong> songs = childrensRecords();
    List<Path> produced = DataFiles.find(ProducedSongs.folder(indexes.data()), ".opus");
    List<Path> others = new ArrayList<>(produced);
    others.addAll(DataFiles.find(data("records/hits"), ".opus"));
    others.addAll(DataFiles.find(data("records/jamendo"), ".opus"));
    others.addAll(DataFiles.find(MixCorpus.karaoke(indexes.data()).folder(), ".ogg"));
    Map<String, StoredSong> records = read("records", others.toArray(Path[]::new));
    for (Path file : others) {
      String name = String.valueOf(file.getFileName());
      Path sheet = DataFiles.withSuffix(file, ".mscz");
      Split split = Split.of(family(name).replaceFirst("_\\d+\\.ogg", ""));
      Optional<Melody> written = Optional.empty();
      if (produced.contains(file)) {
        split = ProducedSongs.split(produced.indexOf(file));
        written = Optional.of(ProducedSongs.melody(file));
      } else if (Files.exists(sheet)) {
        written = MelodySelection.of(FirstSong.read(sheet)).lines().stream().findFirst();
      }
      StoredSong record = records.get(name);
      if (record != null && splits.contains(split)) {
        songs.add(new TrialSong(record, name, "", written));
      }
    }
    return songs;
  }

  /** Returns synthetic mixes of the songs that IOACAS's singers hum. */
  List<TrialSong> renderedMixes() throws IOException {
    List<HumCorpus.LabelledHum> hums =
        hums().stream().filter(hum -> hum.set().equals("ioacas")).toList();
    String name = "rendered-" + new TreeSet<>(splits);
    List<TrialSong> songs = new ArrayList<>();
    for (var mix : read(name, MixCorpus.rendered(indexes, name, hums).folder()).entrySet()) {
      String tune = mix.getKey().replace(".wav", "");
      songs.add(new TrialSong(mix.getValue(), tune, "", Optional.of(score(tune))));
    }
    return songs;
  }

  /** Returns a few people's hums of each song, indexed as its versions. */
  List<TrialSong> solos() throws IOException {
    String name = "solos-" + new TreeSet<>(splits);
    Path folder = Files.createDirectories(indexes.scratch().resolve(name));
    List<HumCorpus.LabelledHum> hums = hums();
    Collections.shuffle(hums, new Random(1));
    Map<String, Set<String>> singers = new HashMap<>();
    Map<String, HumCorpus.LabelledHum> chosen = new HashMap<>();
    List<String> catalog = new ArrayList<>(List.of("file,title"));
    for (HumCorpus.LabelledHum hum : hums) {
      Set<String> ofSong = singers.computeIfAbsent(hum.source(), unused -> new HashSet<>());
      if (ofSong.size() < SOLOS_PER_SONG && ofSong.add(hum.singer())) {
        String file = "hum" + chosen.size() + "x-" + hum.file().getFileName();
        Files.copy(hum.file(), folder.resolve(file), StandardCopyOption.REPLACE_EXISTING);
        chosen.put(file, hum);
        catalog.add(file + ",Song " + hum.source().replaceAll("\\W", "x"));
      }
    }
    Files.write(folder.resolve("catalog.csv"), catalog);
    List<TrialSong> songs = new ArrayList<>();
    for (var solo : read(name, folder).entrySet()) {
      HumCorpus.LabelledHum hum = Objects.requireNonNull(chosen.get(solo.getKey()));
      Melody opening =
          Excerpts.within(
              score(hum.source()),
              0,
              solo.getValue().features().contour().steps() * PitchContour.STEP_SECONDS);
      // Only MIR-QBSH's singers are known to start where the song does.
      songs.add(
          new TrialSong(
              solo.getValue(),
              hum.source(),
              hum.singer(),
              hum.set().equals("ioacas") ? Optional.empty() : Optional.of(opening)));
    }
    return songs;
  }

  List<HumCorpus.LabelledHum> hums() throws IOException {
    List<HumCorpus.LabelledHum> hums = new ArrayList<>();
    for (Split split : new TreeSet<>(splits)) {
      hums.addAll(HumCorpus.of(split, indexes.data()));
    }
    return hums;
  }

  private Melody score(String source) throws IOException {
    return FirstSong.melody(HumCorpus.catalog(indexes.data()).resolve(source));
  }

  private static List<TrialSong> written(Path index) throws IOException {
    return read(index).values().stream()
        .map(
            song ->
                new TrialSong(song, song.metadata().source(), "", Optional.of(song.lines().get(0))))
        .toList();
  }

  private Map<String, StoredSong> read(String name, Path... sources) throws IOException {
    return read(indexes.index(name, sources));
  }

  /** Returns an index's songs, in the order of their sources. */
  private static Map<String, StoredSong> read(Path index) throws IOException {
    Map<String, StoredSong> songs = new TreeMap<>();
    try (SongIndex open = SongIndex.open(index)) {
      open.songs().forEach(song -> songs.put(song.metadata().source(), song));
    }
    return songs;
  }
}
