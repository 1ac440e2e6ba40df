package org.earworm.bench.fit;

import static org.earworm.bench.fit.SoloTrainingSet.pick;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.earworm.audio.file.WavWriter;
import org.earworm.bench.corpus.ArrangementCorpus;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.InterferenceCorpus;
import org.earworm.bench.corpus.PlayedCorpus;
import org.earworm.bench.corpus.Pop909Corpus;
import org.earworm.bench.corpus.Split;
import org.earworm.bench.sound.EnsembleTake;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.bench.sound.PianoExcerpt;
import org.earworm.bench.sound.SessionSimulator;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.symbolic.score.Part;

/** Writes the sessions, pianists and arrangements that the ensemble network is trained on. */
final class EnsembleTrainingClips {
  private static final int SESSIONS = 640;
  private static final int PIANISTS = 480;
  private static final int ARRANGEMENTS = 380;
  private static final double SECONDS = 20;

  private EnsembleTrainingClips() {}

  static void write(Path data, ClipFolder clips) throws IOException {
    InterferenceCorpus sounds = InterferenceCorpus.forFitting(data);
    Function<Path, ClipFolder.Clip> decode =
        file -> ClipFolder.Clip.unlabelled(DataFiles.recording(file));
    clips.add("speech", sounds.readSpeech(), decode);
    clips.add("noise", sounds.noise(), decode);
    clips.add("rooms", sounds.rooms(), decode);

    PlayedCorpus played = new PlayedCorpus(data, Set.of(Split.TRAINING));
    List<String> tunes = played.danceTunes();
    List<Melody> real = played.irishPlayers();
    addTakes(
        clips,
        "sessions",
        SESSIONS,
        (random, font) ->
            new SessionSimulator(SECONDS, random)
                .play(
                    random.nextInt(6) == 0
                        ? pick(real, random)
                        : played.danceTune(pick(tunes, random)),
                    random.nextInt(1, 6),
                    random.nextInt(4) > 0,
                    font));
    List<Path> pianists = played.pianists();
    addTakes(
        clips,
        "pianists",
        PIANISTS,
        (random, font) ->
            PianoExcerpt.random(pick(pianists, random), SECONDS, random).render(font));
    List<Path> arrangements = ArrangementCorpus.files(data);
    List<Path> ballads = Pop909Corpus.trainingFiles(data);
    addTakes(
        clips,
        "arrangements",
        ARRANGEMENTS,
        (random, font) -> arranged(random.nextInt(4) == 0 ? ballads : arrangements, font, random));
  }

  private static EnsembleTake arranged(List<Path> files, Path font, Random random) {
    ArrangementExcerpt excerpt = ArrangementExcerpt.random(files, SECONDS, random);
    double mean = ArrangementExcerpt.meanPitch(excerpt.melody().notes());
    int octaves = (int) Math.round((random.nextDouble(60, 78) - mean) / 12);
    List<Note> melody = Pop909Corpus.transposed(excerpt.melody().notes(), 12 * octaves);
    Part.PartSound sound =
        new Part.PartSound(false, pick(LeadTrainingClips.LEAD_PROGRAMS, random), 0.8, 0.8, 0);
    return EnsembleTake.render(
        melody,
        List.of(new Part(0, 0, "", sound, melody)),
        excerpt.backing(),
        random.nextDouble(-4, 4),
        font,
        SECONDS);
  }

  /** Writes each take beside its notes: onset, duration, pitch, and 1 for those of the melody. */
  private static void addTakes(
      ClipFolder clips, String kind, int count, BiFunction<Random, Path, EnsembleTake> performer)
      throws IOException {
    clips.addFiles(
        kind,
        ClipFolder.generators(count, kind.hashCode()),
        (random, wav) -> {
          EnsembleTake take = performer.apply(random, pick(ExternalPrograms.FITTING_FONTS, random));
          Files.write(wav, WavWriter.bytes(take.sound()));
          Files.write(
              DataFiles.withSuffix(wav, ".notes"),
              Stream.concat(rows(take.melody(), 1), rows(take.notes(), 0)).toList());
        });
  }

  private static Stream<String> rows(List<Note> notes, int flag) {
    return notes.stream()
        .map(
            note ->
                note.onsetSeconds()
                    + " "
                    + note.durationSeconds()
                    + " "
                    + note.pitchSemitones()
                    + " "
                    + flag);
  }
}
