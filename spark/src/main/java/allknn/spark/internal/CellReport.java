package allknn.spark.internal;

import java.io.Serializable;

/** The first round's statistics of one cell, for the driver. */
final class CellReport implements Serializable {
  private static final long serialVersionUID = 1;

  final int cell;

  /** The number of points whose k-th ball meets another cell. */
  final int borderPoints;

  final String kernel;

  CellReport(int cell, int borderPoints, String kernel) {
    this.cell = cell;
    this.borderPoints = borderPoints;
    this.kernel = kernel;
  }
}
