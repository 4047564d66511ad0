package allknn.spark.internal;

import allknn.api.Run;
import allknn.api.internal.Limits;
import allknn.api.internal.Uncopied;
import allknn.api.internal.prepare.Embedding;
import allknn.api.internal.prepare.PreparedPoints;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Points and their ids in primitive arrays, which are never written again. */
final class PointBlock implements Serializable {
  private static final long serialVersionUID = 1;

  final long[] ids;
  final double[] coordinates;
  final int dimension;

  PointBlock(long[] ids, double[] rowMajor, int dimension) {
    this.ids = ids;
    this.coordinates = rowMajor;
    this.dimension = dimension;
  }

  /** Joins blocks with unique ids into one in id order, so that a tie by row is a tie by id. */
  static PointBlock inIdOrder(List<PointBlock> blocks, int d) {
    long size = blocks.stream().mapToLong(PointBlock::size).sum();
    double[] coordinates = new double[Limits.coordinateCount(size, d)];
    long[] ids = blocks.stream().flatMapToLong(block -> Arrays.stream(block.ids)).toArray();
    Arrays.sort(ids);
    for (PointBlock block : blocks) {
      int row = -1;
      for (int i = 0; i < block.size(); i++) {
        boolean follows = row + 1 < ids.length && ids[row + 1] == block.ids[i];
        row = follows ? row + 1 : Arrays.binarySearch(ids, block.ids[i]);
        System.arraycopy(block.coordinates, i * d, coordinates, row * d, d);
      }
    }
    return new PointBlock(ids, coordinates, d);
  }

  int size() {
    return ids.length;
  }

  double coordinate(int row, int axis) {
    return coordinates[row * dimension + axis];
  }

  PointBlock select(int[] rows) {
    long[] someIds = new long[rows.length];
    Arrays.setAll(someIds, i -> ids[rows[i]]);
    return new PointBlock(someIds, selectRows(coordinates, dimension, rows), dimension);
  }

  static double[] selectRows(double[] rowMajor, int d, int[] rows) {
    double[] selected = new double[rows.length * d];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rowMajor, rows[i] * d, selected, i * d, d);
    }
    return selected;
  }

  PreparedPoints prepare(Embedding embedding, Run run) {
    return PreparedPoints.in(embedding, Uncopied.ACCESS.points(coordinates, dimension), run);
  }

  /** Spreads the bits of an id evenly. This is SplitMix64's step, so no two ids collide. */
  static long hash(long id) {
    long bits = id + 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
