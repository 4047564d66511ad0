package allknn.neighbors;

import allknn.api.KnnAlgorithm;
import allknn.testkit.KnnAlgorithmContract;

class MaLiTest extends KnnAlgorithmContract {
  @Override
  protected KnnAlgorithm create() {
    return Defaults.MA_LI;
  }

  @Override
  protected int maxSize() {
    return 500;
  }
}
