package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.bench.corpus.ArrangementCorpus;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.InterferenceCorpus;
import org.earworm.bench.corpus.LabelledRecording;
import org.earworm.bench.corpus.Pop909Corpus;
import org.earworm.bench.corpus.SsvdCorpus;
import org.earworm.bench.fit.ClipFolder.Clip;
import org.earworm.bench.label.FrameLabels;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.melody.Melody;
import org.earworm.symbolic.score.Part;
import org.earworm.symbolic.vocal.Skyline;

/** Writes the voices, backings and instrumental leads that the lead networks are trained on. */
final class LeadTrainingClips {
  private static final int SAMPLE_RATE = 16_000;
  private static final int EXCERPT_COUNT = 1000;
  private static final int EXCERPT_SECONDS = 20;
  private static final int OTHER_SPEECH_COUNT = 500;
  private static final int MUSIC_SECONDS = 150;

  /** General MIDI programs that often carry the melody. */
  static final List<Integer> LEAD_PROGRAMS =
      List.of(
          0, 0, 0, 4, 11, 16, 18, 21, 22, 24, 25, 26, 27, 29, 30, 40, 40, 41, 42, 48, 52, 53, 53,
          54, 56, 56, 57, 59, 60, 61, 64, 65, 66, 66, 68, 71, 71, 73, 73, 75, 79, 80, 81);

  private LeadTrainingClips() {}

  static void write(Path data, ClipFolder clips) throws IOException {
    InterferenceCorpus corpus = InterferenceCorpus.forFitting(data);
    TrainingClips.addHums(data, clips);
    clips.add("sung", SsvdCorpus.training(data), Clip::of);
    List<Path> withWords = DataFiles.find(data.resolve("recordings/rated-singers"), ".ogg");
    clips.add("words", withWords, LeadTrainingClips::tracked);
    List<Path> speech = new ArrayList<>(corpus.otherSpeech());
    Collections.shuffle(speech, new Random(3));
    clips.add("speech", speech.subList(0, OTHER_SPEECH_COUNT), LeadTrainingClips::tracked);
    clips.add("read", corpus.readSpeech(), LeadTrainingClips::tracked);
    clips.addFiles(
        "music",
        corpus.bandMusic(),
        (file, wav) -> ExternalPrograms.decodeStart(file, MUSIC_SECONDS, 2, wav));

    List<Path> arrangements = ArrangementCorpus.files(data);
    List<Path> ballads = Pop909Corpus.trainingFiles(data);
    clips.addFiles(
        "backings",
        ClipFolder.generators(EXCERPT_COUNT, 6),
        (random, wav) -> {
          boolean needsDrums = random.nextDouble() < 0.7;
          List<Path> files = needsDrums || random.nextBoolean() ? arrangements : ballads;
          ArrangementExcerpt excerpt;
          do {
            excerpt = ArrangementExcerpt.random(files, EXCERPT_SECONDS, random);
          } while (needsDrums && !excerpt.hasDrums());
          writeStems(excerpt, random, wav, clips.folder());
        });
  }

  private static Clip tracked(Path voice) {
    Recording sound = DataFiles.recording(voice);
    return new Clip(sound, Optional.of(FrameLabels.ofVoice(sound)));
  }

  /** Writes the backing, and the melody and any riff under the same name in their own folders. */
  private static void writeStems(ArrangementExcerpt excerpt, Random random, Path wav, Path folder)
      throws IOException {
    Optional<Part> riff = excerpt.riff();
    List<Part> backing = new ArrayList<>(excerpt.backing());
    riff.ifPresent(backing::remove);
    Path font = SoloTrainingSet.pick(ExternalPrograms.FITTING_FONTS, random);
    ExternalPrograms.renderStereo(backing, font, SAMPLE_RATE, wav);

    double mean = ArrangementExcerpt.meanPitch(excerpt.melody().notes());
    int octaves = (int) Math.round((random.nextDouble(58, 76) - mean) / 12);
    Melody melody = Melody.of(Pop909Corpus.transposed(excerpt.melody().notes(), 12 * octaves));
    int program = SoloTrainingSet.pick(LEAD_PROGRAMS, random);
    Recording played = ExternalPrograms.render(melody, program, font, SAMPLE_RATE);
    writeLine(played, melody, folder.resolve("melodies").resolve(wav.getFileName()));
    if (riff.isPresent()) {
      writeLine(
          ExternalPrograms.render(List.of(riff.get()), font, SAMPLE_RATE, EXCERPT_SECONDS),
          Skyline.of(riff.get()),
          folder.resolve("riffs").resolve(wav.getFileName()));
    }
  }

  private static void writeLine(Recording sound, Melody line, Path wav) throws IOException {
    Files.createDirectories(wav.getParent());
    Clip.of(new LabelledRecording(sound, line.notes(), Instrument.ANY)).writeTo(wav);
  }
}
