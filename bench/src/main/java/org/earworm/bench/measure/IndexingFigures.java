package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earworm.bench.corpus.Arrangements;
import org.earworm.bench.corpus.Catalogs;
import org.earworm.bench.sound.Programs;

/** Times {@code earworm index} on the arrangements, from its start to its exit. It needs Linux. */
public final class IndexingFigures {
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+)");

  private record Cost(double seconds, double peakMegabytes) {}

  private IndexingFigures() {}

  public static Map<String, Double> measure(Catalogs catalogs)
      throws IOException, InterruptedException {
    Path songs = Arrangements.folder(catalogs.data());
    Path tenfold = Files.createDirectory(catalogs.scratch().resolve("tenfold"));
    for (int copy = 0; copy < 10; copy++) {
      Files.createSymbolicLink(tenfold.resolve("copy" + copy), songs);
    }
    Programs.run("./earworm", "--version");
    Cost first = index(songs, catalogs.scratch().resolve("once.index"));
    Cost again = index(songs, catalogs.scratch().resolve("once.index"));
    Cost large = index(tenfold, catalogs.scratch().resolve("tenfold.index"));
    return Map.of(
        "files a second", Arrangements.files(catalogs.data()).size() / first.seconds(),
        "MB of memory at the peak", first.peakMegabytes(),
        "a run with no change, over the first", again.seconds() / first.seconds(),
        "ten times the files: time, over the first", large.seconds() / first.seconds(),
        "ten times the files: memory, over the first",
            large.peakMegabytes() / first.peakMegabytes());
  }

  private static Cost index(Path songs, Path index) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process run =
        new ProcessBuilder("./earworm", "index", songs.toString(), "--index", index.toString())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    double kilobytes = 0;
    while (!run.waitFor(50, TimeUnit.MILLISECONDS)) {
      kilobytes = Math.max(kilobytes, peakKilobytes(run));
    }
    if (run.exitValue() != 0) {
      throw new IOException("earworm index failed on " + songs);
    }
    return new Cost((System.nanoTime() - start) / 1e9, kilobytes / 1024);
  }

  private static double peakKilobytes(Process run) {
    try {
      Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc/" + run.pid() + "/status")));
      return peak.find() ? Double.parseDouble(peak.group(1)) : 0;
    } catch (IOException hasJustEnded) {
      return 0;
    }
  }
}
