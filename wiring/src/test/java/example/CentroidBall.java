package example;

import allknn.api.Ball;
import allknn.api.BallEstimator;
import allknn.api.Balls;
import allknn.api.Run;
import allknn.api.SplitTree;

/** Centres each ball on the mean of its node's points. */
public final class CentroidBall implements BallEstimator {
  @Override
  public Ball enclose(SplitTree tree, int node, Balls below, Run run) {
    double[] center = new double[tree.points().dimension()];
    for (int rank = 0; rank < tree.childCount(node); rank++) {
      int child = tree.child(node, rank);
      double share = (double) tree.size(child) / tree.size(node);
      double[] childCenter = below.get(child).center();
      for (int axis = 0; axis < center.length; axis++) {
        center[axis] += share * childCenter[axis];
      }
    }
    return Ball.around(center, tree, node, run);
  }

  @Override
  public String description() {
    return "centred on the mean: within twice the least radius; O(dn depth)";
  }
}
