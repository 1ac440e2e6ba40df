package org.earworm.bench.measure;

import java.nio.file.Path;
import java.util.Map;
import org.earworm.audio.hearing.Listener;
import org.earworm.bench.corpus.SungNotes;

/** Onsets in real singing. */
public final class SungFigures {
  private SungFigures() {}

  public static Map<String, Double> measure(Path data) {
    NoteTally heldOut = NoteTally.of(SungNotes.heldOut(data), Listener.fitted());
    NoteTally all = heldOut.plus(NoteTally.of(SungNotes.fitting(data), Listener.fitted()));
    return Map.of("onset F, held-out third", heldOut.onsetF(), "onset F, all", all.onsetF());
  }
}
