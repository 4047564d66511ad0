package allknn;

import allknn.api.KnnAlgorithm;
import allknn.tuned.Auto;
import allknn.tuned.Blocked;
import allknn.tuned.Tiled;

/** Names the tuned engines. The default comes first. */
final class TunedParts extends AllKnnPlugin {
  static final String DEFAULT_NAME = "auto";

  /** Makes what {@link #DEFAULT_NAME} is bound to, without starting Guice. */
  static KnnAlgorithm newDefault() {
    return new Auto();
  }

  @Override
  protected void configure() {
    bindAlgorithm(DEFAULT_NAME).to(Auto.class);
    bindAlgorithm("blocked").to(Blocked.class);
    bindAlgorithm("tiled").to(Tiled.class);
  }
}
