package allknn.kdtree;

import allknn.api.KnnAlgorithm;
import allknn.testkit.KnnAlgorithmContract;

class KdTreeTest extends KnnAlgorithmContract {
  @Override
  protected KnnAlgorithm create() {
    return new KdTree();
  }
}
