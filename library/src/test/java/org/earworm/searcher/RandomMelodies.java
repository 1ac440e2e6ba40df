package org.earworm.searcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.song.IndexEntry;
import org.earworm.index.song.SongLabel;
import org.earworm.index.song.SongMetadata;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.ParsonsDirection;
import org.earworm.melody.contour.PianoRoll;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.searcher.candidate.PreparedQuery;
import org.earworm.searcher.engine.SearchQuery;

/** Generates seeded random melodies, and queries and indexes from them. */
public final class RandomMelodies {
  private RandomMelodies() {}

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

  /** Simulates humming a melody, with pitch noise, uncertain onsets and false onsets. */
  public static PitchAndOnsets hummed(Melody melody, Random random) {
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
    return new PitchAndOnsets(new PitchTrack(pitches), onsets);
  }

  /** Returns the piano roll of a melody with random lower notes, on its onsets and between them. */
  public static RankingQuery accompanied(Melody melody, Random random) {
    List<Note> notes = new ArrayList<>(melody.notes());
    for (Note note : melody.notes()) {
      for (int other = random.nextInt(4); other > 0; other--) {
        notes.add(
            new Note(
                note.onsetSeconds() + random.nextInt(2) * note.durationSeconds() / 2,
                0.1,
                random.nextInt(30, 50)));
      }
    }
    return RankingQuery.heard(PianoRoll.of(melody, notes)).orElseThrow();
  }

  /** Builds and opens an index of songs, given as each source's lines. */
  public static MelodySearcher searcher(Path folder, Map<String, List<Melody>> songs)
      throws IOException {
    try (LuceneUpdate update = LuceneUpdate.begin(folder)) {
      for (var song : new TreeMap<>(songs).entrySet()) {
        update.put(entry(song.getKey(), song.getValue()));
      }
      update.commit();
    }
    return MelodySearcher.open(folder);
  }

  public static IndexEntry entry(String source, List<Melody> lines) {
    return IndexEntry.of(
        new SongMetadata(SongMetadata.idOf(source), source, SongLabel.of(source, "")),
        "",
        lines,
        RecordingFeatures.NONE);
  }

  /** Converts a passage to a query of the given kind. */
  static Query query(RankingQuery.QueryKind kind, Melody passage, Random random) {
    return new Query(
        SearchQuery.of(
            switch (kind) {
              case AUDIO -> PreparedQuery.audio(hummed(passage, random));
              case NOTES -> PreparedQuery.notes(passage);
              case PITCHES -> PreparedQuery.pitches(passage);
              case RHYTHM -> PreparedQuery.rhythm(passage);
              case PLAYERS, RECORD, CHORDS ->
                  PreparedQuery.heard(accompanied(passage, random), List.of());
              case CONTOUR -> PreparedQuery.contour(ParsonsDirection.of(passage));
            }));
  }
}
