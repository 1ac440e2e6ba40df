package org.earworm.indexer.midi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;

/**
 * The music of one file.
 *
 * @param title the file's own, or empty
 * @param parts all but the drums
 */
public record Arrangement(String title, List<Part> parts) {
  private static final Pattern MELODY_NAME =
      Pattern.compile("melod|vocal|voice|lead|sopran", Pattern.CASE_INSENSITIVE);

  private static final double SINGABLE_SEMITONES = 70;

  /** A part with fewer notes is an ornament rather than a tune. */
  private static final double FULL_NOTES = 40;

  /** Each part as one line, the likeliest melody first. */
  public List<Melody> lines() {
    record Rated(Melody line, double score) {}
    List<Rated> rated = new ArrayList<>();
    for (Part part : parts) {
      Melody line = part.line();
      rated.add(new Rated(line, melodyScore(part, line)));
    }
    rated.sort(Comparator.comparingDouble(Rated::score).reversed());
    return rated.stream().map(Rated::line).toList();
  }

  /** A rule of thumb: a melody is one note at a time, singable, stepwise, and may be so named. */
  private static double melodyScore(Part part, Melody line) {
    List<Note> notes = line.notes();
    double meanPitch = notes.stream().mapToDouble(Note::pitchSemitones).average().orElse(0);
    int steps = 0;
    for (int i = 1; i < notes.size(); i++) {
      double size = Math.abs(notes.get(i).pitchSemitones() - notes.get(i - 1).pitchSemitones());
      steps += size > 0 && size <= 4 ? 1 : 0;
    }
    return notes.size() / (double) part.notes().size()
        + steps / (double) notes.size()
        + 2 * Math.min(1, notes.size() / FULL_NOTES)
        - Math.abs(meanPitch - SINGABLE_SEMITONES) / 12
        + (MELODY_NAME.matcher(part.name()).find() ? 1 : 0);
  }
}
