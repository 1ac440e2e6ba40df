package org.earworm.melody.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A multilayer perceptron with ReLU hidden units and one linear output. It processes batches laid
 * out as {@code [feature][example]}, in loops that the JIT compiler vectorises.
 */
public final class MultilayerPerceptron {
  /** The number of examples in a batch that still fits in the CPU cache. */
  public static final int BATCH_SIZE = 512;

  private final float[][][] layers;

  /** Wraps weights laid out as {@code [layer][unit][input]}, with each unit's bias last. */
  public MultilayerPerceptron(float[][][] layers) {
    this.layers = layers;
  }

  /**
   * Parses weights: one line per unit, a blank line between layers, and comment lines that start
   * with "#".
   */
  public static MultilayerPerceptron parse(String text) {
    List<float[][]> layers = new ArrayList<>();
    for (String layer : text.trim().split("\n\n", -1)) {
      List<float[]> units = new ArrayList<>();
      for (String line : layer.split("\n", -1)) {
        if (!line.startsWith("#")) {
          String[] words = line.split(" ", -1);
          float[] weights = new float[words.length];
          for (int i = 0; i < words.length; i++) {
            weights[i] = Float.parseFloat(words[i]);
          }
          units.add(weights);
        }
      }
      layers.add(units.toArray(new float[0][]));
    }
    return new MultilayerPerceptron(layers.toArray(new float[0][][]));
  }

  /** Returns the output for each example. */
  public float[] apply(float[][] features) {
    return activations(features)[layers.length][0];
  }

  /** Returns the activations of every layer, from the input features to the output. */
  public float[][][] activations(float[][] features) {
    float[][][] values = new float[layers.length + 1][][];
    values[0] = features;
    for (int layer = 0; layer < layers.length; layer++) {
      values[layer + 1] = new float[layers[layer].length][];
      for (int unit = 0; unit < layers[layer].length; unit++) {
        float[] sums = new float[features[0].length];
        Arrays.fill(sums, layers[layer][unit][values[layer].length]);
        addWeighted(values[layer], layers[layer][unit], sums);
        if (layer + 1 < layers.length) {
          rectify(sums);
        }
        values[layer + 1][unit] = sums;
      }
    }
    return values;
  }

  /** Adds each row, times its weight, to the sums. */
  public static void addWeighted(float[][] rows, float[] weights, float[] sums) {
    int row = 0;
    for (; row + 4 <= rows.length; row += 4) {
      float[] a = rows[row];
      float[] b = rows[row + 1];
      float[] c = rows[row + 2];
      float[] d = rows[row + 3];
      float wa = weights[row];
      float wb = weights[row + 1];
      float wc = weights[row + 2];
      float wd = weights[row + 3];
      for (int i = 0; i < sums.length; i++) {
        sums[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
      }
    }
    for (; row < rows.length; row++) {
      float[] a = rows[row];
      float wa = weights[row];
      for (int i = 0; i < sums.length; i++) {
        sums[i] += wa * a[i];
      }
    }
  }

  private static void rectify(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = 0.5f * (values[i] + Math.abs(values[i]));
    }
  }
}
