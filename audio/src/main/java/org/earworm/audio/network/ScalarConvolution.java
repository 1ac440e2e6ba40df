package org.earworm.audio.network;

import org.earworm.audio.network.ConvolutionKernel.Taps;

/**
 * Convolves in plain Java, which also runs on Android. Most inputs are zeros from a rectifier, so
 * it lists the others first and multiplies only those.
 */
public final class ScalarConvolution implements ConvolutionKernel {
  /** Channels are computed this many at once, so that their sums stay in registers. */
  private static final int CHANNELS = 12;

  @Override
  public void convolve(ConvolutionLayer layer, Taps taps, int cells, float[] out, int start) {
    int outputs = layer.outputs();
    for (int cell = 0; cell < cells; cell++) {
      System.arraycopy(layer.biases(), 0, out, start + cell * outputs, outputs);
    }
    int inputs = (cells - 1) * taps.step() + layer.span();
    float[] values = new float[inputs + 1];
    int[] weightRows = new int[inputs + 1];
    int[] listedBefore = new int[inputs + 1];
    for (int tap = 0; tap < layer.taps(); tap++) {
      listNonZeros(taps.rows()[tap], taps.starts()[tap], outputs, values, weightRows, listedBefore);
      for (int cell = 0; cell < cells; cell++) {
        int first = cell * taps.step();
        int offset = (tap * layer.span() - first) * outputs;
        for (int channel = 0; channel < outputs; channel += CHANNELS) {
          addProducts(
              layer.weights(),
              offset + channel,
              values,
              weightRows,
              listedBefore[first],
              listedBefore[first + layer.span()],
              out,
              start + cell * outputs + channel);
        }
      }
    }
    if (layer.floor() == 0) {
      for (int i = start; i < start + cells * outputs; i++) {
        out[i] = 0.5f * (out[i] + Math.abs(out[i]));
      }
    }
  }

  @Override
  public boolean skipsZeros() {
    return true;
  }

  private static void listNonZeros(
      float[] row, int start, int outputs, float[] values, int[] weightRows, int[] listedBefore) {
    for (int i = 0, count = 0; i < values.length - 1; i++) {
      float value = row[start + i];
      values[count] = value;
      weightRows[count] = i * outputs;
      // Adds one unless the value is zero, without a branch.
      int bits = Float.floatToRawIntBits(value);
      count += (bits | -bits) >>> (Integer.SIZE - 1);
      listedBefore[i + 1] = count;
    }
  }

  private static void addProducts(
      float[] weights,
      int offset,
      float[] values,
      int[] rows,
      int from,
      int to,
      float[] out,
      int at) {
    float a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0, j = 0, k = 0, l = 0, m = 0;
    for (int i = from; i < to; i++) {
      float value = values[i];
      int weight = rows[i] + offset;
      a += weights[weight] * value;
      b += weights[weight + 1] * value;
      c += weights[weight + 2] * value;
      d += weights[weight + 3] * value;
      e += weights[weight + 4] * value;
      f += weights[weight + 5] * value;
      g += weights[weight + 6] * value;
      h += weights[weight + 7] * value;
      j += weights[weight + 8] * value;
      k += weights[weight + 9] * value;
      l += weights[weight + 10] * value;
      m += weights[weight + 11] * value;
    }
    out[at] += a;
    out[at + 1] += b;
    out[at + 2] += c;
    out[at + 3] += d;
    out[at + 4] += e;
    out[at + 5] += f;
    out[at + 6] += g;
    out[at + 7] += h;
    out[at + 8] += j;
    out[at + 9] += k;
    out[at + 10] += l;
    out[at + 11] += m;
  }
}
