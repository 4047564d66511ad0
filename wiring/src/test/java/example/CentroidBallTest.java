package example;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.AllKnn;
import allknn.api.BallEstimator;
import allknn.api.PointSet;
import allknn.testkit.BallEstimatorContract;
import allknn.testkit.Family;
import allknn.testkit.Reference;
import org.junit.jupiter.api.Test;

class CentroidBallTest extends BallEstimatorContract {
  @Override
  protected BallEstimator create() {
    return new CentroidBall();
  }

  @Test
  void givesTheExactGraph() {
    AllKnn knn =
        AllKnn.builder().plugin(new ExamplePlugin()).algorithm("ma-li").ball("centroid").build();
    PointSet points = Family.CLUSTERS.generate(500, 3, 1);

    assertThat(Reference.of(points, 10).firstDifference(knn.graph(points, 10))).isEmpty();
  }
}
