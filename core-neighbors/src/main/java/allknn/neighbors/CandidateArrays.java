package allknn.neighbors;

import allknn.api.NeighborStore;

/** Cand sets that lie side by side in two arrays, each with room for the same number of members. */
abstract class CandidateArrays implements NeighborStore.Candidates {
  final int capacity;
  final int[] sizes;
  final int[] members;
  final double[] keys;

  CandidateArrays(int owners, int capacity) {
    this.capacity = capacity;
    sizes = new int[owners];
    members = new int[Math.multiplyExact(owners, capacity)];
    keys = new double[members.length];
  }
}
