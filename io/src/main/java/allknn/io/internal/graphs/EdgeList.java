package allknn.io.internal.graphs;

import allknn.api.SparseGraph;
import allknn.api.internal.Limits;
import allknn.io.internal.Messages;
import allknn.io.internal.number.WholeNumbers;
import allknn.io.internal.stream.Interrupts;
import java.util.Arrays;

/**
 * Collects edges in any order. Those of one source keep the order that they came in. The arrays are
 * plain ones, since loading Eclipse Collections' lists takes longer than reading a small graph.
 */
public final class EdgeList {
  private static final int BYTES_PER_EDGE = 2 * Integer.BYTES + Double.BYTES;

  private final int size;
  private final boolean hasDistances;
  private int[] sources = new int[0];
  private int[] targets = new int[0];
  private double[] distances = new double[0];
  private int count;

  /** Starts a graph of {@code size} points. */
  public EdgeList(int size, boolean hasDistances) {
    this.size = size;
    this.hasDistances = hasDistances;
  }

  /** Refuses a matrix that is not the size of the points. */
  public void requireShape(double rows, double columns) {
    if (rows != size || columns != size) {
      throw Messages.invalid(
          "the matrix is %,.0f x %,.0f, but there are %,d points; give the points that it was made"
              + " from",
          rows, columns, size);
    }
  }

  /**
   * Returns the 0-based index of a point that a file names.
   *
   * @param base what the file calls the first point
   * @param unit what {@code place} counts, such as "line"
   */
  public int index(double value, int base, String unit, long place) {
    if (!WholeNumbers.isIndex(value - base) || value - base >= size) {
      throw Messages.invalid(
          "%s %d names point %s, but the points are %d to %d",
          unit, place, WholeNumbers.toString(value), base, size - 1 + base);
    }
    return (int) value - base;
  }

  public void add(int source, int target, double distance) {
    if (count == sources.length) {
      grow();
    }
    sources[count] = source;
    targets[count] = target;
    distances[count++] = distance;
  }

  public SparseGraph toGraph() {
    int[] starts = new int[size + 1];
    boolean grouped = true;
    for (int edge = 0; edge < count; edge++) {
      starts[sources[edge] + 1]++;
      grouped &= edge == 0 || sources[edge - 1] <= sources[edge];
    }
    for (int i = 0; i < size; i++) {
      starts[i + 1] += starts[i];
    }
    if (!grouped) {
      groupBySource(starts.clone());
    }
    sources = new int[0];
    return SparseGraph.of(starts, targets, hasDistances ? distances : null);
  }

  private void groupBySource(int[] next) {
    int[] groupedTargets = new int[count];
    double[] groupedDistances = new double[count];
    for (int edge = 0; edge < count; edge++) {
      Interrupts.check("reading");
      int place = next[sources[edge]]++;
      groupedTargets[place] = targets[edge];
      groupedDistances[place] = distances[edge];
    }
    targets = groupedTargets;
    distances = groupedDistances;
  }

  private void grow() {
    if (count == Limits.MAX_ARRAY_LENGTH) {
      throw Messages.invalid("the edges pass the %,d that one Java array holds", count);
    }
    int capacity = (int) Math.min(count + count / 2 + 1024L, Limits.MAX_ARRAY_LENGTH);
    // These arrays and a copy of them.
    Limits.requireHeap(2L * capacity * BYTES_PER_EDGE, "reading the graph");
    sources = Arrays.copyOf(sources, capacity);
    targets = Arrays.copyOf(targets, capacity);
    distances = Arrays.copyOf(distances, capacity);
  }
}
