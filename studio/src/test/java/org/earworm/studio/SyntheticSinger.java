package org.earworm.studio;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.earworm.audio.Recording;
import org.earworm.audio.pitch.EqualTemperament;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.text.NoteNames;

/** Synthesises sung takes with controlled pitch and timing errors. */
final class SyntheticSinger {
  static final int RATE = 16_000;
  static final String TWINKLE =
      "C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2 G4 G4 F4 F4 E4 E4 D4:2 G4 G4 F4 F4 E4 E4 D4:2 C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2";
  static final String WALTZ =
      "A3:2 C4 D4:2 E4 F4:1.5 E4:0.5 D4 B3:2 G3 C4:2 A3 A3:1.5 G#3:0.5 A3 B3:2 G#3 E3:2 A3 C4:2 D4 E4:1.5 F4:0.5 E4 C4:1.5 B3:0.5 A3 G#3:1.5 F#3:0.5 G#3 A3:3 A3:3";

  private SyntheticSinger() {}

  /**
   * Returns the named notes at a tempo, starting at one second. The two functions give each note's
   * pitch and time offset by its index.
   */
  static Melody notes(
      String names, double tempo, IntToDoubleFunction semitones, IntToDoubleFunction seconds) {
    List<Note> written = NoteNames.parse(names).notes();
    return Melody.of(
        IntStream.range(0, written.size())
            .mapToObj(
                i ->
                    new Note(
                        1 + written.get(i).onsetSeconds() * 120 / tempo + seconds.applyAsDouble(i),
                        written.get(i).durationSeconds() * 96 / tempo,
                        written.get(i).pitchSemitones() + semitones.applyAsDouble(i)))
            .toList());
  }

  static Take sing(String names, double tempo, double semitones) {
    return Take.of(render(notes(names, tempo, i -> semitones, i -> 0)));
  }

  static Recording render(Melody melody) {
    float[] samples = new float[(int) ((melody.note(melody.size() - 1).endSeconds() + 0.5) * RATE)];
    for (Note note : melody.notes()) {
      double phase = 0;
      for (int i = 0, length = (int) (note.durationSeconds() * RATE); i < length; i++) {
        phase += 2 * Math.PI * EqualTemperament.hertz(note.pitchSemitones()) / RATE;
        samples[(int) (note.onsetSeconds() * RATE) + i] +=
            (float)
                (Math.min(1, Math.min(i, length - i) / 200.0)
                    * (Math.sin(phase) + Math.sin(2 * phase) / 2));
      }
    }
    return new Recording(samples, RATE);
  }

  /** Returns brief syllables, in each of which the pitch and two formants glide. */
  static Recording talk() {
    Random random = new Random(1);
    float[] samples = new float[8 * RATE];
    for (int start = 0; start < 7 * RATE; ) {
      int length = RATE / 8 + random.nextInt(RATE / 8);
      double pitch = 110 + 60 * random.nextDouble();
      double glide = 0.8 * random.nextDouble() - 0.5;
      double vowel = random.nextDouble();
      double phase = 0;
      for (int i = 0; i < length; i++) {
        double time = i / (double) length;
        double hertz = pitch * (1 + glide * time);
        double opening = vowel + (1 - 2 * vowel) * time;
        phase += 2 * Math.PI * hertz / RATE;
        for (int harmonic = 1; harmonic < 20; harmonic++) {
          double low = (harmonic * hertz - 300 - 450 * opening) / 100;
          double high = (harmonic * hertz - 2200 + 1100 * opening) / 150;
          samples[start + i] +=
              (float)
                  (0.2
                      * Math.sin(Math.PI * time)
                      * Math.sin(harmonic * phase)
                      * (1 / (1 + low * low) + 0.4 / (1 + high * high)));
        }
      }
      start += length + random.nextInt(RATE / 16);
    }
    return new Recording(samples, RATE);
  }
}
