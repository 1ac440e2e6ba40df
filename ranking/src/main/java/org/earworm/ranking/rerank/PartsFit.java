package org.earworm.ranking.rerank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.earworm.melody.Note;
import org.earworm.melody.contour.NoteLattice;
import org.earworm.melody.contour.PianoRoll;
import org.earworm.melody.numeric.Floats;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.ranking.align.RankingQuery;

/**
 * Whether the notes of all of a song's lines are struck in a piano roll, each in its own octave. A
 * pianist or a band plays the accompaniment too, and a tune that fits by chance has none.
 */
final class PartsFit implements Reranker {
  /** A note is looked for within this time of where the alignment puts it. */
  private static final double NEAR_SECONDS = 0.07;

  /** Between two aligned notes, that grows by this share of the time to the nearer. */
  private static final double RUBATO = 0.2;

  /** The share of a song's notes that are not played, or not heard. */
  private static final double MISSING_SHARE = 0.3;

  private static final int MAX_OCTAVES = 3;

  private final RankingQuery query;
  private final NoteLattice lattice;
  private final double[] times;

  /** For each onset and pitch, the probability that a note is struck. */
  private final float[][] struck;

  /** For each pitch, that probability at an onset by chance. */
  private final float[] chance = new float[PianoRoll.PITCHES];

  private final double total;

  /** The sum of some notes' log-likelihood ratios, and the query's notes that they account for. */
  private record Evidence(double logRatio, double explained) {}

  PartsFit(RankingQuery query, NoteLattice lattice) {
    this.query = query;
    this.lattice = lattice;
    times = lattice.onsets().stream().mapToDouble(NoteLattice.RollOnset::seconds).toArray();
    struck = new float[times.length][PianoRoll.PITCHES];
    for (int onset = 0; onset < times.length; onset++) {
      for (int pitch = 0; pitch < PianoRoll.PITCHES; pitch++) {
        struck[onset][pitch] =
            Math.min(
                1,
                Math.max(
                    lattice.onsets().get(onset).any()[pitch],
                    lattice.onsets().get(onset).melody()[pitch]));
      }
      Floats.addTo(chance, struck[onset]);
    }
    total = Floats.sum(chance);
    for (int pitch = 0; pitch < chance.length; pitch++) {
      chance[pitch] = (float) ((0.6 * chance[pitch] + 0.4 * total / 36) / times.length);
    }
  }

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    TimeMap toSong = TimeMap.toSong(lattice, song);
    Set<Long> seen = new HashSet<>();
    List<Note> own = inQueryTime(song.line(), toSong, seen);
    List<Note> others = new ArrayList<>();
    song.lines().forEach(line -> others.addAll(inQueryTime(line, toSong, seen)));
    double[] anchors =
        song.alignment().spans().stream().mapToDouble(span -> times[span.fromOnset()]).toArray();

    int key = query.transposition(song.line(), song.alignment());
    int shift = key;
    Evidence ofOwn = new Evidence(Double.NEGATIVE_INFINITY, 0);
    for (int semitones = key - 12 * MAX_OCTAVES; semitones < 12 * MAX_OCTAVES; semitones += 12) {
      Evidence evidence = evidence(own, semitones, anchors);
      if (evidence.logRatio > ofOwn.logRatio) {
        ofOwn = evidence;
        shift = semitones;
      }
    }
    Evidence ofOthers = evidence(others, shift, anchors);
    double root = Math.sqrt(times.length);
    return List.of(
        new RankingFeature(
            "octaves",
            ofOwn.logRatio / root,
            "whether the line's notes are struck in their own octaves"),
        new RankingFeature(
            "otherParts",
            Math.max(0, ofOthers.logRatio) / root,
            "whether those of the song's other lines are"),
        new RankingFeature(
            "explained",
            (ofOwn.explained + ofOthers.explained) / total,
            "the share of the query's notes that the song has"),
        new RankingFeature("sameKey", key == 0 ? 1 : 0, "whether the query is in the song's key"),
        new RankingFeature(
            "samePitch", shift == 0 ? 1 : 0, "whether it is also in the song's octave"));
  }

  /** Returns a line's notes that fall within the query, apart from those that were seen before. */
  private List<Note> inQueryTime(IndexedMelody line, TimeMap toSong, Set<Long> seen) {
    TimeMap toQuery = toSong.inverse();
    double from = toSong.apply(times[0] - NEAR_SECONDS);
    double to = toSong.apply(times[times.length - 1] + NEAR_SECONDS);
    int[] pitches = line.notes().nearestKeys();
    int[] lengths = line.notes().lengthsMillis();
    List<Note> notes = new ArrayList<>();
    long millis = line.notes().firstOnsetMillis();
    for (int note = 0; note < pitches.length && millis < 1000 * to; millis += lengths[note++]) {
      if (millis >= 1000 * from && seen.add(millis * PianoRoll.PITCHES + pitches[note])) {
        notes.add(
            new Note(Math.max(0, toQuery.apply(millis / 1000.0)), 1, Math.min(127, pitches[note])));
      }
    }
    return notes;
  }

  private Evidence evidence(List<Note> notes, int semitones, double[] anchors) {
    double logRatio = 0;
    double explained = 0;
    for (Note note : notes) {
      int pitch =
          Math.max(0, Math.min(PianoRoll.PITCHES - 1, (int) note.pitchSemitones() + semitones));
      double seconds = note.onsetSeconds();
      int anchor = Math.min(anchors.length - 1, firstFrom(anchors, seconds));
      double distance =
          Math.min(
              Math.abs(anchors[anchor] - seconds),
              Math.abs(anchors[Math.max(0, anchor - 1)] - seconds));
      double reach = NEAR_SECONDS + RUBATO * Math.min(2, distance);
      double best = 0;
      int tried = 0;
      for (int onset = firstFrom(times, seconds - reach);
          onset < times.length && times[onset] <= seconds + reach;
          onset++, tried++) {
        best = Math.max(best, struck[onset][pitch]);
      }
      explained += best;
      logRatio +=
          Math.log(
              MISSING_SHARE
                  + (1 - MISSING_SHARE) * best / Math.min(1, chance[pitch] * Math.max(1, tried)));
    }
    return new Evidence(logRatio, explained);
  }

  private static int firstFrom(double[] sorted, double value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found : -found - 1;
  }
}
