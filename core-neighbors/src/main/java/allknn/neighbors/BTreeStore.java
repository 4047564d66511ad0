package allknn.neighbors;

import allknn.api.NeighborStore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;

/**
 * The containers that Ma and Li ask for: a B+ tree for kNbr, a red-black tree for kFrd, and a heap
 * for Cand. A change to kNbr or kFrd costs O(log n) however large the set is, and a truncation adds
 * O(1) for each member that it removes. A change to Cand costs O(log k), and finding a member O(k).
 */
public final class BTreeStore implements NeighborStore {
  /** Creates the part. */
  public BTreeStore() {}

  @Override
  public Neighbors neighbors(int owners) {
    return new BPlusTrees(owners);
  }

  @Override
  public Friends friends(int owners) {
    return new RedBlackTrees(owners);
  }

  @Override
  public Candidates candidates(int owners, int capacity) {
    return new CandidateHeaps(owners, capacity);
  }

  @Override
  public String description() {
    return "Ma and Li's: B+ tree, red-black tree and heap; O(log n) a change; keeps the n log n bound";
  }

  private static final class RedBlackTrees implements Friends {
    private final List<Set<Integer>> sets;

    RedBlackTrees(int owners) {
      sets = new ArrayList<>(Collections.nCopies(owners, Set.of()));
    }

    @Override
    public void add(int owner, int member) {
      if (sets.get(owner).isEmpty()) {
        sets.set(owner, new TreeSet<>());
      }
      sets.get(owner).add(member);
    }

    @Override
    public void remove(int owner, int member) {
      sets.get(owner).remove(member);
    }

    @Override
    public int size(int owner) {
      return sets.get(owner).size();
    }

    @Override
    public void forEach(int owner, IntConsumer action) {
      sets.get(owner).forEach(action::accept);
    }

    @Override
    public void clear(int owner) {
      sets.set(owner, Set.of());
    }
  }
}
