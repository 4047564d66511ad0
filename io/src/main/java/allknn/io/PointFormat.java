package allknn.io;

/** The formats that points are read from. Any of them may be compressed with gzip. */
public enum PointFormat {
  /** A text table, with commas, semicolons, tabs, bars or spaces between its cells. */
  CSV,

  /** A NumPy array of shape (n,) or (n, d). */
  NPY,

  /** The vertices of a Stanford polygon file, in ASCII or binary. */
  PLY,

  /** A text table whose first three numeric columns are the coordinates. */
  XYZ,

  /** A Weka attribute-relation file, dense or sparse. */
  ARFF,

  /** Records of a little-endian int32 count and that many float32 values. */
  FVECS,

  /** A point sequence of the Problem Based Benchmark Suite. */
  PBBS
}
