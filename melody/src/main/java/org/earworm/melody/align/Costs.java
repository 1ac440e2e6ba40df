package org.earworm.melody.align;

import java.util.Arrays;

/** A value for each {@link Cost}. Immutable. */
public final class Costs {
  public static final Costs FITTED =
      new Costs(Arrays.stream(Cost.values()).mapToDouble(Cost::fitted).toArray());

  private final double[] values;

  private Costs(double[] values) {
    this.values = values;
  }

  @SuppressWarnings("EnumOrdinal") // The array never leaves this class.
  public double of(Cost cost) {
    return values[cost.ordinal()];
  }

  /** These costs with one of them changed. */
  @SuppressWarnings("EnumOrdinal")
  public Costs with(Cost cost, double value) {
    double[] changed = values.clone();
    changed[cost.ordinal()] = value;
    return new Costs(changed);
  }
}
