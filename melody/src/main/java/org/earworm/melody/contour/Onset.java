package org.earworm.melody.contour;

/** A frame of a pitch track at which a note may start, and how likely that is. */
public record Onset(int frame, double probability) {}
