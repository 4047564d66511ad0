package allknn.bench.internal.crosscheck;

import allknn.api.PointSet;
import allknn.testkit.HardInputs.Case;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Makes a failing input smaller and plainer, for as long as it still fails. */
public final class Shrinker {
  private static final int MOST_DIGITS = 6;

  private final Fault fault;
  private final long deadline;
  private Case smallest;

  private Shrinker(Case failing, Fault fault, Duration timeLimit) {
    this.smallest = failing;
    this.fault = fault;
    this.deadline = System.nanoTime() + timeLimit.toNanos();
  }

  /** Shrinks until no single point or axis can be removed, or until the time is up. */
  public static Case shrink(Case failing, Fault fault, Duration timeLimit)
      throws InterruptedException {
    Shrinker shrinker = new Shrinker(failing, fault, timeLimit);
    Case before;
    do {
      before = shrinker.smallest;
      shrinker.lowerK();
      shrinker.dropPoints();
      shrinker.dropAxes();
      shrinker.round();
    } while (!shrinker.smallest.equals(before));
    return shrinker.smallest;
  }

  private void lowerK() throws InterruptedException {
    for (int k = 1; k < smallest.k(); k = Math.max(k + 1, Math.min(2 * k, smallest.k() - 1))) {
      attempt(smallest.points(), k);
    }
  }

  /** Removes ranges of points, from halves down to single ones. */
  private void dropPoints() throws InterruptedException {
    for (int length = smallest.points().size() / 2; length >= 1; length /= 2) {
      int from = 0;
      while (from < smallest.points().size() && inTime()) {
        PointSet points = smallest.points();
        int[] kept = without(points.size(), from, from + length);
        boolean shrunk =
            kept.length >= 2
                && attempt(
                    select(points, kept, without(points.dimension(), 0, 0)),
                    Math.min(smallest.k(), kept.length - 1));
        from += shrunk ? 0 : length;
      }
    }
  }

  private void dropAxes() throws InterruptedException {
    for (int axis = smallest.points().dimension() - 1; axis >= 0 && inTime(); axis--) {
      PointSet points = smallest.points();
      if (points.dimension() > 1) {
        int[] kept = without(points.dimension(), axis, axis + 1);
        attempt(select(points, without(points.size(), 0, 0), kept), smallest.k());
      }
    }
  }

  private void round() throws InterruptedException {
    for (int digits = 1; digits <= MOST_DIGITS; digits++) {
      MathContext precision = new MathContext(digits);
      DoubleUnaryOperator rounded = x -> BigDecimal.valueOf(x).round(precision).doubleValue();
      double[] given = smallest.points().toRowMajor();
      double[] plain = Arrays.stream(given).map(rounded).toArray();
      if (Arrays.equals(given, plain)
          || (Arrays.stream(plain).allMatch(Double::isFinite)
              && attempt(
                  PointSet.ofRowMajor(plain, smallest.points().dimension()), smallest.k()))) {
        return;
      }
    }
  }

  private boolean attempt(PointSet points, int k) throws InterruptedException {
    boolean fails = inTime() && fault.showsOn(points, k);
    if (fails) {
      smallest = new Case(smallest.name(), points, k);
    }
    return fails;
  }

  private boolean inTime() {
    return System.nanoTime() - deadline < 0;
  }

  private static int[] without(int count, int from, int to) {
    return IntStream.range(0, count).filter(i -> i < from || i >= to).toArray();
  }

  private static PointSet select(PointSet points, int[] rows, int[] axes) {
    double[] chosen = new double[rows.length * axes.length];
    Arrays.setAll(chosen, i -> points.coordinate(rows[i / axes.length], axes[i % axes.length]));
    return PointSet.ofRowMajor(chosen, axes.length);
  }

  public interface Fault {
    boolean showsOn(PointSet points, int k) throws InterruptedException;
  }
}
