package allknn.tuned.internal.tiled;

/** Estimates all pairs between two blocks of points. It has a vector and a scalar twin. */
interface TileFilter {
  /** Every twin's tiles divide a block whose size is a multiple of this. */
  int BLOCK_UNIT = 96;

  /** Prepares a block to serve as columns. Each block is packed once, before any comparison. */
  void pack(int block);

  /** Offers each pair (i, j) with i &lt; j whose estimate is under either point's limit. */
  void compare(int rowBlock, int columnBlock, Shortlists.Editor lists);
}
