package org.earworm.bench.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.earworm.index.song.SongLabel;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.LeadSalience;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.symbolic.score.SongFields;

/**
 * Makes thousands of synthetic records from a few real ones. Each is what was heard of one real
 * record, in short pieces that are drawn at random. So it has that record's key, voice and
 * mishearings, and a new tune.
 */
final class SplicedRecords {
  private static final int PIECE_FRAMES = 30;
  private static final int PIECES = 40;
  private static final double PIECE_SECONDS = PIECE_FRAMES * LeadSalience.FRAME_SECONDS;

  /** A shorter record has so few pieces that their sequences repeat. */
  private static final int MIN_FRAMES = 8 * PIECE_FRAMES;

  private SplicedRecords() {}

  /** Splices those records that have no written melody, since no query is of them. */
  static List<TrialSong> of(List<TrialSong> records, int count) {
    List<StoredSong> sources =
        records.stream()
            .filter(song -> song.written().isEmpty())
            .map(TrialSong::stored)
            .filter(song -> song.features().salience().frames() >= MIN_FRAMES)
            .toList();
    Random random = new Random(1);
    return IntStream.rangeClosed(1, count)
        .mapToObj(number -> spliced(sources.get(number % sources.size()), number, random))
        .toList();
  }

  private static TrialSong spliced(StoredSong source, int number, Random random) {
    int[] starts =
        random.ints(PIECES, 0, source.features().salience().frames() - PIECE_FRAMES).toArray();
    List<IndexedMelody> lines = new ArrayList<>();
    for (Melody line : source.lines()) {
      PackedMelody notes = PackedMelody.of(notes(line, starts));
      lines.add(
          new IndexedMelody(number, lines.size(), SongOrigin.MIX, number, number, number, notes));
    }
    String name = "spliced " + number;
    SongLabel label = new SongLabel(name, "", "", name, false, SongFields.NONE);
    return new TrialSong(
        new StoredSong(
            new SongMetadata(lines.get(0).songId(), name, label),
            lines,
            features(source.features(), starts)),
        name,
        "",
        Optional.empty());
  }

  private static Melody notes(Melody line, int[] startFrames) {
    List<Note> notes = new ArrayList<>();
    for (int piece = 0; piece < startFrames.length; piece++) {
      for (Note note : line.notes()) {
        double onset = note.onsetSeconds() - startFrames[piece] * LeadSalience.FRAME_SECONDS;
        if (onset >= 0 && onset < PIECE_SECONDS - LeadSalience.FRAME_SECONDS) {
          notes.add(
              new Note(
                  piece * PIECE_SECONDS + onset,
                  Math.min(note.durationSeconds(), PIECE_SECONDS - onset),
                  note.pitchSemitones()));
        }
      }
    }
    return Melody.of(notes);
  }

  private static RecordingFeatures features(RecordingFeatures source, int[] startFrames) {
    float[][] salience = new float[PIECES * PIECE_FRAMES][LeadSalience.CLASSES];
    float[] contour = new float[salience.length * LeadSalience.STEPS_PER_FRAME];
    for (int frame = 0; frame < salience.length; frame++) {
      int from = startFrames[frame / PIECE_FRAMES] + frame % PIECE_FRAMES;
      for (int pitchClass = 0; pitchClass < LeadSalience.CLASSES; pitchClass++) {
        salience[frame][pitchClass] =
            source.salience().strength(from, pitchClass) / (float) LeadSalience.MAX_STRENGTH;
      }
      for (int step = 0; step < LeadSalience.STEPS_PER_FRAME; step++) {
        contour[frame * LeadSalience.STEPS_PER_FRAME + step] =
            source.contour().semitones(from * LeadSalience.STEPS_PER_FRAME + step);
      }
    }
    return new RecordingFeatures(false, 0, new PitchContour(contour), LeadSalience.of(salience));
  }
}
