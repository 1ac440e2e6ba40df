package org.earworm.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.earworm.audio.Recording;
import org.earworm.audio.file.WavWriter;
import org.earworm.audio.pitch.EqualTemperament;
import org.earworm.indexer.Indexer;

/**
 * Runs one search for a synthetic hum, so that the JVM can list the classes that a search loads.
 * The launcher makes a class-data archive from that list.
 */
public final class ClassDataTraining {
  private static final int SAMPLE_RATE = 8000;
  private static final int NOTE_SAMPLES = SAMPLE_RATE / 2;
  private static final int[] TWINKLE = {57, 57, 64, 64, 66, 66, 64, 62, 62, 61, 61};

  private ClassDataTraining() {}

  /** The arguments are a folder of songs, and an empty folder to work in. */
  public static void main(String[] args) throws IOException {
    Path index = Path.of(args[1], "index");
    Indexer.index(List.of(Path.of(args[0])), index, (done, files) -> {});
    Path hum = Files.write(Path.of(args[1], "hum.wav"), WavWriter.bytes(hum()));
    Terminal discarding =
        new Terminal(
            new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()), false);
    Earworm.run(
        discarding,
        Installation.current(),
        "search",
        "--json",
        "--candidates",
        "100",
        "--index",
        index.toString(),
        hum.toString());
    Earworm.main(
        new String[] {
          "search", "--index", index.toString(), hum.toString(), "--notes", "C D E F G"
        });
  }

  private static Recording hum() {
    float[] samples = new float[TWINKLE.length * NOTE_SAMPLES];
    for (int i = 0; i < samples.length; i++) {
      double phase =
          2 * Math.PI * EqualTemperament.hertz(TWINKLE[i / NOTE_SAMPLES]) * i / SAMPLE_RATE;
      double level = Math.sin(Math.PI * (i % NOTE_SAMPLES) / NOTE_SAMPLES);
      samples[i] = (float) (level * (Math.sin(phase) + Math.sin(2 * phase) / 2) / 2);
    }
    return new Recording(samples, SAMPLE_RATE);
  }
}
