package allknn.tuned.internal.blocked.bitmap;

import allknn.api.internal.Keys;
import allknn.tuned.internal.tree.BucketTree;
import allknn.tuned.internal.tree.LeafSearch;
import allknn.tuned.internal.tree.SingleSearch;

/**
 * Finds the rows of a <em>block</em> at a time: a subtree of about a hundred points. One thread
 * owns it.
 *
 * <p>It gathers the block's {@link Neighborhood}, and indexes that in {@link SlabBitmaps}. For each
 * query, a {@link RadiusSearch} then lists a few more than k candidates, which a {@link RowBatch}
 * ranks. All keys are the contract's own. The one query in a hundred for which this fails, as in a
 * sparse spot at the block's edge, goes to the {@link SingleSearch}.
 */
public final class BitmapSearch implements LeafSearch {
  /** Past this k, a batch's lists outgrow the cache. */
  private static final int LARGEST_K = 128;

  private static final int SMALLEST_BLOCK = 4;

  /** Blocks are larger only for a large k. */
  private static final int LARGEST_BLOCK = 128;

  private static final int NEIGHBORHOOD_PER_BLOCK = 12;

  private final BucketTree tree;
  private final SingleSearch single;
  private final int k;
  private final int largestBlock;
  private final Neighborhood near;
  private final SlabBitmaps bitmaps;
  private final PointPool pool;
  private final RadiusSearch radii;
  private final CandidateLists lists;
  private final RowBatch batch;

  // The current neighbourhood's slots in the pool.
  private int base;
  private int end;

  /** Creates a search that writes rows of k to a table in input order. */
  public BitmapSearch(BucketTree tree, SingleSearch single, int k, int[] neighbors, double[] keys) {
    this.tree = tree;
    this.single = single;
    this.k = k;
    largestBlock = Math.max(LARGEST_BLOCK, (int) (4 * RadiusSearch.target(k)));
    int most = Math.min(tree.size, NEIGHBORHOOD_PER_BLOCK * largestBlock);
    near = new Neighborhood(tree, most);
    bitmaps = new SlabBitmaps(tree, near, most);
    pool = new PointPool(Math.min(PointPool.MOST_SLOTS, 4 * most), tree.dimension);
    radii = new RadiusSearch(k, bitmaps, pool);
    lists = new CandidateLists(pool, radii.width);
    batch = new RowBatch(pool, lists, k, neighbors, keys);
  }

  /** Returns whether this search serves a job of up to three dimensions, and repays its set-up. */
  public static boolean serves(int size, int k) {
    return k <= LARGEST_K && size >= 4 * RadiusSearch.width(k);
  }

  @Override
  public long search(int from, int to) {
    for (int leaf = from; leaf < to; ) {
      leaf = searchBlock(leaf, tree.subtreeAt(leaf, to, largestBlock));
    }
    batch.flush();
    return radii.takeDistances() + single.takeDistances();
  }

  /** Searches a block, or its first part if its neighbourhood is crowded; returns the next leaf. */
  private int searchBlock(int firstLeaf, int node) {
    int endLeaf = tree.lastLeaf(node) + 1;
    int from = tree.start(firstLeaf);
    int to = tree.start(endLeaf);
    double margin = margin(node, to - from);
    int count = to - from < SMALLEST_BLOCK ? 0 : near.gather(node, from, to, margin);
    if (count == Neighborhood.TOO_MANY && !BucketTree.isLeaf(node)) {
      return searchBlock(firstLeaf, tree.left(node));
    }
    if (count <= k) {
      searchSingly(firstLeaf, from, to);
    } else {
      index(node, count, margin);
      searchIndexed(firstLeaf, from, to);
    }
    return endLeaf;
  }

  /** Guesses how far the block's queries reach, as if its points filled its box evenly. */
  private double margin(int node, int size) {
    int d = tree.dimension;
    int box = tree.box(node);
    double diagonal = Math.sqrt(Keys.between(tree.boxes, box, tree.boxes, box + d, d));
    double share = radii.target / size;
    return diagonal * (d == 3 ? 0.4 * Math.pow(share, 1.0 / 3) : 0.55 * Math.sqrt(share));
  }

  private void index(int node, int count, double margin) {
    if (end + count > pool.indices.length) {
      batch.flush();
      end = 0;
    }
    base = end;
    end += count;
    double last = radii.radius();
    bitmaps.index(node, margin, count, pool, base);
    radii.startBlock(last > margin / 4 && last < margin ? last : 0.6 * margin, lists.capacity);
  }

  private void searchIndexed(int firstLeaf, int from, int to) {
    for (int position = from; position < to; ) {
      if (batch.room() == 0) {
        batch.flush();
      }
      int stop = Math.min(to, position + batch.room());
      position = from + listUntilFailure(position - from, stop - from);
      if (position < stop) {
        searchSingly(firstLeaf, position, ++position);
      }
    }
  }

  private int listUntilFailure(int point, int stop) {
    for (; point < stop && radii.list(base, point, lists, batch.nextLane()); point++) {
      batch.add(base + point);
    }
    return point;
  }

  private void searchSingly(int leaf, int from, int to) {
    for (int position = from; position < to; position++) {
      while (position >= tree.start(leaf + 1)) {
        leaf++;
      }
      single.searchRow(leaf, position, Double.POSITIVE_INFINITY);
    }
  }
}
