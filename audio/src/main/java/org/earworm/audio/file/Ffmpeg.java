package org.earworm.audio.file;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.melody.BadInputException;

/**
 * Runs ffmpeg or ffprobe in a child process. The process reads one file from standard input, in a
 * given container format. It may open nothing else, so playlists and external references are not
 * followed.
 *
 * @param timeLimit how long Earworm waits for the process's output, over and above a fifth of a
 *     second for each megabyte that arrives
 * @param hasFdProtocol whether the program can seek in its standard input. Before version 6 it
 *     cannot, and is given the file's name. It may then open files, but no allowed demuxer follows
 *     a reference.
 */
record Ffmpeg(
    Path program, Map<String, String> environment, Duration timeLimit, boolean hasFdProtocol) {
  /** The exit code of a program whose shared libraries cannot be loaded. */
  private static final int EXIT_MISSING_LIBRARY = 127;

  /**
   * The exit codes after the signals HUP, INT, KILL and TERM, and after ffmpeg has caught one. A
   * damaged file can give the last too.
   */
  private static final List<Integer> STOPPED_EXIT_CODES = List.of(129, 130, 137, 143, 255);

  private static final int NANOS_PER_BYTE = 200;
  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private static ScheduledThreadPoolExecutor timer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "earworm-ffmpeg-timer");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    return timer;
  }

  /** Returns a process builder whose environment holds only what the program needs. */
  ProcessBuilder command(List<String> arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(program.toString()), arguments.stream()).toList());
    builder.environment().keySet().removeIf(name -> !name.equalsIgnoreCase("SystemRoot"));
    builder.environment().putAll(environment);
    return builder;
  }

  /**
   * Starts the program, and returns its standard output. Closing that stops the process. Reading it
   * throws {@link BadInputException} if the program cannot run here or is too slow.
   *
   * @param demuxer if empty, the program chooses among {@link FfmpegComponents#DEMUXERS}
   * @param codecs those that may be used; empty for all
   * @param inputOptions separated by spaces, as {@code outputOptions} are; never a user's text
   */
  InputStream start(
      Path file, String demuxer, String codecs, String inputOptions, String outputOptions)
      throws IOException {
    List<String> arguments =
        words(
            "-loglevel quiet -threads 1 -max_alloc 268435456 -protocol_whitelist",
            hasFdProtocol ? "fd" : "file",
            codecs.isEmpty() ? "" : "-codec_whitelist " + codecs,
            demuxer.isEmpty() ? "-format_whitelist " + FfmpegComponents.DEMUXERS : "-f " + demuxer,
            inputOptions,
            "-i");
    arguments.add(hasFdProtocol ? "fd:" : "file:" + file.toAbsolutePath());
    arguments.addAll(words(outputOptions));
    ProcessBuilder builder =
        command(arguments)
            .redirectInput(file.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    return new TimedOutput(builder.start(), timeLimit);
  }

  private static List<String> words(String... options) {
    return Stream.of(String.join(" ", options).split(" ", -1))
        .filter(word -> !word.isEmpty())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Counts only the time spent waiting, since the reader may take long over each block. */
  private static final class TimedOutput extends FilterInputStream {
    private final Process process;
    private final Duration timeLimit;
    private long nanosLeft;
    private volatile boolean isTimedOut;

    TimedOutput(Process process, Duration timeLimit) {
      super(process.getInputStream());
      this.process = process;
      this.timeLimit = timeLimit;
      nanosLeft = timeLimit.toNanos();
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) == 1 ? Byte.toUnsignedInt(one[0]) : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      long start = System.nanoTime();
      ScheduledFuture<?> timeout = TIMER.schedule(this::timeOut, nanosLeft, TimeUnit.NANOSECONDS);
      try {
        int count = in.readNBytes(bytes, offset, length);
        if (count < length) {
          checkExit(process.onExit().join().exitValue());
        }
        nanosLeft += (long) NANOS_PER_BYTE * count - (System.nanoTime() - start);
        return count == 0 && length > 0 ? -1 : count;
      } finally {
        timeout.cancel(false);
      }
    }

    private void timeOut() {
      isTimedOut = true;
      process.toHandle().destroyForcibly();
    }

    /**
     * An ordinary failure is ignored, since the sound before a corrupt end of file is still good. A
     * process that was stopped from outside, as by Ctrl-C, has not reached the file's end.
     */
    private void checkExit(int code) {
      if (isTimedOut) {
        throw new BadInputException(
            "Decoding took over "
                + timeLimit.toSeconds()
                + " seconds. Cut the recording down, or save it as WAV.");
      } else if (code == EXIT_MISSING_LIBRARY) {
        throw new BadInputException(AudioFiles.NO_DECODER);
      } else if (STOPPED_EXIT_CODES.contains(code)) {
        throw new BadInputException(AudioFiles.DECODER_STOPPED);
      }
    }

    @Override
    public void close() {
      process.destroyForcibly();
    }
  }
}
