package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.Transcriber;
import org.earworm.audio.spectrum.Spectrogram;
import org.earworm.bench.corpus.Arrangements;
import org.earworm.bench.corpus.Hums;
import org.earworm.bench.corpus.PopSongs;
import org.earworm.bench.corpus.SungNotes;
import org.earworm.bench.corpus.Take;
import org.earworm.bench.sound.Crooner;
import org.earworm.bench.sound.Programs;
import org.earworm.bench.sound.Room;
import org.earworm.indexer.score.Part;
import org.earworm.indexer.source.Piece;
import org.earworm.indexer.vocal.Lineup;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;

/**
 * The mixes that the lead's networks learn from. The bands are rendered from arrangements. The lead
 * is a real voice, or the arrangement's own melody, rendered or crooned.
 */
final class MixRehearsal {
  private static final int RATE = 16_000;
  private static final double SECONDS = 12;
  private static final int BANDS = 360;
  private static final int MIXES = 1300;
  private static final int MIN_LEAD_NOTES = 12;

  /** General MIDI programs that often carry a tune. */
  private static final List<Integer> LEADS =
      List.of(
          0, 0, 11, 21, 22, 24, 26, 29, 40, 52, 53, 53, 54, 56, 64, 65, 66, 68, 71, 73, 75, 79, 80);

  /** A mix with the notes of its lead, and that lead alone. */
  record Mix(Take take, Recording lead) {}

  /** Some seconds of an arrangement: its melody, and the sound of all else. */
  private record Band(Melody melody, Recording backing) {}

  private MixRehearsal() {}

  static List<Mix> mixes(Path data) throws IOException {
    List<Path> files = Arrangements.files(data);
    List<Band> bands = Rehearsal.seeded(BANDS, 6, random -> band(files, random));
    List<Take> sung = SungNotes.fitting(data);
    List<Take> hummed =
        Hums.all(data).stream()
            .filter(hum -> hum.set().equals("mir-qbsh"))
            .limit(140)
            .map(Hums.Hum::recording)
            .map(
                hum ->
                    new Take(
                        hum, Transcriber.transcribe(hum, Instrument.ANY).notes(), Instrument.VOICE))
            .toList();
    return Rehearsal.seeded(
        MIXES,
        7,
        random -> {
          Band band = Rehearsal.pick(bands, random);
          double kind = random.nextDouble();
          Take lead =
              kind < 0.72
                  ? voice(kind < 0.5 ? sung : hummed, random)
                  : ownLead(band.melody(), kind < 0.8, random);
          double decibels = kind < 0.8 ? random.nextDouble(-8, 6) : random.nextDouble(-1, 8);
          Recording backing = Room.thin(band.backing(), random.nextDouble(10, 120));
          return new Mix(
              lead.withSound(Room.mix(Room.any(lead.recording(), random), backing, decibels)),
              lead.recording());
        });
  }

  private static Band band(List<Path> files, Random random) {
    while (true) {
      if (Arrangements.pieces(Rehearsal.pick(files, random)).get(0) instanceof Piece.Read song
          && song.lineup().parts().size() >= 3
          && !song.lineup().lines().isEmpty()) {
        List<Note> tune = song.lineup().melody().notes();
        double from = Rehearsal.pick(tune, random).onsetSeconds() - 0.5;
        List<Part> others = backing(song.lineup(), from);
        if (cut(tune, from).size() >= MIN_LEAD_NOTES && others.size() >= 2) {
          Recording backing = Programs.render(others, font(random), RATE, SECONDS);
          if (!Spectrogram.of(backing.samples(), RATE).isSilent()) {
            return new Band(Melody.of(cut(tune, from)), backing);
          }
        }
      }
    }
  }

  private static List<Part> backing(Lineup lineup, double from) {
    return lineup.parts().stream()
        .filter(
            choice -> choice.role() != Lineup.Role.MELODY && choice.role() != Lineup.Role.DOUBLE)
        .map(Lineup.Choice::part)
        .filter(part -> !cut(part.notes(), from).isEmpty())
        .map(part -> new Part(0, 0, "", part.sound(), cut(part.notes(), from)))
        .toList();
  }

  private static List<Note> cut(List<Note> notes, double from) {
    return notes.stream()
        .filter(note -> note.onsetSeconds() >= from && note.onsetSeconds() < from + SECONDS - 0.5)
        .map(
            note ->
                new Note(
                    note.onsetSeconds() - from,
                    Math.min(note.durationSeconds(), from + SECONDS - note.onsetSeconds()),
                    note.pitchSemitones()))
        .toList();
  }

  /** Part of a real take, at another speed. Low voices are the hardest, so they get their share. */
  private static Take voice(List<Take> takes, Random random) {
    double wanted = 44 + 28 * Math.pow(random.nextDouble(), 1.5);
    Take whole =
        Stream.generate(() -> Rehearsal.pick(takes, random))
            .limit(6)
            .min(Comparator.comparingDouble(take -> Math.abs(meanPitch(take.notes()) - wanted)))
            .orElseThrow();
    double semitones = Math.max(-7, Math.min(5, wanted - meanPitch(whole.notes())));
    int rate = whole.recording().sampleRate();
    double from = random.nextDouble() * Math.max(0, whole.recording().seconds() - SECONDS);
    float[] part =
        Arrays.copyOfRange(
            whole.recording().samples(), (int) (from * rate), (int) ((from + SECONDS) * rate));
    Recording sound = new Recording(Room.resample(part, RATE / (double) rate), RATE);
    return new Take(sound, cut(whole.notes(), from), Instrument.VOICE)
        .faster(Math.pow(2, semitones / 12));
  }

  private static Take ownLead(Melody melody, boolean crooned, Random random) {
    int octaves =
        (int)
            Math.round(((crooned ? random.nextInt(48, 64) : 68) - meanPitch(melody.notes())) / 12);
    Melody moved = Melody.of(PopSongs.transposed(melody.notes(), 12 * octaves));
    Recording sound =
        crooned
            ? Crooner.sing(moved, random.nextInt(8, 24), random)
            : Programs.render(moved, Rehearsal.pick(LEADS, random), font(random), RATE);
    return new Take(sound, moved.notes(), crooned ? Instrument.VOICE : Instrument.WIND);
  }

  private static double meanPitch(List<Note> notes) {
    return notes.stream().mapToDouble(Note::pitchSemitones).average().orElseThrow();
  }

  private static Path font(Random random) {
    return random.nextBoolean() ? Programs.LARGE_FONT : Programs.SMALL_FONT;
  }
}
