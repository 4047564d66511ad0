package allknn.neighbors;

/** Each set is a list in ascending order of key. */
final class SortedCandidates extends CandidateArrays {
  SortedCandidates(int owners, int capacity) {
    super(owners, capacity);
  }

  @Override
  public void add(int owner, int member, double key) {
    int base = owner * capacity;
    int slot = base + sizes[owner]++;
    for (; slot > base && keys[slot - 1] > key; slot--) {
      members[slot] = members[slot - 1];
      keys[slot] = keys[slot - 1];
    }
    members[slot] = member;
    keys[slot] = key;
  }

  @Override
  public boolean remove(int owner, int member) {
    int last = lastSlot(owner);
    int slot = last;
    for (int base = owner * capacity; slot >= base; slot--) {
      if (members[slot] == member) {
        for (; slot < last; slot++) {
          members[slot] = members[slot + 1];
          keys[slot] = keys[slot + 1];
        }
        sizes[owner]--;
        return true;
      }
    }
    return false;
  }

  @Override
  public int top(int owner) {
    return members[lastSlot(owner)];
  }

  @Override
  public double topKey(int owner) {
    return keys[lastSlot(owner)];
  }

  private int lastSlot(int owner) {
    return owner * capacity + sizes[owner] - 1;
  }
}
