package allknn.neighbors;

import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.SplitTree;
import allknn.rst.RectangleTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Ma and Li's pseudo-code, line by line, for points on a line. It never rounds outward, and has the
 * printed faults that it is asked to have, so that each can be seen alone.
 */
final class PrintedAlgorithm {
  enum Fault {
    STRICT_TEST_IN_ADD_IN_NBR,
    SPLIT_NODE_STAYS_IN_CAND,
    THRESHOLD_IS_NOT_INITIALIZED,
    TRUNCATION_LEAVES_FRIENDS
  }

  private static final class Node {
    double center;
    double radius;
    double kThres;
    final Set<Node> kNbr = new LinkedHashSet<>();
    final Set<Node> kFrd = new LinkedHashSet<>();
    final List<Node> cand = new ArrayList<>();
    final int id;

    Node(int id) {
      this.id = id;
    }
  }

  private final SplitTree tree;
  private final int k;
  private final List<Fault> faults;
  private final List<Node> nodes;

  PrintedAlgorithm(PointSet line, int k, Fault... faults) {
    this.tree = new RectangleTree().build(line, Run.create(1));
    this.k = k;
    this.faults = List.of(faults);
    nodes = IntStream.range(0, tree.nodeCount()).mapToObj(Node::new).toList();
    computeMes(nodes.get(tree.root()));
    PriorityQueue<Node> heap = new PriorityQueue<>(Comparator.comparingDouble(n -> -n.radius));
    heap.add(nodes.get(tree.root()));
    while (heap.size() < line.size()) {
      Node node = heap.remove();
      List<Node> sons = new ArrayList<>();
      for (int rank = 0; rank < 2; rank++) {
        int child = tree.child(node.id, rank);
        boolean whole = tree.size(child) > k;
        sons.addAll(
            whole ? List.of(nodes.get(child)) : nodes.subList(tree.start(child), tree.end(child)));
      }
      heap.addAll(sons);
      mntnNbrFrd(node, sons);
    }
  }

  /** Returns the points in the final kNbr of a point, in rising order. */
  List<Double> neighborsOf(double point) {
    return leaf(point).kNbr.stream().map(node -> node.center).sorted().toList();
  }

  boolean friendsMirrorNeighbors() {
    return nodes.subList(0, tree.points().size()).stream()
        .allMatch(leaf -> leaf.kFrd.stream().allMatch(friend -> friend.kNbr.contains(leaf)));
  }

  private Node leaf(double point) {
    return nodes.stream().filter(node -> node.center == point).findFirst().orElseThrow();
  }

  private void computeMes(Node node) {
    if (tree.isLeaf(node.id)) {
      node.center = tree.points().coordinate(node.id, 0);
      node.kThres =
          faults.contains(Fault.THRESHOLD_IS_NOT_INITIALIZED) ? 0 : Double.POSITIVE_INFINITY;
      return;
    }
    int largeRank = tree.size(tree.child(node.id, 0)) >= tree.size(tree.child(node.id, 1)) ? 0 : 1;
    Node large = nodes.get(tree.child(node.id, largeRank));
    Node small = nodes.get(tree.child(node.id, 1 - largeRank));
    computeMes(large);
    computeMes(small);
    node.center = large.center;
    node.radius = large.radius;
    for (Node point : nodes.subList(tree.start(small.id), tree.end(small.id))) {
      if (distance(point, node) > node.radius) {
        double delta = (distance(point, node) - node.radius) / 2;
        node.center += delta / distance(point, node) * (point.center - node.center);
        node.radius += delta;
      }
    }
    node.kThres = 2 * node.radius;
  }

  private void mntnNbrFrd(Node node, List<Node> sons) {
    for (Node neighbor : node.kNbr) {
      neighbor.kFrd.remove(node);
      sons.forEach(son -> addInNbr(neighbor, son));
    }
    for (Node friend : node.kFrd) {
      friend.kNbr.remove(node);
      if (!faults.contains(Fault.SPLIT_NODE_STAYS_IN_CAND)) {
        friend.cand.remove(node);
      }
      sons.forEach(son -> addInNbr(son, friend));
    }
    for (Node son : sons) {
      sons.stream().filter(other -> other.id != son.id).forEach(other -> addInNbr(son, other));
    }
    sons.forEach(this::truncateNbr);
    node.kFrd.forEach(this::truncateNbr);
  }

  private void addInNbr(Node member, Node owner) {
    if (tree.isLeaf(owner.id) && (owner.cand.size() < k || qlty(member, owner) < owner.kThres)) {
      Comparator<Node> byQlty = Comparator.comparingDouble(node -> qlty(node, owner));
      owner.cand.add(member);
      if (owner.cand.size() > k) {
        owner.cand.remove(Collections.max(owner.cand, byQlty));
      }
      if (owner.cand.size() == k) {
        owner.kThres = Math.min(owner.kThres, qlty(Collections.max(owner.cand, byQlty), owner));
      }
    }
    double reach = member.radius + owner.radius + owner.kThres;
    boolean strict = faults.contains(Fault.STRICT_TEST_IN_ADD_IN_NBR);
    if (strict ? distance(member, owner) < reach : distance(member, owner) <= reach) {
      owner.kNbr.add(member);
      member.kFrd.add(owner);
    }
  }

  private void truncateNbr(Node owner) {
    for (Node member : List.copyOf(owner.kNbr)) {
      if (tree.isLeaf(owner.id) && distance(member, owner) - member.radius > owner.kThres) {
        owner.kNbr.remove(member);
        if (!faults.contains(Fault.TRUNCATION_LEAVES_FRIENDS)) {
          member.kFrd.remove(owner);
        }
      }
    }
  }

  private static double qlty(Node member, Node owner) {
    double reach = distance(member, owner) + member.radius / 2;
    return Math.sqrt(reach * reach + member.radius * member.radius);
  }

  private static double distance(Node a, Node b) {
    return Math.abs(a.center - b.center);
  }
}
