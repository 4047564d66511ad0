package allknn.neighbors;

import allknn.api.NeighborStore;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Each set is one primitive array, which a change scans. That is the quickest store while sets are
 * small, as they are on ordinary data. It is quadratic where one point ties with very many, as the
 * centre of a circle does.
 */
public final class ArrayStore implements NeighborStore {
  /** Creates the part. */
  public ArrayStore() {}

  @Override
  public Neighbors neighbors(int owners) {
    return new NeighborArrays(owners);
  }

  @Override
  public Friends friends(int owners) {
    return new FriendArrays(owners);
  }

  @Override
  public Candidates candidates(int owners, int capacity) {
    return new SortedCandidates(owners, capacity);
  }

  @Override
  public String description() {
    return "primitive arrays, the quickest; scans a set at each change, so loses the n log n bound";
  }

  /** Sets of entries of a few ints each, the member first, in no order. */
  private abstract static class IntArrays implements Sets {
    private static final int FIRST_CAPACITY = 24;
    private static final int[] EMPTY = {};

    final int[][] sets;
    final int[] sizes;

    IntArrays(int owners) {
      sets = new int[owners][];
      Arrays.fill(sets, EMPTY);
      sizes = new int[owners];
    }

    /** Returns the number of ints in an entry. */
    abstract int width();

    /** Starts an entry, and returns where it is in the owner's array. */
    final int append(int owner, int member) {
      int at = sizes[owner]++ * width();
      if (at == sets[owner].length) {
        sets[owner] = Arrays.copyOf(sets[owner], Math.max(FIRST_CAPACITY * width(), 2 * at));
      }
      sets[owner][at] = member;
      return at;
    }

    final int find(int owner, int member) {
      int[] set = sets[owner];
      int at = 0;
      while (set[at] != member) {
        at += width();
      }
      return at;
    }

    /** Fills an entry's place with the last entry. */
    final void removeAt(int owner, int at) {
      int[] set = sets[owner];
      int last = --sizes[owner] * width();
      for (int i = 0; i < width(); i++) {
        set[at + i] = set[last + i];
      }
    }

    @Override
    public final int size(int owner) {
      return sizes[owner];
    }

    @Override
    public final void forEach(int owner, IntConsumer action) {
      int[] set = sets[owner];
      for (int at = 0, end = sizes[owner] * width(); at < end; at += width()) {
        action.accept(set[at]);
      }
    }

    @Override
    public final void clear(int owner) {
      sets[owner] = EMPTY;
      sizes[owner] = 0;
    }
  }

  private static final class FriendArrays extends IntArrays implements Friends {
    FriendArrays(int owners) {
      super(owners);
    }

    @Override
    int width() {
      return 1;
    }

    @Override
    public void add(int owner, int member) {
      append(owner, member);
    }

    @Override
    public void remove(int owner, int member) {
      removeAt(owner, find(owner, member));
    }
  }

  /** An entry is a member and the two halves of its key, so that a set is a single object. */
  private static final class NeighborArrays extends IntArrays implements Neighbors {
    NeighborArrays(int owners) {
      super(owners);
    }

    @Override
    int width() {
      return 3;
    }

    @Override
    public void add(int owner, int member, double key) {
      int at = append(owner, member);
      long bits = Double.doubleToRawLongBits(key);
      sets[owner][at + 1] = (int) (bits >>> Integer.SIZE);
      sets[owner][at + 2] = (int) bits;
    }

    @Override
    public void remove(int owner, int member, double key) {
      removeAt(owner, find(owner, member));
    }

    @Override
    public void truncate(int owner, double limit, IntConsumer removed) {
      int[] set = sets[owner];
      for (int at = (sizes[owner] - 1) * width(); at >= 0; at -= width()) {
        long bits = (long) set[at + 1] << Integer.SIZE | Integer.toUnsignedLong(set[at + 2]);
        if (Double.longBitsToDouble(bits) > limit) {
          removed.accept(set[at]);
          removeAt(owner, at);
        }
      }
    }
  }
}
