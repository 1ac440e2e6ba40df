package org.earworm.audio;

/** An optional hint at what made a recording. It narrows the pitch range and the kind of onset. */
public enum Instrument {
  /** No hint. */
  ANY,
  /** Humming, or singing with words. */
  VOICE,
  WHISTLE,
  PIANO,
  /** Any plucked string. */
  GUITAR,
  WIND,
  /** Any bowed string. */
  BOWED
}
