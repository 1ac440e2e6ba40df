package org.earworm.bench.sound;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.earworm.audio.Recording;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.InterferenceCorpus;

/** Recorded speech, music, noise and rooms at the hums' sample rate, and ways to mix them in. */
public final class Interference {
  public static final int RATE = 8000;
  private static final int MUSIC_SECONDS = 90;
  private static final int BUZZ_HARMONICS = 12;

  private final List<float[]> talkers;
  private final List<float[]> noises;
  private final List<float[]> rooms;
  private final InterferenceCorpus corpus;
  private final List<float[]> pieces = new ArrayList<>();

  public Interference(InterferenceCorpus corpus) {
    talkers = load(corpus.readSpeech(), DataFiles::recording);
    this.corpus = corpus;
    noises = load(corpus.noise(), DataFiles::recording);
    rooms = load(corpus.rooms(), DataFiles::recording);
  }

  private static List<float[]> load(List<Path> files, Function<Path, Recording> decode) {
    return files.parallelStream().map(decode).map(Interference::atRate).toList();
  }

  /** Returns a recording's samples at {@link #RATE}. */
  public static float[] atRate(Recording sound) {
    return sound.sampleRate() == RATE
        ? sound.samples()
        : RoomSimulator.resample(sound.samples(), RATE / (double) sound.sampleRate());
  }

  public float[] talker(int length, Random random) {
    return excerpt(talkers, length, random);
  }

  /** Returns several talkers at once, all equally loud. */
  public float[] crowd(int count, int length, Random random) {
    float[] sum = new float[length];
    for (int i = 0; i < count; i++) {
      float[] talker = talker(length, random);
      addScaled(sum, talker, 1 / level(talker));
    }
    return sum;
  }

  /** Returns talkers who take turns of ten seconds. */
  float[] conversation(int length, Random random) {
    float[] talk = new float[length];
    for (int from = 0; from < length; from += 10 * RATE) {
      float[] talker = talker(Math.min(10 * RATE, length - from), random);
      double gain = 1 / level(talker);
      for (int i = 0; i < talker.length; i++) {
        talk[from + i] = (float) (gain * talker[i]);
      }
    }
    return talk;
  }

  /** Loads the music on first use, so that the other conditions do not need it installed. */
  synchronized float[] music(int length, Random random) {
    if (pieces.isEmpty()) {
      corpus
          .music()
          .forEach(file -> pieces.add(atRate(ExternalPrograms.decodeStart(file, MUSIC_SECONDS))));
    }
    return excerpt(pieces, length, random);
  }

  public float[] noise(int length, Random random) {
    return excerpt(noises, length, random);
  }

  /** Returns mains buzz: harmonics of 100 or 120 Hz that fall as 1/k. */
  static float[] buzz(int length, Random random) {
    double step = 2 * Math.PI * (random.nextBoolean() ? 100 : 120) / RATE;
    float[] buzz = new float[length];
    for (int k = 1; k <= BUZZ_HARMONICS; k++) {
      double phase = random.nextDouble(2 * Math.PI);
      for (int i = 0; i < length; i++) {
        buzz[i] += (float) (Math.sin(k * step * i + phase) / k);
      }
    }
    return buzz;
  }

  /** Convolves a sound with a measured impulse response. */
  public float[] inRoom(float[] dry, Random random) {
    float[] response = rooms.get(random.nextInt(rooms.size()));
    int size = 2 * Integer.highestOneBit(dry.length + response.length);
    FastFourierTransformer fft = new FastFourierTransformer(DftNormalization.STANDARD);
    Complex[] product = fft.transform(padded(dry, size), TransformType.FORWARD);
    Complex[] room = fft.transform(padded(response, size), TransformType.FORWARD);
    Arrays.setAll(product, bin -> product[bin].multiply(room[bin]));
    Complex[] convolved = fft.transform(product, TransformType.INVERSE);
    float[] wet = new float[dry.length];
    for (int i = 0; i < wet.length; i++) {
      wet[i] = (float) convolved[i].getReal();
    }
    return wet;
  }

  private static double[] padded(float[] samples, int size) {
    double[] padded = new double[size];
    Arrays.setAll(padded, i -> i < samples.length ? samples[i] : 0);
    return padded;
  }

  /** Returns part of a random sound, which starts again if it is too short. */
  private static float[] excerpt(List<float[]> sounds, int length, Random random) {
    float[] sound = sounds.get(random.nextInt(sounds.size()));
    int start = random.nextInt(Math.max(sound.length - length, sound.length / 2));
    float[] excerpt = new float[length];
    for (int i = 0; i < length; i++) {
      excerpt[i] = sound[(start + i) % sound.length];
    }
    return excerpt;
  }

  /** Returns a tune with each of the other sounds added, that many decibels below it. */
  public static float[] mix(float[] tune, double snrDecibels, float[]... others) {
    float[] sum = tune.clone();
    for (float[] other : others) {
      addScaled(sum, other, level(tune) / level(other) / Math.pow(10, snrDecibels / 20));
    }
    return sum;
  }

  static void addScaled(float[] sum, float[] sound, double gain) {
    for (int i = 0; i < sound.length; i++) {
      sum[i] += (float) (gain * sound[i]);
    }
  }

  /**
   * Returns the RMS over the 50 ms frames that are within 20 dB of the loud ones (the 95th
   * percentile), so that pauses do not count.
   */
  public static double level(float[] samples) {
    int frame = RATE / 20;
    double[] powers = new double[samples.length / frame];
    for (int i = 0; i < powers.length * frame; i++) {
      powers[i / frame] += (double) samples[i] * samples[i] / frame;
    }
    Arrays.sort(powers);
    double threshold = powers[powers.length * 95 / 100] / 100;
    return Math.sqrt(
        1e-20 + Arrays.stream(powers).filter(p -> p >= threshold).average().orElseThrow());
  }
}
