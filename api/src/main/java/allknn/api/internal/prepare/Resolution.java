package allknn.api.internal.prepare;

import allknn.api.InvalidInputException;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.internal.Uncopied;
import java.util.Arrays;

/** Refuses points that are distinct, yet so close that their key underflows at the best scale. */
final class Resolution {
  private Resolution() {}

  /** Checks points that are not yet scaled. */
  static void require(PointSet points, Scale scale, Run run) {
    if (!scale.resolvesAll(Uncopied.ACCESS.smallestMagnitude(points))) {
      requireApart(points, scale.resolution(), run);
    }
  }

  private static void requireApart(PointSet points, double resolution, Run run) {
    int d = points.dimension();
    double[] snapped = points.toRowMajor();
    for (int axis = 0; axis < d; axis++) {
      run.checkCancelled();
      snapAxis(snapped, d, axis, resolution);
    }
    // Points that stay apart after snapping differ by the resolution on some axis.
    Duplicates merged = Duplicates.of(Uncopied.ACCESS.points(snapped, d), run);
    for (int distinct = 0; distinct < merged.distinctCount(); distinct++) {
      int first = merged.copy(distinct, 0);
      for (int i = 1; i < merged.copyCount(distinct); i++) {
        int other = merged.copy(distinct, i);
        if (!Duplicates.equal(Uncopied.ACCESS.coordinates(points), first * d, other * d, d)) {
          throw new InvalidInputException(
              "rows "
                  + first
                  + " and "
                  + other
                  + " differ, but the largest coordinate, "
                  + Uncopied.ACCESS.largestMagnitude(points)
                  + ", is over 2^1000 times their distance, so no scale keeps"
                  + " squared distances in the range of a double; remove the far points or round"
                  + " the near ones");
        }
      }
    }
  }

  /** Replaces each run of sorted values whose gaps are below the resolution with its first. */
  private static void snapAxis(double[] rowMajor, int d, int axis, double resolution) {
    double[] sorted = new double[rowMajor.length / d];
    Arrays.setAll(sorted, i -> rowMajor[i * d + axis]);
    Arrays.sort(sorted);
    double[] chainStart = sorted.clone();
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] < resolution) {
        chainStart[i] = chainStart[i - 1];
      }
    }
    for (int i = 0; i < sorted.length; i++) {
      rowMajor[i * d + axis] = chainStart[Arrays.binarySearch(sorted, rowMajor[i * d + axis])];
    }
  }
}
