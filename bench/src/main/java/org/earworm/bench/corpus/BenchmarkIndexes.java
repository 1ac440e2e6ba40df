package org.earworm.bench.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.earworm.indexer.Indexer;
import org.earworm.melody.Melody;
import org.earworm.symbolic.midi.MidiWriter;
import org.earworm.symbolic.vocal.MelodySelection;

/** Builds the indexes of the data sets in a scratch folder, each on first use. */
public record BenchmarkIndexes(Path data, Path scratch) {
  /** Returns the index of the hum catalog, which has 2,346 songs. */
  public Path humIndex() throws IOException {
    return index("hums", HumCorpus.catalog(data));
  }

  /** Returns the index of the hum catalog plus the folk tunes, 22,926 songs in all. */
  public Path largeIndex() throws IOException {
    return index("large", largeFolders().toArray(Path[]::new));
  }

  /** Returns the index of the large catalog plus Meertens and Hooktheory, 57,408 songs in all. */
  public Path realIndex() throws IOException {
    return index(
        "real",
        HumCorpus.catalog(data),
        data.resolve("folk"),
        data.resolve("collections/meertens"),
        data.resolve("collections/hooktheory"));
  }

  /** Returns the large index plus the scores of the piano pieces and of the real recordings. */
  public Path playedIndex() throws IOException {
    List<Path> sources = new ArrayList<>(largeFolders());
    sources.add(data.resolve("performances/piano/scores"));
    sources.addAll(DataFiles.find(data.resolve("records/hits"), ".mscz"));
    Path notes = Files.createDirectories(scratch.resolve("labelled-notes"));
    for (Path song : DataFiles.find(ProducedSongs.folder(data), ".opus")) {
      MidiWriter.write(ProducedSongs.melody(song), 0, notes.resolve(song.getFileName() + ".mid"));
    }
    for (Path played : DataFiles.find(data.resolve("performances/irish"), ".opus")) {
      Melody labelled = PlayedCorpus.labelledNotes(DataFiles.withSuffix(played, ".csv"));
      MidiWriter.write(labelled, 0, notes.resolve(played.getFileName() + ".mid"));
    }
    sources.add(notes);
    sources.addAll(DataFiles.find(data.resolve("recordings/played"), ".mid"));
    return index("played", sources.toArray(Path[]::new));
  }

  /** Returns the index of every real record, 159 in all. */
  public Path recordsIndex() throws IOException {
    return index("all-records", recordFiles().toArray(Path[]::new));
  }

  public List<Path> recordFiles() throws IOException {
    List<Path> files = new ArrayList<>(DataFiles.find(data.resolve("records"), ".opus"));
    files.addAll(DataFiles.find(ProducedSongs.folder(data), ".opus"));
    files.addAll(DataFiles.find(MixCorpus.karaoke(data).folder(), ".ogg"));
    return files;
  }

  /** Returns the source folders of the {@link #largeIndex} index. */
  public List<Path> largeFolders() {
    return List.of(HumCorpus.catalog(data), data.resolve("folk"));
  }

  public List<Melody> folkTunes() throws IOException {
    return DataFiles.find(data.resolve("folk"), ".mid").parallelStream()
        .map(file -> MelodySelection.of(ArrangementCorpus.readMidi(file)).melody())
        .toList();
  }

  Path indexFolder(String name) {
    return scratch.resolve(name + ".index");
  }

  /** Returns the index with the given name, and builds it from the folders if it does not exist. */
  public Path index(String name, Path... folders) throws IOException {
    Path index = indexFolder(name);
    if (!Files.exists(index)) {
      Indexer.index(List.of(folders), index, (done, files) -> {});
    }
    return index;
  }
}
