package allknn.tuned.internal.tree;

import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.internal.Uncopied;

/**
 * Cuts at medians: deals the points to regions that fit the cache, and cuts each down to leaves.
 */
final class MedianBuild {
  private static final int LOCATE_BATCH = 1024;
  private static final int COORDINATES_PER_CHUNK = 1 << 18;

  private final double[] input;
  private final int n;
  private final int d;
  private final Run run;
  private final Regions regions;
  private final int chunkSize;
  private final int chunks;
  private final char[] regionOf;

  /** For each chunk of the input and each region: first a count, then the next free position. */
  private final int[][] cursors;

  private final int[] regionStarts;

  private MedianBuild(PointSet points, Run run) {
    this.run = run;
    input = Uncopied.ACCESS.coordinates(points);
    n = points.size();
    d = points.dimension();
    regions = new Regions(input, d);
    chunkSize = Math.max(COORDINATES_PER_CHUNK / d, 16 * regions.count());
    chunks = (n - 1) / chunkSize + 1;
    regionOf = new char[n];
    cursors = new int[chunks][regions.count()];
    regionStarts = new int[regions.count() + 1];
  }

  static TreeOrder order(PointSet points, Run run, Run.Phase phase) {
    return new MedianBuild(points, run).order(phase);
  }

  private TreeOrder order(Run.Phase phase) {
    run.parallel(chunks, () -> this::locate);
    TreeOrder order = new TreeOrder(n, d);
    layOutRegions();
    run.parallel(chunks, () -> chunk -> deal(chunk, order));
    int depth = cutRegions(order, 0, regions.count(), 1);
    run.parallel(
        regions.count(),
        () -> {
          RegionBuild build = new RegionBuild(order, run);
          return region -> {
            build.subtree(regionStarts[region], regionStarts[region + 1], depth);
            phase.advance(regionStarts[region + 1] - regionStarts[region]);
          };
        });
    return order;
  }

  private void locate(int chunk) {
    int[] counts = cursors[chunk];
    for (int from = chunk * chunkSize, end = chunkEnd(chunk); from < end; ) {
      int to = from + Math.min(LOCATE_BATCH, end - from);
      regions.locate(from, to, regionOf);
      for (; from < to; from++) {
        counts[regionOf[from]]++;
      }
    }
  }

  private void layOutRegions() {
    int position = 0;
    for (int region = 0; region < regions.count(); region++) {
      for (int[] cursor : cursors) {
        int count = cursor[region];
        cursor[region] = position;
        position += count;
      }
      regionStarts[region + 1] = position;
    }
  }

  private void deal(int chunk, TreeOrder order) {
    int[] next = cursors[chunk];
    for (int i = chunk * chunkSize, end = chunkEnd(chunk); i < end; i++) {
      int position = next[regionOf[i]]++;
      order.indices[position] = i;
      System.arraycopy(input, i * d, order.rows, position * d, d);
    }
  }

  private int chunkEnd(int chunk) {
    return (int) Math.min(n, (chunk + 1L) * chunkSize);
  }

  /** Makes the cuts between regions [from, to), and returns a depth below them all. */
  private int cutRegions(TreeOrder order, int from, int to, int depth) {
    if (to - from == 1) {
      return depth;
    }
    int middle = (from + to) >>> 1;
    if (regionStarts[from] < regionStarts[middle] && regionStarts[middle] < regionStarts[to]) {
      order.cut(regionStarts[middle], depth);
    }
    cutRegions(order, from, middle, depth + 1);
    return cutRegions(order, middle, to, depth + 1);
  }
}
