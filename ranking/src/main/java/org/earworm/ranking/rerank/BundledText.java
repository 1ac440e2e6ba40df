package org.earworm.ranking.rerank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Collectors;

/** Reads the fitted numbers that are packed beside this package's classes. */
final class BundledText {
  private BundledText() {}

  static String read(String name) {
    var resource = Objects.requireNonNull(BundledText.class.getResourceAsStream(name), name);
    try (var in = new BufferedReader(new InputStreamReader(resource, UTF_8))) {
      return in.lines().collect(Collectors.joining("\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
