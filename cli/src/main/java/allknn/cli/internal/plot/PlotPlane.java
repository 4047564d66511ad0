package allknn.cli.internal.plot;

import allknn.api.PointSet;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The two values of each point that a plot shows. */
public final class PlotPlane {
  private static final double TURN = 360;

  final String xTitle;
  final String yTitle;
  final double[] x;
  final double[] y;
  private final boolean wraps;

  private PlotPlane(String xTitle, double[] x, String yTitle, double[] y, boolean wraps) {
    this.xTitle = xTitle;
    this.x = x;
    this.yTitle = yTitle;
    this.y = y;
    this.wraps = wraps;
  }

  /** Shows two columns as they are. */
  public static PlotPlane ofColumns(PointSet points, List<String> names, int x, int y) {
    return new PlotPlane(names.get(x), column(points, x), names.get(y), column(points, y), false);
  }

  /**
   * Shows a single column against the row number, as edges along one line would hide each other.
   */
  public static PlotPlane ofLine(PointSet points, String name) {
    double[] rows = IntStream.range(0, points.size()).asDoubleStream().toArray();
    return new PlotPlane(name, column(points, 0), "row", rows, false);
  }

  /** Shows (latitude, longitude) as a map. A region that lies on the date line is kept whole. */
  public static PlotPlane ofPlaces(PointSet places) {
    double[] signed =
        Arrays.stream(column(places, 1))
            .map(degrees -> Math.IEEEremainder(degrees, TURN))
            .toArray();
    double[] eastward =
        Arrays.stream(signed).map(degrees -> degrees < 0 ? degrees + TURN : degrees).toArray();
    boolean onDateLine = span(eastward) < TURN / 2 && span(signed) > TURN / 2;
    return new PlotPlane(
        "longitude", onDateLine ? eastward : signed, "latitude", column(places, 0), true);
  }

  /** Returns what to add to {@code to}'s x, so that an edge takes the short way round. */
  double wrap(int from, int to) {
    double difference = x[to] - x[from];
    return wraps && Math.abs(difference) > TURN / 2 ? -Math.copySign(TURN, difference) : 0;
  }

  private static double[] column(PointSet points, int axis) {
    return IntStream.range(0, points.size()).mapToDouble(i -> points.coordinate(i, axis)).toArray();
  }

  private static double span(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return range.getMax() - range.getMin();
  }
}
