package allknn;

import allknn.api.KnnAlgorithm;
import allknn.kdtree.KdTree;

/** Names the tuned engines. The default comes first. */
final class TunedParts extends AllKnnPlugin {
  static final String DEFAULT_NAME = "kdtree";

  /** Makes what {@link #DEFAULT_NAME} is bound to, without starting Guice. */
  static KnnAlgorithm newDefault() {
    return new KdTree();
  }

  @Override
  protected void configure() {}
}
