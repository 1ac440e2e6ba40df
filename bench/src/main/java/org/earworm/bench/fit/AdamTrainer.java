package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.melody.numeric.MultilayerPerceptron;

/**
 * Trains a {@link MultilayerPerceptron} with Adam (Kingma and Ba, 2015, "Adam: A Method for
 * Stochastic Optimization") and decoupled weight decay (Loshchilov and Hutter, 2019, "Decoupled
 * Weight Decay Regularization"). Only the second moment is bias-corrected. Training is seeded and
 * repeatable.
 */
final class AdamTrainer {
  private static final float PEAK_LEARNING_RATE = 0.004f;
  private static final float WEIGHT_DECAY = 0.03f;

  /** The default size of a batch, in rows. */
  private static final int BATCH_ROWS = 768;

  /** Feature rows that share one loss, such as the pitch candidates of a frame. */
  interface TrainingExample {
    float[][] rows();

    /**
     * Replaces this example's outputs, which start at {@code offset}, with the gradient of its
     * loss.
     */
    void toLossGradients(float[] outputs, int offset);
  }

  private final float[][][] weights;
  private final float[][][] firstMoments;
  private final float[][][] secondMoments;
  private final Random random = new Random(1);

  /**
   * Creates a trainer with random weights. The layer sizes run from the input features to the
   * single output.
   */
  AdamTrainer(int... layerSizes) {
    weights = new float[layerSizes.length - 1][][];
    for (int layer = 0; layer < weights.length; layer++) {
      weights[layer] = new float[layerSizes[layer + 1]][layerSizes[layer] + 1];
      for (float[] unit : weights[layer]) {
        for (int i = 0; i < layerSizes[layer]; i++) {
          unit[i] = (float) (random.nextGaussian() / Math.sqrt(layerSizes[layer]));
        }
      }
    }
    firstMoments = zeros();
    secondMoments = zeros();
  }

  /** Trains on examples that all have the same number of rows. */
  MultilayerPerceptron fit(List<? extends TrainingExample> examples, int steps) {
    return fit(examples, steps, BATCH_ROWS / examples.get(0).rows().length);
  }

  /**
   * Trains on random batches of examples, whose halves are computed in parallel. The learning rate
   * warms up over 500 steps and decays linearly to zero.
   */
  MultilayerPerceptron fit(List<? extends TrainingExample> examples, int steps, int batchSize) {
    int halfBatch = batchSize / 2;
    for (int step = 1; step <= steps; step++) {
      List<TrainingExample> batch = new ArrayList<>();
      random.ints(2L * halfBatch, 0, examples.size()).forEach(i -> batch.add(examples.get(i)));
      List<float[][][]> gradients =
          Stream.of(batch.subList(0, halfBatch), batch.subList(halfBatch, 2 * halfBatch))
              .parallel()
              .map(this::gradients)
              .toList();
      double warmUp = Math.min(1, step / 500.0);
      updateWeights(
          gradients, (float) (PEAK_LEARNING_RATE * warmUp * (1 - step / (double) steps)), step);
    }
    return new MultilayerPerceptron(weights);
  }

  /** Returns the gradient of the examples' summed loss with respect to every weight. */
  private float[][][] gradients(List<TrainingExample> examples) {
    float[][] rows =
        examples.stream().flatMap(example -> Arrays.stream(example.rows())).toArray(float[][]::new);
    float[][][] activations = new MultilayerPerceptron(weights).activations(transposed(rows));
    float[][] errors = activations[weights.length];
    int offset = 0;
    for (TrainingExample example : examples) {
      example.toLossGradients(errors[0], offset);
      offset += example.rows().length;
    }
    float[][][] gradients = zeros();
    for (int layer = weights.length - 1; layer >= 0; layer--) {
      float[][] inputs = layer == 0 ? rows : transposed(activations[layer]);
      for (int unit = 0; unit < errors.length; unit++) {
        float[] sums = new float[inputs[0].length];
        MultilayerPerceptron.addWeighted(inputs, errors[unit], sums);
        System.arraycopy(sums, 0, gradients[layer][unit], 0, sums.length);
        for (float error : errors[unit]) {
          gradients[layer][unit][sums.length] += error;
        }
      }
      if (layer > 0) {
        errors = backpropagate(errors, transposed(weights[layer]), activations[layer]);
      }
    }
    return gradients;
  }

  /** Propagates errors back through one layer of ReLU units. */
  private static float[][] backpropagate(
      float[][] errors, float[][] outgoingWeights, float[][] activations) {
    float[][] inputErrors = new float[activations.length][activations[0].length];
    for (int unit = 0; unit < activations.length; unit++) {
      MultilayerPerceptron.addWeighted(errors, outgoingWeights[unit], inputErrors[unit]);
      for (int i = 0; i < inputErrors[unit].length; i++) {
        inputErrors[unit][i] *= Math.min(1, activations[unit][i] * 1e20f);
      }
    }
    return inputErrors;
  }

  private void updateWeights(List<float[][][]> halfGradients, float learningRate, int step) {
    float biasCorrection = (float) (1 / (1 - Math.pow(0.99, step)));
    for (int layer = 0; layer < weights.length; layer++) {
      for (int unit = 0; unit < weights[layer].length; unit++) {
        float[] w = weights[layer][unit];
        float[] m = firstMoments[layer][unit];
        float[] v = secondMoments[layer][unit];
        float[] firstHalf = halfGradients.get(0)[layer][unit];
        float[] secondHalf = halfGradients.get(1)[layer][unit];
        for (int i = 0; i < w.length; i++) {
          // The tiny constant keeps a dead unit's moments out of slow subnormal arithmetic.
          float gradient = firstHalf[i] + secondHalf[i] + 1e-12f;
          m[i] += 0.1f * (gradient - m[i]);
          v[i] += 0.01f * (gradient * gradient - v[i]);
          w[i] -=
              learningRate
                  * (m[i] / ((float) Math.sqrt(v[i] * biasCorrection) + 1e-6f)
                      + WEIGHT_DECAY * w[i]);
        }
      }
    }
  }

  /** Writes the weights to a file, after a comment. */
  void write(Path file, String comment) throws IOException {
    Files.writeString(
        file,
        comment.lines().map(line -> "# " + line + "\n").collect(Collectors.joining()) + text());
  }

  /** Returns the weights in the format that {@link MultilayerPerceptron#parse} reads. */
  String text() {
    StringBuilder text = new StringBuilder();
    for (float[][] layer : weights) {
      for (float[] unit : layer) {
        text.append(
                IntStream.range(0, unit.length)
                    .mapToObj(i -> String.format(Locale.ROOT, "%.4f", unit[i]))
                    .collect(Collectors.joining(" ")))
            .append('\n');
      }
      text.append('\n');
    }
    return text.toString();
  }

  private float[][][] zeros() {
    float[][][] zeros = new float[weights.length][][];
    Arrays.setAll(zeros, layer -> new float[weights[layer].length][weights[layer][0].length]);
    return zeros;
  }

  static float[][] transposed(float[][] matrix) {
    float[][] result = new float[matrix[0].length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < result.length; column++) {
        result[column][row] = matrix[row][column];
      }
    }
    return result;
  }
}
