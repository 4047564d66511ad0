package allknn.tuned.internal.tiled;

import static allknn.tuned.internal.tiled.kernel.TileKernel.STRIP;

import allknn.tuned.internal.simd.KernelSwitch;
import allknn.tuned.internal.tiled.kernel.Columns;
import allknn.tuned.internal.tiled.kernel.KernelSelector;
import allknn.tuned.internal.tiled.kernel.TileKernel;

/** Multiplies matrices, which are arrays of rows, with the engine's kernels. */
final class Products {
  /** The scalar kernel's loops need about this many columns to reach their speed. */
  static final int COLUMNS_PER_TASK = 512;

  private final Problem problem;
  private final KernelSwitch.Job job;

  Products(Problem problem, KernelSwitch.Job job) {
    this.problem = problem;
    this.job = job;
  }

  /** Returns the dot product of each row of a with each row of b, on the run's threads. */
  float[][] all(float[][] a, float[][] b) {
    float[][] result = new float[a.length][b.length];
    int tasks = (b.length - 1) / COLUMNS_PER_TASK + 1;
    int width = (b.length - 1) / tasks + 1;
    problem.forEach(
        tasks,
        (double) a.length * b.length * a[0].length,
        new Step() {
          @Override
          public void accept(int task) {
            int first = task * width;
            multiply(a, b, first, Math.min(width, b.length - first), result, first);
          }
        });
    return result;
  }

  /** Returns the dot product of each row of a with each of some rows of b, on this thread. */
  float[][] some(float[][] a, float[][] b, int first, int count) {
    float[][] result = new float[a.length][count];
    multiply(a, b, first, count, result, 0);
    return result;
  }

  private void multiply(float[][] a, float[][] b, int first, int count, float[][] out, int offset) {
    KernelSelector kernels = new KernelSelector(job);
    Columns columns = new Columns(b, first, count);
    float[][] strip = new float[STRIP][TileKernel.padded(count)];
    for (int from = 0; from < a.length; from += STRIP) {
      int rows = Math.min(STRIP, a.length - from);
      kernels.next().multiply(a, from, rows, columns, 0, strip);
      kernels.done((long) rows * count * a[0].length);
      for (int r = 0; r < rows; r++) {
        System.arraycopy(strip[r], 0, out[from + r], offset, count);
      }
      problem.run.checkCancelled();
    }
    kernels.finish();
  }
}
