package allknn.rst;

/**
 * A range of positions that is still to be cut.
 *
 * @param from its first position
 * @param to the position after its last
 * @param rule where to cut it
 * @param scans how often its points have been scanned
 */
record Piece(int from, int to, CutRule rule, int scans) {
  int size() {
    return to - from;
  }
}
