package org.earworm.bench.sound;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.earworm.melody.Note;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.contour.SalienceMap;
import org.earworm.melody.contour.SalienceMap.SaliencePeak;

/**
 * Adds a poor singer's errors to a real hum: intervals that are too small, wrong pitches, uneven
 * lengths, and long notes or rests cut short. The hums that a fit may use have few such singers.
 */
public final class PoorSinger {
  private final PitchAndOnsets original;
  private final List<Float> pitches = new ArrayList<>();
  private final List<Onset> onsets = new ArrayList<>();
  private final List<List<SaliencePeak>> peaks = new ArrayList<>();

  private PoorSinger(PitchAndOnsets original) {
    this.original = original;
  }

  /** Returns a performance as a singer would give it whose errors are of random sizes. */
  public static PitchAndOnsets imitate(PitchAndOnsets performance, Random random) {
    double intervalScale = random.nextDouble(0.4, 1.1);
    double pitchErrorSemitones = random.nextDouble(0.1, 0.9);
    double logLengthError = random.nextDouble(0.15);
    double longNoteExponent = random.nextDouble(0.2, 1);
    List<Note> notes = performance.melody().notes();
    double meanSemitones = notes.stream().mapToDouble(Note::pitchSemitones).average().orElseThrow();
    double longSeconds = 2 * PitchTrack.seconds(performance.pitch().frames()) / notes.size();

    PoorSinger singer = new PoorSinger(performance);
    double error = 0;
    for (int i = 0, from = 0; i < notes.size(); i++) {
      int to =
          i + 1 < notes.size()
              ? PitchTrack.frameAt(notes.get(i + 1).onsetSeconds())
              : performance.pitch().frames();
      double semitones = notes.get(i).pitchSemitones();
      // A repeated note usually repeats its error. Otherwise half of the error carries over.
      if (i == 0 || Math.abs(semitones - notes.get(i - 1).pitchSemitones()) > 0.7) {
        error = error / 2 + pitchErrorSemitones * random.nextGaussian();
      }
      double excess = Math.max(1, PitchTrack.seconds(to - from) / longSeconds);
      singer.append(
          from,
          to,
          (float) (error + (intervalScale - 1) * (semitones - meanSemitones)),
          Math.exp(logLengthError * random.nextGaussian())
              * Math.pow(excess, longNoteExponent - 1));
      from = to;
    }
    return singer.performance();
  }

  /** Appends the original's frames {@code [from, to)}, transposed and stretched. */
  private void append(int from, int to, float semitones, double stretch) {
    int frames = Math.max(1, (int) Math.round((to - from) * stretch));
    for (int i = 0, previous = from - 1; i < frames; i++) {
      int frame = from + i * (to - from) / frames;
      if (original.pitch().isVoiced(frame)) {
        for (Onset onset : original.onsets()) {
          if (onset.frame() > previous && onset.frame() <= frame) {
            onsets.add(new Onset(pitches.size(), onset.probability()));
            break;
          }
        }
        previous = frame;
      }
      pitches.add(original.pitch().semitones(frame) + semitones);
      peaks.add(
          original.salience().frames().get(frame).stream()
              .map(peak -> new SaliencePeak(peak.semitones() + semitones, peak.probability()))
              .toList());
    }
  }

  private PitchAndOnsets performance() {
    float[] track = new float[pitches.size()];
    for (int frame = 0; frame < track.length; frame++) {
      track[frame] = pitches.get(frame);
    }
    return new PitchAndOnsets(new PitchTrack(track), onsets, new SalienceMap(peaks));
  }
}
