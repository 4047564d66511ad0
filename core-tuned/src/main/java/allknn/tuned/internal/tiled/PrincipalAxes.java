package allknn.tuned.internal.tiled;

import allknn.tuned.internal.tiled.kernel.Columns;
import allknn.tuned.internal.tiled.kernel.KernelSelector;
import java.util.Arrays;

/**
 * Finds the directions in which points vary most, by a step of subspace iteration on a sample. Only
 * speed depends on how good they are. The sampled points are scaled to length 1, so that no outlier
 * decides them.
 */
final class PrincipalAxes {
  private static final int SAMPLES_PER_AXIS = 8;
  private static final int COSINE_SAMPLES = 48;

  /** An axis of which so little is left, once the earlier ones are taken out, is only rounding. */
  private static final float DEPENDENT = 1e-9f;

  /** Smaller entries are set to zero, which keeps subnormal numbers out of the products. */
  private static final float SMALLEST = 0x1p-30f;

  private PrincipalAxes() {}

  /**
   * Returns the mean squared cosine between sampled points. It is about 1/m if they spread evenly
   * over m directions.
   */
  static double concentration(FloatPoints floats) {
    float[][] sample = unitSample(floats, COSINE_SAMPLES);
    double sum = 0;
    for (int i = 0; i < sample.length; i++) {
      for (int j = 0; j < i; j++) {
        float cosine = KernelSelector.SCALAR.dot(sample[i], sample[j]);
        sum += cosine * cosine;
      }
    }
    return 2 * sum / sample.length / (sample.length - 1);
  }

  /**
   * Returns nearly orthonormal axes, the strongest first, each as long as a row and with a zero in
   * the margin's place. Where the sample has too few directions, an axis is all zero.
   */
  static float[][] find(FloatPoints floats, int count, Products products) {
    float[][] sample = unitSample(floats, Math.max(512, SAMPLES_PER_AXIS * count));
    float[][] transposed = new Columns(sample, 0, sample.length).byAxis();
    float[][] axes = new float[count][];
    for (int i = 0; i < count; i++) {
      axes[i] = sample[Frame.sample(i, count, sample.length)].clone();
    }
    orthonormalize(axes);
    axes = products.all(products.all(axes, sample), transposed);
    orthonormalize(axes);
    return axes;
  }

  private static float[][] unitSample(FloatPoints floats, int most) {
    int n = floats.rows.length;
    float[][] sample = new float[Math.min(n, most)][];
    for (int i = 0; i < sample.length; i++) {
      int position = Frame.sample(i, sample.length, n);
      sample[i] = floats.rows[position].clone();
      sample[i][sample[i].length - 1] = 0;
      normalize(sample[i], floats.norms[position]);
    }
    return sample;
  }

  /** Modified Gram–Schmidt. An axis that loses most of its length is treated a second time. */
  private static void orthonormalize(float[][] axes) {
    for (int i = 0; i < axes.length; i++) {
      float[] axis = axes[i];
      normalize(axis, KernelSelector.SCALAR.dot(axis, axis));
      float left = removeEarlier(axes, i);
      if (left < DEPENDENT) {
        Arrays.fill(axis, 0);
      } else if (left < 0.01f) {
        removeEarlier(axes, i);
      }
    }
  }

  /** Returns the squared length that was left of the axis, which is then scaled to length 1. */
  private static float removeEarlier(float[][] axes, int i) {
    float[] axis = axes[i];
    for (int j = 0; j < i; j++) {
      subtract(axis, KernelSelector.SCALAR.dot(axis, axes[j]), axes[j]);
    }
    float left = KernelSelector.SCALAR.dot(axis, axis);
    normalize(axis, left);
    return left;
  }

  private static void subtract(float[] x, float factor, float[] y) {
    for (int i = 0; i < x.length; i++) {
      x[i] -= factor * y[i];
    }
  }

  private static void normalize(float[] x, double squaredLength) {
    float factor = squaredLength < Float.MIN_NORMAL ? 0 : (float) (1 / Math.sqrt(squaredLength));
    for (int i = 0; i < x.length; i++) {
      float scaled = x[i] * factor;
      x[i] = Math.abs(scaled) < SMALLEST ? 0 : scaled;
    }
  }
}
