package org.earworm.searcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.earworm.indexer.store.Entry;
import org.earworm.indexer.store.IndexUpdate;
import org.earworm.indexer.store.Song;
import org.earworm.indexer.title.Label;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.Direction;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.Performance;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.pack.Imprint;
import org.earworm.melody.rank.Clue;
import org.earworm.searcher.candidate.Question;

/** Seeded random music, and indexes of it. */
public final class Tunes {
  private Tunes() {}

  public static Melody random(int size, Random random) {
    List<Note> notes = new ArrayList<>();
    double onset = 0;
    int pitch = 65;
    while (notes.size() < size) {
      double length = 0.25 * random.nextInt(1, 5);
      pitch = Math.max(50, Math.min(80, pitch + random.nextInt(-4, 5)));
      notes.add(new Note(onset, length, pitch));
      onset += length;
    }
    return Melody.of(notes);
  }

  /** A wobbly performance of a melody, with doubtful and false onsets. */
  public static Performance hummed(Melody melody, Random random) {
    double start = melody.note(0).onsetSeconds();
    float[] pitches =
        new float[PitchTrack.frameAt(melody.note(melody.size() - 1).endSeconds() - start)];
    Arrays.fill(pitches, Float.NaN);
    List<Onset> onsets = new ArrayList<>();
    for (Note note : melody.notes()) {
      int from = PitchTrack.frameAt(note.onsetSeconds() - start);
      int to = PitchTrack.frameAt(note.endSeconds() - start) - 3;
      double sung = note.pitchSemitones() - 7.4 + 0.3 * random.nextGaussian();
      for (int frame = from; frame < to; frame++) {
        pitches[frame] = (float) (sung + 0.2 * random.nextGaussian());
      }
      onsets.add(new Onset(from, random.nextDouble(0.45, 1)));
      if (random.nextInt(4) == 0) {
        onsets.add(new Onset((from + to) / 2, random.nextDouble(0.06, 0.45)));
      }
    }
    return new Performance(new PitchTrack(pitches), onsets);
  }

  /** Opens a new index of songs by source, each with its lines. */
  public static MelodySearcher searcher(Path folder, Map<String, List<Melody>> songs)
      throws IOException {
    try (IndexUpdate update = IndexUpdate.begin(folder)) {
      for (var song : new TreeMap<>(songs).entrySet()) {
        update.put(entry(song.getKey(), song.getValue()));
      }
      update.commit();
    }
    return MelodySearcher.open(folder);
  }

  public static Entry entry(String source, List<Melody> lines) {
    return Entry.of(
        new Song(Song.idOf(source), source, Label.of(source, "")), "", lines, Imprint.NONE);
  }

  /** A passage as a query of one kind. */
  static Query query(Clue.Kind kind, Melody passage, Random random) {
    return new Query(
        switch (kind) {
          case HEARD -> Question.heard(hummed(passage, random));
          case NOTES -> Question.notes(passage);
          case PITCHES -> Question.pitches(passage);
          case RHYTHM -> Question.rhythm(passage);
          case CONTOUR -> Question.contour(Direction.of(passage));
        });
  }
}
