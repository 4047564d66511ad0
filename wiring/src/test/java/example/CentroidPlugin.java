package example;

import allknn.AllKnnPlugin;

/** Gives the ball its name. */
public final class CentroidPlugin extends AllKnnPlugin {
  @Override
  protected void configure() {
    bindBall("centroid").to(CentroidBall.class);
  }
}
