package org.earworm.audio.salience;

import java.util.ArrayList;
import java.util.List;
import org.earworm.audio.salience.LeadTracker.TrackedLead;
import org.earworm.melody.contour.PianoRoll;

/**
 * Joins a record's two leads in one piano roll, in which the instrument fills the voice's rests.
 */
public final class LeadRoll {
  /** The instrument's share falls as the voice sounds within this many frames on either side. */
  private static final int REST_RADIUS = 60;

  private static final double MIN_INSTRUMENT_SHARE = 0.1;

  /** A singer has reached a note's pitch this many frames after its onset. */
  private static final int SETTLING_FRAMES = 4;

  private LeadRoll() {}

  public static PianoRoll of(LeadTracker.Leads leads) {
    Tuning tuning = Tuning.of(List.of(leads.voice().posterior(), leads.instrument().posterior()));
    int count = leads.voice().frames().size();
    double[] sung = new double[count + 1];
    for (int frame = 0; frame < count; frame++) {
      sung[frame + 1] = sung[frame] + leads.voice().frames().get(frame).voicing();
    }
    List<PianoRoll.RollFrame> frames = new ArrayList<>();
    for (int frame = 0; frame < count; frame++) {
      int from = Math.max(0, frame - REST_RADIUS);
      int to = Math.min(count, frame + REST_RADIUS);
      float share =
          (float) Math.max(MIN_INSTRUMENT_SHARE, 1 - 2 * (sung[to] - sung[from]) / (to - from));
      PianoRoll.RollFrame cells = new PianoRoll.RollFrame();
      add(leads.voice(), frame, 1, tuning, cells);
      add(leads.instrument(), frame, share, tuning, cells);
      frames.add(cells);
    }
    return new PianoRoll(PianoRoll.RollSource.RECORD, frames);
  }

  private static void add(
      TrackedLead lead, int frame, float share, Tuning tuning, PianoRoll.RollFrame cells) {
    tuning.addPeaks(lead.posterior()[frame], share, cells.melody());
    float onset = lead.frames().get(frame).onset();
    if (onset > 0.01) {
      float[] settled =
          lead.posterior()[Math.min(lead.posterior().length - 1, frame + SETTLING_FRAMES)];
      float perPitch = onset / (1.1f - settled[settled.length - 1]);
      tuning.addPeaks(settled, share * perPitch, cells.melodyOnsets());
      tuning.addPeaks(settled, perPitch, cells.onsets());
    }
  }
}
