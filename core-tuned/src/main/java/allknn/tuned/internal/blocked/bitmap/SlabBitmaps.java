package allknn.tuned.internal.blocked.bitmap;

import allknn.tuned.internal.tree.BucketTree;

/**
 * A range-encoded bitmap index of a {@link Neighborhood}, which selects the points in a cube with a
 * few operations for every 64 points. One thread owns it.
 *
 * <p>Each axis is cut into slabs, and for each slab a bitmap holds the points before it. The points
 * of a run of slabs are the difference of two bitmaps, and those of a cube the intersection of such
 * differences.
 *
 * <p>Lengths are in <em>ticks</em>. The tick of a coordinate x is ⌊(x − low + margin) · scale⌋,
 * where low is the block's own face, so that a margin far below the coordinates' precision still
 * counts. It never falls as x rises; and within the widened box it is at most 2^26, and less than 1
 * + 2^-24 from the unrounded value. So a point that is r or more ticks from the centre on some axis
 * is more than (r − 1.5) / scale away, and its key is not below {@link #limit}. That covers the
 * points outside the selected slabs and, for r up to the centre's room, those outside the
 * neighbourhood.
 */
final class SlabBitmaps {
  /** The least radius that has a positive limit. */
  static final int LEAST_RADIUS = 3;

  private static final int SLABS = 64;
  private static final int TICK_BITS = 20;

  /** Keeps the square of a tick normal. */
  private static final double SHORTEST_SIDE = 0x1p-480;

  // The bitmaps of 256 points make a page: axis after axis, slab after slab, four words each.
  private static final int WORDS = 4;
  private static final int AXIS = (SLABS + 2) * WORDS;

  /** The bitmap that {@link #select} made, in its first {@link #words} words. */
  final long[] selected;

  int words;

  private final BucketTree tree;
  private final Neighborhood near;
  private final int d;
  private final long[] before;
  private final long[] zeros;
  private final int[] sides = new int[3];
  private final double[] lows = new double[3];
  private double margin;
  private double scale;
  private double tick;

  // The centre, in ticks.
  private int x;
  private int y;
  private int z;

  SlabBitmaps(BucketTree tree, Neighborhood near, int most) {
    this.tree = tree;
    this.near = near;
    d = tree.dimension;
    int pages = (most - 1) / (WORDS * Long.SIZE) + 1;
    selected = new long[pages * WORDS];
    before = new long[pages * d * AXIS];
    zeros = new long[before.length];
  }

  /** Indexes the neighbourhood of a node, and copies them to a pool from a slot on. */
  void index(int node, double margin, int count, PointPool pool, int base) {
    words = (count + Long.SIZE - 1) / Long.SIZE;
    int pages = (words + WORDS - 1) / WORDS;
    System.arraycopy(zeros, 0, before, 0, pages * d * AXIS);
    double longest = SHORTEST_SIDE;
    this.margin = margin;
    for (int axis = 0; axis < d; axis++) {
      lows[axis] = tree.boxes[tree.box(node) + axis];
      longest = Math.max(longest, side(node, axis));
    }
    scale = (SLABS << TICK_BITS) / longest;
    tick = 1 / scale;
    for (int axis = 0; axis < d; axis++) {
      sides[axis] = (int) (side(node, axis) * scale);
      for (int word = 0; word < words; word++) {
        mark(
            axis,
            word,
            Math.min(count, (word + 1) * Long.SIZE),
            pool.axes[axis],
            pool.indices,
            base);
      }
      for (int page = 0; page < pages; page++) {
        accumulate((page * d + axis) * AXIS, (sides[axis] >> TICK_BITS) + 1);
      }
    }
  }

  /** Returns the length of a tick. */
  double tick() {
    return tick;
  }

  /**
   * Centres the cube on a point in the box, and returns its room: the ticks to the nearest face.
   */
  int centre(double centreX, double centreY, double centreZ) {
    x = ticks(centreX, 0);
    int room = Math.min(x, sides[0] - x);
    if (d > 1) {
      y = ticks(centreY, 1);
      room = Math.min(room, Math.min(y, sides[1] - y));
    }
    if (d > 2) {
      z = ticks(centreZ, 2);
      room = Math.min(room, Math.min(z, sides[2] - z));
    }
    return room;
  }

  /** Returns a key such that every point with a lower one is in the cube of this radius. */
  double limit(int radius) {
    double length = (radius - 2) * tick;
    return length * length;
  }

  /** Selects the points of the slabs that a cube meets, but for one of them, and counts them. */
  int select(int radius, int self) {
    long[] b = before;
    int count = -1;
    for (int word = 0, page = 0; word < words; word += WORDS, page += d * AXIS) {
      int from = page + bitmapOf(x - radius);
      int to = page + bitmapOf(x + radius) + WORDS;
      long w0 = b[from] ^ b[to];
      long w3 = b[from + 3] ^ b[to + 3];
      long w1 = b[from + 1] ^ b[to + 1];
      long w2 = b[from + 2] ^ b[to + 2];
      if (d > 1) {
        from = page + AXIS + bitmapOf(y - radius);
        to = page + AXIS + bitmapOf(y + radius) + WORDS;
        w0 &= b[from] ^ b[to];
        w3 &= b[from + 3] ^ b[to + 3];
        w1 &= b[from + 1] ^ b[to + 1];
        w2 &= b[from + 2] ^ b[to + 2];
      }
      if (d > 2) {
        from = page + 2 * AXIS + bitmapOf(z - radius);
        to = page + 2 * AXIS + bitmapOf(z + radius) + WORDS;
        w0 &= b[from] ^ b[to];
        w3 &= b[from + 3] ^ b[to + 3];
        w1 &= b[from + 1] ^ b[to + 1];
        w2 &= b[from + 2] ^ b[to + 2];
      }
      selected[word] = w0;
      selected[word + 3] = w3;
      selected[word + 1] = w1;
      selected[word + 2] = w2;
      count += Long.bitCount(w0) + Long.bitCount(w1) + Long.bitCount(w2) + Long.bitCount(w3);
    }
    selected[self >> 6] ^= 1L << self;
    return count;
  }

  private double side(int node, int axis) {
    return tree.boxes[tree.box(node) + d + axis] - lows[axis] + margin + margin;
  }

  private int ticks(double coordinate, int axis) {
    return (int) ((coordinate - lows[axis] + margin) * scale);
  }

  private static int bitmapOf(int ticks) {
    return (ticks >> TICK_BITS) * WORDS;
  }

  /** Sets the bits of one word's points, each in the bitmap after its own slab. */
  private void mark(int axis, int word, int end, double[] values, int[] indices, int base) {
    int first = (word / WORDS * d + axis) * AXIS + word % WORDS + WORDS;
    for (int i = word * Long.SIZE; i != end; i++) {
      int position = near.positions[i];
      double value = tree.rows[position * d + axis];
      values[base + i] = value;
      indices[base + i] = tree.indices[position];
      before[first + bitmapOf(Math.max(0, Math.min(sides[axis], ticks(value, axis))))] |= 1L << i;
    }
  }

  private void accumulate(int first, int slabs) {
    long[] b = before;
    long w0 = 0;
    long w1 = 0;
    long w2 = 0;
    long w3 = 0;
    for (int at = first + WORDS, end = at + slabs * WORDS; at != end; at += WORDS) {
      w0 |= b[at];
      w3 |= b[at + 3];
      w1 |= b[at + 1];
      w2 |= b[at + 2];
      b[at] = w0;
      b[at + 1] = w1;
      b[at + 2] = w2;
      b[at + 3] = w3;
    }
  }
}
