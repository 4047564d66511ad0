package allknn.neighbors;

import allknn.api.NeighborStore;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One B+ tree for each owner, ordered by (key, member).
 *
 * <p>A page is freed when it is empty, and never merged. Only a page that has filled up splits, so
 * the height stays logarithmic in the number of insertions, which is under 2n for any one set.
 */
final class BPlusTrees implements NeighborStore.Neighbors {
  private static final int FULL = 64;
  private static final int FIRST_CAPACITY = 16;
  private static final Page[] NO_CHILDREN = {};

  /** Stands for every empty set, and stays empty. */
  private final Page empty = new Page(0, NO_CHILDREN);

  private final Page[] roots;
  private final int[] sizes;

  BPlusTrees(int owners) {
    roots = new Page[owners];
    Arrays.fill(roots, empty);
    sizes = new int[owners];
  }

  @Override
  public void add(int owner, int member, double key) {
    if (sizes[owner]++ == 0) {
      roots[owner] = new Page(FIRST_CAPACITY, NO_CHILDREN);
    }
    Page sibling = roots[owner].add(member, key);
    if (sibling != null) {
      Page root = new Page(FULL, new Page[FULL]);
      root.insertChild(0, roots[owner]);
      root.insertChild(1, sibling);
      roots[owner] = root;
    }
  }

  @Override
  public void remove(int owner, int member, double key) {
    roots[owner].remove(member, key);
    shrink(owner, 1);
  }

  @Override
  public void truncate(int owner, double limit, IntConsumer removed) {
    shrink(owner, roots[owner].truncate(limit, removed));
  }

  @Override
  public int size(int owner) {
    return sizes[owner];
  }

  @Override
  public void forEach(int owner, IntConsumer action) {
    roots[owner].forEachFrom(0, action);
  }

  @Override
  public void clear(int owner) {
    roots[owner] = empty;
    sizes[owner] = 0;
  }

  private void shrink(int owner, int removed) {
    sizes[owner] -= removed;
    if (sizes[owner] == 0) {
      clear(owner);
    }
    while (!roots[owner].isLeaf() && roots[owner].size == 1) {
      roots[owner] = roots[owner].children[0];
    }
  }

  /**
   * A leaf holds entries. In an inner page, slot i holds a child and, but for slot 0, an entry that
   * is after all in child i − 1 and at most the first in child i.
   */
  private static final class Page {
    int size;
    double[] keys;
    int[] members;
    final Page[] children;

    Page(int capacity, Page[] children) {
      this.keys = new double[capacity];
      this.members = new int[capacity];
      this.children = children;
    }

    boolean isLeaf() {
      return children.length == 0;
    }

    /** Adds an entry below this page, and returns the page's upper half if that made it split. */
    @Nullable Page add(int member, double key) {
      int slot = slotAfter(member, key);
      if (isLeaf()) {
        insert(slot, member, key);
      } else {
        Page sibling = children[slot - 1].add(member, key);
        if (sibling != null) {
          insertChild(slot, sibling);
        }
      }
      return size == FULL ? split() : null;
    }

    void remove(int member, double key) {
      int slot = slotAfter(member, key) - 1;
      if (!isLeaf()) {
        children[slot].remove(member, key);
        if (children[slot].size > 0) {
          return;
        }
        System.arraycopy(children, slot + 1, children, slot, size - slot - 1);
      }
      System.arraycopy(keys, slot + 1, keys, slot, size - slot - 1);
      System.arraycopy(members, slot + 1, members, slot, size - slot - 1);
      cutTo(size - 1);
    }

    /** Cuts along one path down the tree, and returns the number of entries cut off. */
    int truncate(double limit, IntConsumer removed) {
      int kept = slotAfter(Integer.MAX_VALUE, limit);
      int count = forEachFrom(kept, removed);
      if (!isLeaf()) {
        count += children[kept - 1].truncate(limit, removed);
        if (children[kept - 1].size == 0) {
          kept--;
        }
      }
      cutTo(kept);
      return count;
    }

    /** Visits the members in and under the slots from one on, and returns their number. */
    int forEachFrom(int first, IntConsumer action) {
      int count = 0;
      for (int slot = first; slot < size; slot++) {
        if (isLeaf()) {
          action.accept(members[slot]);
          count++;
        } else {
          count += children[slot].forEachFrom(0, action);
        }
      }
      return count;
    }

    void insertChild(int slot, Page child) {
      System.arraycopy(children, slot, children, slot + 1, size - slot);
      children[slot] = child;
      insert(slot, child.members[0], child.keys[0]);
    }

    private void insert(int slot, int member, double key) {
      if (size == keys.length) {
        keys = Arrays.copyOf(keys, 2 * size);
        members = Arrays.copyOf(members, 2 * size);
      }
      System.arraycopy(keys, slot, keys, slot + 1, size - slot);
      System.arraycopy(members, slot, members, slot + 1, size - slot);
      keys[slot] = key;
      members[slot] = member;
      size++;
    }

    private Page split() {
      int half = FULL / 2;
      Page upper = new Page(FULL, isLeaf() ? NO_CHILDREN : new Page[FULL]);
      System.arraycopy(keys, half, upper.keys, 0, half);
      System.arraycopy(members, half, upper.members, 0, half);
      if (!isLeaf()) {
        System.arraycopy(children, half, upper.children, 0, half);
      }
      upper.size = half;
      cutTo(half);
      return upper;
    }

    private void cutTo(int newSize) {
      if (!isLeaf()) {
        Arrays.fill(children, newSize, size, null);
      }
      size = newSize;
    }

    /** Returns the first slot whose entry is after this one; in an inner page, at least 1. */
    private int slotAfter(int member, double key) {
      int low = isLeaf() ? 0 : 1;
      int high = size;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (keys[middle] > key || (keys[middle] == key && members[middle] > member)) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      return low;
    }
  }
}
