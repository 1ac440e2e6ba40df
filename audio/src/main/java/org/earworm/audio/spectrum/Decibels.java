package org.earworm.audio.spectrum;

/** Fast approximate conversions between power and decibels. */
public final class Decibels {
  private static final float DECIBELS_PER_DOUBLING = 3.0103f;

  private Decibels() {}

  /**
   * Returns {@code 10 log10(power)} to within 0.02 dB, from the float's exponent and a quadratic in
   * its mantissa.
   */
  public static float ofPower(float power) {
    int bits = Float.floatToRawIntBits(power + 1e-12f);
    float fraction = (bits & 0x7fffff) * (1f / 0x800000);
    return DECIBELS_PER_DOUBLING
        * ((bits >> 23) - 127 + fraction + 0.3466f * fraction * (1 - fraction));
  }

  /** Inverts {@link #ofPower} with the same accuracy, for levels within 300 dB of zero. */
  public static float toPower(float decibels) {
    float biased = decibels * (1 / DECIBELS_PER_DOUBLING) + 127;
    int exponent = (int) biased;
    float fraction = biased - exponent;
    return Float.intBitsToFloat(exponent << 23)
        * (1 + fraction - 0.34f * fraction * (1 - fraction));
  }
}
