package allknn.bruteforce;

import allknn.api.KnnAlgorithm;
import allknn.testkit.KnnAlgorithmContract;

class BruteForceTest extends KnnAlgorithmContract {
  @Override
  protected KnnAlgorithm create() {
    return new BruteForce();
  }
}
