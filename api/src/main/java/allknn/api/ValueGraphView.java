package allknn.api;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Sets;
import com.google.common.graph.AbstractValueGraph;
import com.google.common.graph.ElementOrder;
import com.google.common.graph.EndpointPair;
import com.google.common.graph.ValueGraph;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A kNN graph seen as a directed Guava graph whose edge values are the distances. */
final class ValueGraphView extends AbstractValueGraph<Integer, Double> {
  private final KnnGraph graph;
  private final Supplier<IncomingEdges> incoming;

  private ValueGraphView(KnnGraph graph) {
    this.graph = graph;
    incoming = Suppliers.memoize(() -> new IncomingEdges(graph));
  }

  /** Returns Guava's own type, so that verifying a caller's bytecode loads no class of Guava. */
  static ValueGraph<Integer, Double> of(KnnGraph graph) {
    return new ValueGraphView(graph);
  }

  @Override
  public Set<Integer> nodes() {
    return ContiguousSet.closedOpen(0, graph.size());
  }

  @Override
  public boolean isDirected() {
    return true;
  }

  @Override
  public boolean allowsSelfLoops() {
    return false;
  }

  @Override
  public ElementOrder<Integer> nodeOrder() {
    return ElementOrder.natural();
  }

  @Override
  public Set<Integer> adjacentNodes(Integer node) {
    return Sets.union(successors(node), predecessors(node));
  }

  @Override
  public Set<Integer> successors(Integer node) {
    int source = requireNode(node);
    return new Nodes(graph.k(), rank -> graph.neighbor(source, rank)) {
      @Override
      public boolean contains(@Nullable Object other) {
        return other instanceof Integer target && rank(source, target) >= 0;
      }
    };
  }

  @Override
  public Set<Integer> predecessors(Integer node) {
    int target = requireNode(node);
    IncomingEdges edges = incoming.get();
    return new Nodes(edges.count(target), i -> edges.edge(target, i) / graph.k()) {
      @Override
      public boolean contains(@Nullable Object other) {
        return other instanceof Integer source && rank(source, target) >= 0;
      }
    };
  }

  @Override
  public @Nullable Double edgeValueOrDefault(
      Integer source, Integer target, @Nullable Double otherwise) {
    int rank = rank(source, target);
    if (rank < 0) {
      return otherwise;
    }
    return graph.distance(source, rank);
  }

  @Override
  public @Nullable Double edgeValueOrDefault(
      EndpointPair<Integer> endpoints, @Nullable Double otherwise) {
    validateEndpoints(endpoints);
    return edgeValueOrDefault(endpoints.source(), endpoints.target(), otherwise);
  }

  @Override
  protected long edgeCount() {
    return graph.neighbors.length;
  }

  /** Returns where a target stands in a source's row, or −1. */
  private int rank(int source, int target) {
    for (int rank = 0; isNode(source) && rank < graph.k(); rank++) {
      if (graph.neighbor(source, rank) == target) {
        return rank;
      }
    }
    return -1;
  }

  private boolean isNode(int node) {
    return node >= 0 && node < graph.size();
  }

  private int requireNode(int node) {
    checkArgument(
        isNode(node), "there is no node %s; the nodes are 0 to %s", node, graph.size() - 1);
    return node;
  }

  private abstract static class Nodes extends AbstractSet<Integer> {
    private final int size;
    private final IntUnaryOperator nodeAt;

    Nodes(int size, IntUnaryOperator nodeAt) {
      this.size = size;
      this.nodeAt = nodeAt;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public Iterator<Integer> iterator() {
      return IntStream.range(0, size).map(nodeAt).iterator();
    }
  }
}
