package allknn.tuned.internal.tiled;

import allknn.api.InvalidInputException;
import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.internal.Limits;
import allknn.api.internal.Uncopied;
import allknn.tuned.internal.tiled.kernel.TileKernel;

/** The way into the engine: checks its limits, and searches the points as sparse or as dense. */
public final class TiledSearch {
  /** The most coordinates for which the error bounds hold. */
  public static final int LARGEST_DIMENSION = FloatPoints.LARGEST_DIMENSION;

  /** A point's array headers, references, norm, term, margin, limit and indices. */
  private static final int BOOKKEEPING_BYTES = 96;

  private TiledSearch() {}

  /** Returns the k nearest others of each point. */
  public static NeighborTable search(PointSet points, int k, Run run) {
    int n = points.size();
    int d = points.dimension();
    if (d > LARGEST_DIMENSION) {
      throw new InvalidInputException(
          "tiled takes up to "
              + LARGEST_DIMENSION
              + " dimensions, but the points have "
              + d
              + "; use auto or blocked");
    }
    double[] coordinates = Uncopied.ACCESS.coordinates(points);
    int[] all = new int[n];
    for (int i = 0; i < n; i++) {
      all[i] = i;
    }
    double[] centre = Frame.centre(coordinates, d, all);
    long given = Limits.bytesOf(n, d, (long) n * k);
    long free = Runtime.getRuntime().maxMemory() - given;

    long scratch = (long) run.threads() * n * SparseSearch.SCRATCH_BYTES;
    SparseRows sparse = SparseRows.of(coordinates, n, centre, free / 2 - scratch);
    if (sparse != null) {
      Problem problem = new Problem(points, k, 0, run);
      SparseSearch.search(problem, sparse);
      return problem.table;
    }
    long working = workingBytes(n, d, k);
    Limits.requireHeap(given + working, "the points, their graph and the working memory of tiled");
    Problem problem = new Problem(points, k, free - working, run);
    FarClusters.search(problem, all, n, centre);
    return problem.table;
  }

  /** Returns whether points of this shape are projected if they have strong directions. */
  public static boolean mayProject(int n, int d, int k) {
    return LevelPlan.longest(n, n, d, k) > 0;
  }

  /**
   * Returns the bytes that a search of dense points needs beside them and the graph. Projections
   * and longer shortlists take more, but only from what the heap has to spare.
   */
  public static long workingBytes(int n, int d, int k) {
    long rowsAndColumns = ((long) n + TileKernel.padded(n)) * (d + 1) * Float.BYTES;
    return rowsAndColumns
        + n * ((long) Shortlists.listLength(k) * Integer.BYTES + BOOKKEEPING_BYTES);
  }
}
