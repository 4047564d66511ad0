package allknn.tuned;

import allknn.api.KnnAlgorithm;

class AutoTest extends EngineContract {
  @Override
  protected KnnAlgorithm create() {
    return new Auto();
  }
}
