package allknn.neighbors;

import allknn.api.KnnAlgorithm;
import allknn.testkit.KnnAlgorithmContract;

class VaidyaTest extends KnnAlgorithmContract {
  @Override
  protected KnnAlgorithm create() {
    return Defaults.VAIDYA;
  }

  @Override
  protected int maxSize() {
    return 500;
  }
}
