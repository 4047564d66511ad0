package allknn.neighbors;

/** Each set is a binary heap with the largest key first. */
final class CandidateHeaps extends CandidateArrays {
  CandidateHeaps(int owners, int capacity) {
    super(owners, capacity);
  }

  @Override
  public void add(int owner, int member, double key) {
    int base = owner * capacity;
    int slot = siftUp(base, sizes[owner]++, key);
    members[base + slot] = member;
    keys[base + slot] = key;
  }

  @Override
  public boolean remove(int owner, int member) {
    int base = owner * capacity;
    for (int slot = 0; slot < sizes[owner]; slot++) {
      if (members[base + slot] == member) {
        int last = --sizes[owner];
        double key = keys[base + last];
        move(base, last, siftDown(base, siftUp(base, slot, key), last, key));
        return true;
      }
    }
    return false;
  }

  @Override
  public int top(int owner) {
    return members[owner * capacity];
  }

  @Override
  public double topKey(int owner) {
    return keys[owner * capacity];
  }

  /** Moves a free slot up until a key may fill it, and returns where it is then. */
  private int siftUp(int base, int free, double key) {
    int slot = free;
    for (; slot > 0 && keys[base + (slot - 1) / 2] < key; slot = (slot - 1) / 2) {
      move(base, (slot - 1) / 2, slot);
    }
    return slot;
  }

  /** Moves a free slot down until a key may fill it, and returns where it is then. */
  private int siftDown(int base, int free, int size, double key) {
    int slot = free;
    for (int child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && keys[base + child + 1] > keys[base + child]) {
        child++;
      }
      if (keys[base + child] <= key) {
        break;
      }
      move(base, child, slot);
      slot = child;
    }
    return slot;
  }

  private void move(int base, int from, int to) {
    members[base + to] = members[base + from];
    keys[base + to] = keys[base + from];
  }
}
