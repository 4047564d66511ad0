package allknn.io.internal.graphs;

import allknn.api.SparseGraph;
import allknn.api.internal.Limits;
import allknn.io.internal.Messages;
import allknn.io.internal.number.WholeNumbers;
import allknn.io.internal.stream.Interrupts;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Collects edges in any order. Those of one source keep the order that they came in. */
public final class EdgeList {
  /** The lists, which are up to half longer than needed, and then the edges sorted by source. */
  private static final int PEAK_BYTES_PER_EDGE = 36;

  private static final int EDGES_PER_HEAP_CHECK = 1 << 12;

  private final int size;
  private final boolean hasDistances;
  private IntArrayList sources = new IntArrayList();
  private IntArrayList targets = new IntArrayList();
  private DoubleArrayList distances = new DoubleArrayList();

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

  /** Adds an edge between two 0-based indices. */
  public void add(int source, int target, double distance) {
    int count = sources.size();
    if (count == Limits.MAX_ARRAY_LENGTH) {
      throw Messages.invalid("the edges pass the %,d that one Java array holds", count);
    }
    if (count % EDGES_PER_HEAP_CHECK == 0) {
      Limits.requireHeap((long) count * PEAK_BYTES_PER_EDGE, "reading the graph");
    }
    sources.add(source);
    targets.add(target);
    distances.add(distance);
  }

  /** Returns the graph, and empties this list. */
  public SparseGraph toGraph() {
    int count = sources.size();
    int[] starts = new int[size + 1];
    for (int edge = 0; edge < count; edge++) {
      starts[sources.get(edge) + 1]++;
    }
    for (int i = 0; i < size; i++) {
      starts[i + 1] += starts[i];
    }
    int[] next = starts.clone();
    int[] sortedTargets = new int[count];
    double[] sortedDistances = new double[count];
    for (int edge = 0; edge < count; edge++) {
      Interrupts.check("reading");
      int place = next[sources.get(edge)]++;
      sortedTargets[place] = targets.get(edge);
      sortedDistances[place] = distances.get(edge);
    }
    // Makes room for the graph's own copy.
    sources = new IntArrayList();
    targets = new IntArrayList();
    distances = new DoubleArrayList();
    return SparseGraph.of(starts, sortedTargets, hasDistances ? sortedDistances : null);
  }
}
