package example;

import allknn.AllKnnPlugin;

/** Gives the parts their names. */
public final class ExamplePlugin extends AllKnnPlugin {
  @Override
  protected void configure() {
    bindBall("centroid").to(CentroidBall.class);
    bindBall("audited").to(AuditedBall.class);
  }
}
