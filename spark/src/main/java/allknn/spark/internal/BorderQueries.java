package allknn.spark.internal;

import java.io.Serializable;
import java.util.Arrays;

/** Points of one cell that ask other cells for their neighbours. */
final class BorderQueries implements Serializable {
  private static final long serialVersionUID = 1;

  final int home;

  /** Each point's row in its home cell, to which the reply is addressed. */
  final int[] rows;

  /** Scaled, one point after another. */
  final double[] coordinates;

  /** Each point's k-th key at home, or infinity if it has fewer neighbours there. */
  final double[] limits;

  BorderQueries(int home, int[] rows, double[] coordinates, double[] limits) {
    this.home = home;
    this.rows = rows;
    this.coordinates = coordinates;
    this.limits = limits;
  }

  int size() {
    return rows.length;
  }

  /** Returns the queries at some positions; there must be at least one query. */
  BorderQueries select(int[] positions) {
    return new BorderQueries(
        home,
        Arrays.stream(positions).map(i -> rows[i]).toArray(),
        PointBlock.selectRows(coordinates, coordinates.length / size(), positions),
        Arrays.stream(positions).mapToDouble(i -> limits[i]).toArray());
  }
}
