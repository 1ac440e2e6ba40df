package org.earworm.bench.trial;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.earworm.bench.corpus.TypedQuerySimulator;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.QueryLength;
import org.earworm.melody.text.NoteNames;
import org.earworm.melody.text.ParsonsCode;
import org.earworm.melody.text.TapTimes;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.searcher.candidate.PreparedQuery;
import org.earworm.symbolic.archive.FirstSong;

/** Makes the trials' queries that are typed, tapped or read from a file. */
final class WrittenQueries {
  private static final int NOTES_PER_MISTAKE = 12;
  private static final int QUERIES_PER_WRONG_ENDING = 8;
  private static final int EXCERPTS_PER_PIECE = 3;

  private WrittenQueries() {}

  /** Simulates people who type 6 to 40 notes of the songs that were written down. */
  static List<TrialQuery> typed(RankingQuery.QueryKind kind, List<TrialSong> songs, int count) {
    List<TrialSong> written =
        songs.stream()
            .filter(song -> song.written().filter(notes -> notes.size() > 6).isPresent())
            .toList();
    Random random = new Random(kind.name().hashCode());
    List<TrialQuery> queries = new ArrayList<>();
    while (queries.size() < count) {
      TrialSong song = written.get(random.nextInt(written.size()));
      int length = (int) (6 * Math.pow(41 / 6.0, random.nextDouble()));
      List<Note> notes = Excerpts.ofNotes(song.written().orElseThrow(), length, random);
      queries.add(new TrialQuery(typed(kind, notes, random), song.tune(), ""));
    }
    return queries;
  }

  private static PreparedQuery typed(RankingQuery.QueryKind kind, List<Note> exact, Random random) {
    List<Note> notes = misremembered(exact, random);
    String code = TypedQuerySimulator.parsons(notes);
    Melody names = NoteNames.parse(TypedQuerySimulator.noteNames(notes));
    return switch (kind) {
      case CONTOUR -> PreparedQuery.contour(ParsonsCode.parse(code));
      case RHYTHM -> PreparedQuery.rhythm(TapTimes.parse(TypedQuerySimulator.taps(notes, random)));
      case PITCHES ->
          random.nextBoolean()
              ? PreparedQuery.pitches(names)
              : PreparedQuery.pitches(names).inAnyOctave(names);
      default -> PreparedQuery.notes(Melody.of(notes));
    };
  }

  /** Gives some notes a wrong pitch, leaves some out, and splits some in two. */
  private static List<Note> misremembered(List<Note> exact, Random random) {
    int lostFrom =
        random.nextInt(QUERIES_PER_WRONG_ENDING) == 0 ? exact.size() * 3 / 4 : exact.size();
    List<Note> notes = new ArrayList<>();
    for (int i = 0; i < exact.size(); i++) {
      Note note = exact.get(i);
      int mistake = i >= lostFrom ? 0 : random.nextInt(4 * NOTES_PER_MISTAKE);
      if (mistake < 2) {
        notes.addAll(TypedQuerySimulator.withWrongNote(List.of(note), random));
      } else if (mistake == 2 && note.durationSeconds() > 0.05) {
        double half = note.durationSeconds() / 2;
        notes.add(new Note(note.onsetSeconds(), half, note.pitchSemitones()));
        notes.add(new Note(note.onsetSeconds() + half, half, note.pitchSemitones()));
      } else if (mistake != 3 || i < QueryLength.MIN_NOTES) {
        notes.add(note);
      }
    }
    return notes;
  }

  /**
   * Simulates people who play 5 to 60 seconds of a song freely, with ornaments, into a MIDI file.
   */
  static List<TrialQuery> ornamented(List<TrialSong> songs, int count) {
    Random random = new Random(2);
    List<TrialQuery> queries = new ArrayList<>();
    while (queries.size() < count) {
      TrialSong song = songs.get(random.nextInt(songs.size()));
      Melody passage =
          Excerpts.ofSeconds(song.written().orElseThrow(), random.nextDouble(5, 60), random);
      if (passage.size() >= QueryLength.MIN_NOTES) {
        Melody played = played(Melody.of(misremembered(passage.notes(), random)), random);
        queries.add(new TrialQuery(PreparedQuery.notes(played), song.tune(), ""));
      }
    }
    return queries;
  }

  private static Melody played(Melody written, Random random) {
    double ornamentShare = random.nextDouble(0.3);
    double[] lengths = written.lengthsSeconds();
    List<Note> notes = new ArrayList<>();
    double onset = 0;
    for (int i = 0; i < lengths.length; i++) {
      double length = lengths[i] * Math.exp(0.12 * random.nextGaussian());
      double pitch = written.note(i).pitchSemitones();
      double grace = random.nextDouble() < ornamentShare ? Math.min(0.06, length / 3) : 0;
      if (grace > 0) {
        notes.add(new Note(onset, grace, pitch + random.nextInt(1, 5)));
      }
      notes.add(new Note(onset + grace, length - grace, pitch));
      onset += length;
    }
    return Melody.of(notes);
  }

  /** Returns the notes that were heard in hums, as a MIDI file of their transcription has them. */
  static List<TrialQuery> transcribed(List<TrialQuery> hums) {
    List<TrialQuery> queries = new ArrayList<>();
    for (TrialQuery hum : hums) {
      List<Note> notes =
          hum.prepared().rankingQuery().audio().orElseThrow().melody().notes().stream()
              .map(
                  note ->
                      new Note(
                          note.onsetSeconds(),
                          note.durationSeconds(),
                          Math.rint(note.pitchSemitones())))
              .toList();
      queries.add(new TrialQuery(PreparedQuery.notes(Melody.of(notes)), hum.tune(), hum.singer()));
    }
    return queries;
  }

  /** Returns real pianists' performances of some scores: whole, and 10 to 30 seconds of them. */
  static List<TrialQuery> pianists(List<TrialSong> scores, Path data) throws IOException {
    Random random = new Random(1);
    List<TrialQuery> queries = new ArrayList<>();
    for (TrialSong score : scores) {
      Melody whole =
          FirstSong.melody(data.resolve("performances/piano/played").resolve(score.tune()));
      for (int i = 0; i <= EXCERPTS_PER_PIECE; i++) {
        Melody played =
            i == 0 ? whole : Excerpts.ofSeconds(whole, random.nextDouble(10, 30), random);
        if (played.size() >= QueryLength.MIN_NOTES) {
          queries.add(new TrialQuery(PreparedQuery.notes(played), score.tune(), ""));
        }
      }
    }
    return queries;
  }
}
