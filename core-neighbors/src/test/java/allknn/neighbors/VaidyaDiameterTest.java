package allknn.neighbors;

import allknn.api.KnnAlgorithm;
import allknn.testkit.KnnAlgorithmContract;

class VaidyaDiameterTest extends KnnAlgorithmContract {
  @Override
  protected KnnAlgorithm create() {
    return Defaults.VAIDYA_DIAMETER;
  }

  @Override
  protected int maxSize() {
    return 500;
  }
}
