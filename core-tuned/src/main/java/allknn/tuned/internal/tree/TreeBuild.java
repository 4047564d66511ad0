package allknn.tuned.internal.tree;

import static allknn.tuned.internal.tree.BucketTree.LEAF;
import static allknn.tuned.internal.tree.BucketTree.NONE;

import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.internal.Uncopied;

/** Builds a {@link BucketTree}: deals the points to regions, and builds each region's subtree. */
final class TreeBuild {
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

  private final int[] regionSizes;
  private final int[] firstLeaves;
  private final int[] regionRoots;

  private TreeBuild(PointSet points, Run run) {
    this.run = run;
    input = Uncopied.ACCESS.coordinates(points);
    n = points.size();
    d = points.dimension();
    regions = new Regions(input, d);
    chunkSize = Math.max(COORDINATES_PER_CHUNK / d, 16 * regions.count());
    chunks = (n - 1) / chunkSize + 1;
    regionOf = new char[n];
    cursors = new int[chunks][regions.count()];
    regionSizes = new int[regions.count()];
    firstLeaves = new int[regions.count() + 1];
    regionRoots = new int[regions.count()];
  }

  static BucketTree build(PointSet points, Run run) {
    try (Run.Phase phase = run.phase("tree", points.size())) {
      return new TreeBuild(points, run).build(phase);
    }
  }

  private BucketTree build(Run.Phase phase) {
    run.parallel(chunks, () -> this::locate);
    BucketTree tree = new BucketTree(n, d, layOutRegions());
    run.parallel(chunks, () -> chunk -> deal(chunk, tree));
    run.parallel(
        regions.count(),
        () -> {
          RegionBuild build = new RegionBuild(tree, run);
          return region -> {
            int size = regionSizes[region];
            regionRoots[region] = size == 0 ? NONE : build.subtree(firstLeaves[region], size);
            phase.advance(size);
          };
        });
    tree.setRoot(joinRegions(tree, 1, 0, regions.count()));
    run.count(RunStats.TREE_NODES, 2L * tree.leaves - 1);
    return tree;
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

  /** Starts each region on a new leaf, and returns the number of leaves. */
  private int layOutRegions() {
    for (int region = 0; region < regions.count(); region++) {
      int size = 0;
      for (int[] cursor : cursors) {
        int count = cursor[region];
        cursor[region] = firstLeaves[region] * LEAF + size;
        size += count;
      }
      regionSizes[region] = size;
      firstLeaves[region + 1] = firstLeaves[region] + (size + LEAF - 1) / LEAF;
    }
    return firstLeaves[regions.count()];
  }

  private void deal(int chunk, BucketTree tree) {
    int[] next = cursors[chunk];
    for (int i = chunk * chunkSize, end = chunkEnd(chunk); i < end; i++) {
      int position = next[regionOf[i]]++;
      tree.indices[position] = i;
      Rows.copy(input, i * d, tree.rows, position * d, d);
    }
  }

  private int chunkEnd(int chunk) {
    return (int) Math.min(n, (chunk + 1L) * chunkSize);
  }

  /** Returns the root over regions [from, to), or NONE if they are all empty. */
  private int joinRegions(BucketTree tree, int top, int from, int to) {
    if (to - from == 1) {
      return regionRoots[from];
    }
    int middle = (from + to) >>> 1;
    int left = joinRegions(tree, 2 * top, from, middle);
    int right = joinRegions(tree, 2 * top + 1, middle, to);
    if (left == NONE || right == NONE) {
      return left == NONE ? right : left;
    }
    int node = 2 * firstLeaves[middle] - 1;
    tree.join(node, left, right, regions.axis(top), regions.split(top));
    return node;
  }
}
