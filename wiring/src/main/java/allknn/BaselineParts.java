package allknn;

import allknn.bruteforce.BruteForce;
import allknn.kdtree.KdTree;

/** Names the baselines. */
final class BaselineParts extends AllKnnPlugin {
  @Override
  protected void configure() {
    bindAlgorithm("kdtree").to(KdTree.class);
    bindAlgorithm("bruteforce").to(BruteForce.class);
  }
}
