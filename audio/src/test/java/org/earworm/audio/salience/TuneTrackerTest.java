package org.earworm.audio.salience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.earworm.audio.Instrument;
import org.earworm.audio.SyntheticAudio;
import org.earworm.audio.SyntheticAudio.Timbre;
import org.earworm.audio.network.ConvolutionKernel;
import org.earworm.audio.network.ScalarConvolution;
import org.earworm.audio.spectrum.NormalisedSignal;
import org.earworm.audio.spectrum.StereoSound;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the Java networks against the trainer's output, and on recordings of several windows. */
class TuneTrackerTest {
  private static final int RATE = 8000;

  static List<ConvolutionKernel> kernels() {
    return List.of(new ScalarConvolution(), ConvolutionKernel.fastest());
  }

  /** The sound of {@code test_sound} in {@code bench/training/export.py}. */
  private static float[] trainersSound() {
    int[] hertz = {220, 247, 247, 330, 294, 0};
    float[] samples = new float[148 * 160];
    for (int i = 0; i < samples.length; i++) {
      double t = i / (double) RATE;
      double swell = Math.sqrt(Math.abs(Math.sin(2 * Math.PI * t)));
      double sum = 0.1 * Math.sin(2 * Math.PI * 100 * t);
      for (int k = 1; k <= 8; k++) {
        sum += k <= 5 ? swell * Math.sin(2 * Math.PI * k * hertz[(int) (2 * t)] * t) / k : 0;
        sum += 0.3 * Math.sin(2 * Math.PI * k * (110 * t + 20 * t * t)) / k;
      }
      samples[i] = (float) sum;
    }
    return samples;
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void givesTheTrainersOutput(ConvolutionKernel kernel) throws IOException {
    List<double[]> rows = rows("trainer-output.tsv");
    List<FrameEstimate> frames =
        new TuneTracker(kernel).track(NormalisedSignal.of(trainersSound(), RATE), Instrument.ANY);
    assertThat(frames).hasSameSizeAs(rows);
    for (int i = 0; i < rows.size(); i++) {
      FrameEstimate frame = frames.get(i);
      assertThat(
              new double[] {
                frame.semitones(), frame.voicing(), frame.onset(), frame.talk(), frame.music()
              })
          .as("frame %d", i)
          .containsExactly(rows.get(i), within(0.005));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void theEnsembleNetworkGivesTheTrainersOutput(ConvolutionKernel kernel) throws IOException {
    HarmonicStack stack =
        new HarmonicStack(new LogSpectrum(NormalisedSignal.of(trainersSound(), RATE)));
    List<SalienceNetwork.Salience> maps =
        new SalienceNetwork(NetworkWeights.load("ensemble.bin"), 3, kernel)
            .apply(stack, 0, stack.frames());

    List<double[]> rows = rows("ensemble-output.tsv");
    assertThat(rows).hasSize(stack.frames());
    for (int i = 0; i < rows.size(); i++) {
      int frame = i;
      assertThat(
              maps.stream()
                  .mapToDouble(map -> 1 - map.posterior()[frame][stack.pitches()])
                  .toArray())
          .as("frame %d", i)
          .containsExactly(rows.get(i), within(0.005));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void theLeadNetworksGiveTheTrainersOutput(ConvolutionKernel kernel) throws IOException {
    float[] mid = trainersSound();
    float[] side = new float[mid.length];
    for (int i = 0; i < side.length; i++) {
      side[i] = 0.3f * mid[mid.length - 1 - i];
    }
    LeadTracker.Leads leads = new LeadTracker(kernel).track(new StereoSound(mid, side, RATE));

    List<double[]> rows = rows("lead-output.tsv");
    assertThat(leads.voice().frames()).hasSameSizeAs(rows);
    for (int i = 0; i < rows.size(); i++) {
      FrameEstimate voice = leads.voice().frames().get(i);
      FrameEstimate played = leads.instrument().frames().get(i);
      assertThat(
              new double[] {
                voice.semitones(),
                voice.voicing(),
                voice.onset(),
                played.semitones(),
                played.voicing(),
                played.onset()
              })
          .as("frame %d", i)
          .containsExactly(rows.get(i), within(0.005));
    }
  }

  private List<double[]> rows(String resource) throws IOException {
    try (var in = getClass().getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(row -> Arrays.stream(row.split("\t")).mapToDouble(Double::parseDouble).toArray())
          .toList();
    }
  }

  @Test
  void findsEveryNoteAcrossTheWindowsOfALongRecording() {
    double[] pitches = new Random(1).ints(150, 52, 66).asDoubleStream().toArray();
    NormalisedSignal signal =
        NormalisedSignal.of(SyntheticAudio.play(Timbre.HUM, RATE, pitches), RATE);
    Melody melody =
        NoteDecoder.decode(TuneTracker.fastest().track(signal, Instrument.ANY)).melody();
    assertThat(melody.notes().stream().mapToDouble(Note::pitchSemitones).toArray())
        .containsExactly(pitches, within(0.3));
  }
}
