package org.earworm.ranking.rerank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.LeadSalience;
import org.earworm.melody.contour.PianoRoll;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.text.NoteNames;
import org.earworm.ranking.align.Alignment;
import org.earworm.ranking.align.RankingQuery;
import org.junit.jupiter.api.Test;

/** Tests the features of a piano roll, on a piece for two hands. */
class RollRerankersTest {
  private static final Melody RIGHT =
      NoteNames.parse("E5 G5 C6:2 B5 A5 F5:2 D5 E5 G5:2 F#5 A5 D5:2");
  private static final Melody LEFT = NoteNames.parse("C3:2 E3:2 F3:2 D3:2 B2:2 G2:2 D3:2 F#3:2");
  private static final Melody STRANGER =
      NoteNames.parse("A2:2 C#3:2 Bb2:2 G#3:2 Eb3:2 A3:2 C3:2 B3:2");

  private static Melody played(Melody written, double stretch, int semitones) {
    return Melody.of(
        written.notes().stream()
            .map(
                note ->
                    new Note(
                        stretch * note.onsetSeconds(),
                        stretch * note.durationSeconds(),
                        note.pitchSemitones() + semitones))
            .toList());
  }

  private static RankingQuery bothHands(double stretch, int semitones) {
    Melody right = played(RIGHT, stretch, semitones);
    List<Note> notes = new ArrayList<>(right.notes());
    notes.addAll(played(LEFT, stretch, semitones).notes());
    return RankingQuery.heard(PianoRoll.of(right, notes)).orElseThrow();
  }

  private static Map<String, Double> features(
      RankingQuery query, RecordingFeatures recording, Melody... lines) {
    List<IndexedMelody> indexed =
        Stream.of(lines)
            .map(
                line -> new IndexedMelody(1, 0, recording.origin(), 0, 0, 0, PackedMelody.of(line)))
            .toList();
    PackedMelody notes = indexed.get(0).notes();
    Alignment alignment = query.aligner().trace(notes, query.aligner().scan(List.of(notes)).get(0));
    AlignedSong song =
        new AlignedSong(indexed.get(0), lines[0], alignment, alignment.score(), recording, indexed);
    Map<String, Double> features = new HashMap<>();
    Rerankers.of(query).forEach(reranker -> features.putAll(TestSongs.features(reranker, song)));
    return features;
  }

  @Test
  void theOtherHandIsEvidenceInAnyKeyAndTempo() {
    RankingQuery query = bothHands(1.3, -14);
    Map<String, Double> own = features(query, RecordingFeatures.NONE, RIGHT, LEFT);
    Map<String, Double> other = features(query, RecordingFeatures.NONE, RIGHT, STRANGER);

    assertThat(own.get("explained")).isCloseTo(1, within(0.01));
    assertThat(other.get("explained")).isCloseTo(12 / 20.0, within(0.01));
    assertThat(own.get("otherParts")).isGreaterThan(3);
    assertThat(other.get("otherParts")).isZero();
    assertThat(own).containsEntry("sameKey", 0.0).containsEntry("octaves", other.get("octaves"));
  }

  @Test
  void anOctaveAwayIsTheSameKeyButNotTheSamePitch() {
    assertThat(features(bothHands(1, 12), RecordingFeatures.NONE, RIGHT))
        .containsEntry("sameKey", 1.0)
        .containsEntry("samePitch", 0.0);
    assertThat(features(bothHands(1, 0), RecordingFeatures.NONE, RIGHT))
        .containsEntry("samePitch", 1.0);
  }

  @Test
  void theMelodyLiesOnItsOwnLineAndNotOnAnother() {
    double own = features(bothHands(0.8, 3), RecordingFeatures.NONE, RIGHT).get("salience");

    assertThat(own)
        .isGreaterThan(
            2 * features(bothHands(0.8, 3), RecordingFeatures.NONE, STRANGER).get("salience"));
  }

  @Test
  void onlyTheSameKeyAndTempoAreTheSameRecordingEvenIfItsLinesMissedTheTune() {
    Melody late =
        Melody.of(
            RIGHT.notes().stream()
                .map(
                    note ->
                        new Note(
                            note.onsetSeconds() + 20,
                            note.durationSeconds(),
                            note.pitchSemitones()))
                .toList());
    PitchContour contour = PitchContour.of(late, 800);
    RecordingFeatures mix =
        new RecordingFeatures(
            false, 0, contour, LeadSalience.of(LeadSalience.probabilitiesOf(contour)));

    assertThat(features(bothHands(1, 0), mix, STRANGER).get("sameRecording")).isGreaterThan(4);
    assertThat(features(bothHands(1, 1), mix, STRANGER).get("sameRecording")).isZero();
    assertThat(features(bothHands(1.5, 0), mix, STRANGER).get("sameRecording")).isLessThan(1);
  }
}
