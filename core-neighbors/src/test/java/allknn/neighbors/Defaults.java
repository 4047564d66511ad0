package allknn.neighbors;

import allknn.api.KnnAlgorithm;
import allknn.meb.StreamingBall;
import allknn.rst.CubeTree;
import allknn.rst.RectangleTree;

/** Each algorithm with its own paper's parts. */
final class Defaults {
  static final KnnAlgorithm MA_LI =
      new MaLi(new RectangleTree(), new StreamingBall(), new BTreeStore());
  static final KnnAlgorithm VAIDYA = new Vaidya(new CubeTree(), new BTreeStore());
  static final KnnAlgorithm VAIDYA_DIAMETER = new VaidyaDiameter(new CubeTree(), new BTreeStore());

  private Defaults() {}
}
