package org.earworm.bench.corpus;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.symbolic.vocal.MelodySelection;

/** What bands and pianists play, of some splits. */
public record PlayedCorpus(Path data, Set<Split> splits) {
  /**
   * Returns the dance tunes of O'Neill, Ryan, Aird and Nottingham, as their sources in {@code
   * folk}.
   */
  public List<String> danceTunes() {
    Path folk = data.resolve("folk");
    return Stream.of("british-irish", "nottingham")
        .flatMap(book -> DataFiles.find(folk.resolve(book), ".mid").stream())
        .map(file -> folk.relativize(file).toString())
        .filter(source -> splits.contains(Split.of(source)))
        .toList();
  }

  public Melody danceTune(String source) {
    return MelodySelection.of(ArrangementCorpus.readMidi(data.resolve("folk").resolve(source)))
        .melody();
  }

  /** Returns real pianists' MIDI files, from ASAP (F. Foscarin and others). */
  public List<Path> pianists() {
    return inSplits("performances/piano/played", ".mid");
  }

  /** Returns the notes of real Irish players, as Beauguitte, Duggan and Kelleher labelled them. */
  public List<Melody> irishPlayers() {
    return inSplits("performances/irish", ".csv").stream()
        .map(PlayedCorpus::labelledNotes)
        .toList();
  }

  public static Melody labelledNotes(Path csv) {
    return Melody.of(
        DataFiles.readNumberRows(csv).stream()
            .map(row -> new Note(row[0], row[1], row[2]))
            .toList());
  }

  private List<Path> inSplits(String folder, String suffix) {
    return DataFiles.find(data.resolve(folder), suffix).stream()
        .filter(file -> splits.contains(Split.of(String.valueOf(file.getFileName()))))
        .toList();
  }
}
