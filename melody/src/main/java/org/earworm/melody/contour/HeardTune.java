package org.earworm.melody.contour;

/** One way to hear a recording: as one line, or as several parts. */
public sealed interface HeardTune permits PitchAndOnsets, PianoRoll {}
