package allknn.api.internal;

import allknn.api.InvalidInputException;
import allknn.api.PointSet;
import allknn.api.Run;
import java.util.Arrays;

/** Refuses points that are distinct, yet so close that their key underflows at the best scale. */
public final class Resolution {
  private Resolution() {}

  /** Checks unscaled points, given their largest and their smallest non-zero absolute values. */
  public static void require(
      PointSet points, double largest, double smallest, Scale scale, Run run) {
    double resolution = scale.resolution();
    // Two different doubles differ by at least 2^-53 times the smaller that is not zero.
    if (smallest >= resolution * 0x1p53) {
      return;
    }
    double[] snapped = points.toRowMajor();
    for (int axis = 0; axis < points.dimension(); axis++) {
      run.checkCancelled();
      snapAxis(snapped, points.dimension(), axis, resolution);
    }
    // Points that stay apart after snapping differ by the resolution on some axis.
    DuplicateGroups groups =
        DuplicateGroups.of(Uncopied.ACCESS.points(snapped, points.dimension()), run);
    for (int group = 0; group < groups.count(); group++) {
      int first = groups.member(group, 0);
      for (int i = 1; i < groups.size(group); i++) {
        int other = groups.member(group, i);
        if (!DuplicateGroups.samePoint(points, first, other)) {
          throw new InvalidInputException(
              "rows "
                  + first
                  + " and "
                  + other
                  + " differ, but the largest coordinate, "
                  + largest
                  + ", is over 2^1000 times their distance, so no scale keeps"
                  + " squared distances in the range of a double; remove the far points or round"
                  + " the near ones");
        }
      }
    }
  }

  /** Gives one value to each chain of values that lie closer together than the resolution. */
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
