package org.earworm.audio.extract;

import java.util.Locale;

/** Why a recording may hold no usable tune. */
public enum RecordingProblem {
  NOISY("The recording is too noisy. Hum or play closer to the microphone, or somewhere quieter."),
  QUIET("The recording is too quiet. Come closer to the microphone, or turn up its level."),
  CLIPPED(
      "The recording is so loud that it is clipped. Move back from the microphone, or turn down its level."),
  SPEECH("This sounds like speech. Sing or hum, and hold each note a little."),
  SHORT("The tune is too short. Hum or play for longer; ten seconds is good.");

  private final String advice;

  RecordingProblem(String advice) {
    this.advice = advice;
  }

  /** Returns the cause and its remedy, in words for the user. */
  public String advice() {
    return advice;
  }

  /** Returns the value of the {@code problem} field in JSON, which is part of the public API. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
