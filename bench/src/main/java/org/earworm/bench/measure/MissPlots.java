package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import org.earworm.audio.Instrument;
import org.earworm.audio.extract.AudioFrontEnd;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.ranking.align.Alignment;
import org.earworm.ranking.align.AlignmentCosts;
import org.earworm.ranking.align.AudioProfiles;
import org.earworm.ranking.align.SmithWatermanAligner;
import org.earworm.ranking.simd.KernelSelector;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;

/**
 * Plots each hum whose song does not rank first: its pitch track, its onsets, and the aligned notes
 * of the correct song.
 */
public final class MissPlots {
  private static final int PIXELS_PER_SEMITONE = 8;
  private static final int HEIGHT = 24 * PIXELS_PER_SEMITONE;

  private MissPlots() {}

  /** Writes an HTML page of plots, one pixel wide per frame. */
  public static void write(BenchmarkIndexes catalogs, Path page) throws IOException {
    SortedMap<String, Melody> songs = HumCorpus.songs(catalogs.data());
    StringBuilder html =
        new StringBuilder("<!doctype html><meta charset=utf-8><title>Misses</title>");
    html.append(
        "<p>Blue is the pitch, green the onsets, and red the right song's notes as aligned.\n");
    try (MelodySearcher searcher = MelodySearcher.open(catalogs.humIndex())) {
      for (HumCorpus.LabelledHum hum : HumCorpus.all(catalogs.data())) {
        if (!new LabelledQuery(Query.recording(hum.recording(), Instrument.ANY), hum.source())
            .finds(searcher, 1, MelodySearcher.EXHAUSTIVE)) {
          String caption = catalogs.data().relativize(hum.file()) + ", meant as " + hum.source();
          html.append("<p>")
              .append(caption.replace("&", "&amp;").replace("<", "&lt;"))
              .append("<br>");
          plot(
              AudioFrontEnd.standard().extract(hum.recording(), Instrument.ANY),
              Objects.requireNonNull(songs.get(hum.source())),
              html);
        }
      }
    }
    Files.writeString(page, html);
    System.out.println("Wrote " + page);
  }

  private static void plot(PitchAndOnsets query, Melody song, StringBuilder svg) {
    PitchTrack pitch = query.pitch();
    float[] sorted = pitch.sortedPitches(0, pitch.frames());
    double medianPitch = sorted[sorted.length / 2];
    svg.append("<svg width=").append(pitch.frames()).append(" height=").append(HEIGHT).append('>');
    query
        .onsets()
        .forEach(
            onset -> appendRect(onset.frame(), 0, 1, HEIGHT, "green", onset.probability(), svg));
    for (int frame = 0; frame < pitch.frames(); frame++) {
      if (pitch.isVoiced(frame)) {
        appendRect(frame, y(pitch.semitones(frame) - medianPitch), 2, 2, "blue", 1, svg);
      }
    }
    PackedMelody target = PackedMelody.of(song);
    SmithWatermanAligner aligner =
        new SmithWatermanAligner(
            AudioProfiles.of(query, AlignmentCosts.FITTED), KernelSelector.fastest());
    List<Alignment.AlignedSpan> spans =
        aligner.trace(target, aligner.scan(List.of(target)).get(0)).spans();
    double shiftSemitones =
        spans.stream()
            .mapToDouble(
                span ->
                    sungNote(query, span).pitchSemitones()
                        - song.note(span.fromNote()).pitchSemitones())
            .average()
            .orElseThrow();
    for (Alignment.AlignedSpan span : spans) {
      Note sung = sungNote(query, span);
      double width =
          PitchTrack.frameAt(sung.durationSeconds()) / (double) (span.toNote() - span.fromNote());
      for (int note = span.fromNote(); note < span.toNote(); note++) {
        double x = PitchTrack.frameAt(sung.onsetSeconds()) + width * (note - span.fromNote());
        appendRect(
            x,
            y(song.note(note).pitchSemitones() + shiftSemitones - medianPitch) - 2,
            width,
            6,
            "red",
            0.4,
            svg);
      }
    }
    svg.append("</svg>\n");
  }

  private static Note sungNote(PitchAndOnsets query, Alignment.AlignedSpan span) {
    List<Onset> onsets = query.onsets();
    int end =
        span.toOnset() < onsets.size()
            ? onsets.get(span.toOnset()).frame()
            : query.pitch().frames();
    return query.note(onsets.get(span.fromOnset()).frame(), end);
  }

  private static double y(double semitonesAboveMedian) {
    return HEIGHT / 2.0 - PIXELS_PER_SEMITONE * semitonesAboveMedian;
  }

  private static void appendRect(
      double x,
      double y,
      double width,
      double height,
      String colour,
      double opacity,
      StringBuilder svg) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<rect x=%.0f y=%.0f width=%.0f height=%.0f fill=%s opacity=%.2f />",
            x,
            y,
            width,
            height,
            colour,
            opacity));
  }
}
