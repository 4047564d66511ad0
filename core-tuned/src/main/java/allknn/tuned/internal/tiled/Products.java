package allknn.tuned.internal.tiled;

import static allknn.tuned.internal.tiled.kernel.TileKernel.STRIP;

import allknn.tuned.internal.simd.KernelSwitch;
import allknn.tuned.internal.tiled.kernel.Columns;
import allknn.tuned.internal.tiled.kernel.KernelSelector;
import allknn.tuned.internal.tiled.kernel.TileKernel;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Multiplies matrices, which are arrays of rows, with the engine's kernels and threads. */
final class Products {
  /** The scalar kernel's loops need about this many columns to reach their speed. */
  private static final int COLUMNS_PER_TASK = 768;

  private final Problem problem;
  private final KernelSwitch.Job job;

  Products(Problem problem, KernelSwitch.Job job) {
    this.problem = problem;
    this.job = job;
  }

  /** Takes a result a few columns at a time, on any thread. */
  interface Sink {
    /** Takes the columns from {@code first} on, which are at the start of each row of products. */
    void take(float[][] products, int first, int count);
  }

  /** Returns the dot product of each row of a with each row of b. */
  float[][] all(float[][] a, float[][] b) {
    float[][] result = new float[a.length][b.length];
    multiply(
        a,
        b,
        new Sink() {
          @Override
          public void take(float[][] products, int first, int count) {
            for (int r = 0; r < result.length; r++) {
              System.arraycopy(products[r], 0, result[r], first, count);
            }
          }
        });
    return result;
  }

  /** Gives a sink the dot product of each row of a with each row of b. */
  void multiply(float[][] a, float[][] b, Sink sink) {
    int tasks = (b.length - 1) / COLUMNS_PER_TASK + 1;
    problem.forEach(
        tasks,
        (double) a.length * b.length * a[0].length,
        new Supplier<>() {
          @Override
          public IntConsumer get() {
            return new Worker(a, b, (b.length - 1) / tasks + 1, sink);
          }
        });
  }

  private final class Worker implements IntConsumer {
    private final KernelSelector kernels = new KernelSelector(job);
    private final float[][] a;
    private final int totalColumns;
    private final int width;
    private final Sink sink;
    private final Columns columns;
    private final float[][] products;
    private final float[][] strip = new float[STRIP][];

    Worker(float[][] a, float[][] b, int width, Sink sink) {
      this.a = a;
      this.width = width;
      this.sink = sink;
      totalColumns = b.length;
      columns = new Columns(b, 0, 1);
      products = new float[a.length + STRIP][TileKernel.padded(width)];
    }

    @Override
    public void accept(int task) {
      int first = task * width;
      int count = Math.min(width, totalColumns - first);
      columns.moveTo(first, count);
      for (int from = 0; from < a.length; from += STRIP) {
        problem.run.checkCancelled();
        int rows = Math.min(STRIP, a.length - from);
        System.arraycopy(products, from, strip, 0, STRIP);
        kernels.next().multiply(a, from, rows, columns, 0, strip);
        kernels.done((long) rows * count * a[0].length);
      }
      kernels.finish();
      sink.take(products, first, count);
    }
  }
}
