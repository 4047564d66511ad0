package allknn;

import allknn.tuned.Auto;
import allknn.tuned.Blocked;
import allknn.tuned.Tiled;

/** Names the tuned engines. The default comes first. */
final class TunedParts extends AllKnnPlugin {
  @Override
  protected void configure() {
    bindAlgorithm(AllKnn.DEFAULT_ALGORITHM).to(Auto.class);
    bindAlgorithm("blocked").to(Blocked.class);
    bindAlgorithm("tiled").to(Tiled.class);
  }
}
