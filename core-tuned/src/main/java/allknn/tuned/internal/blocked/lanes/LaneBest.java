package allknn.tuned.internal.blocked.lanes;

import static allknn.tuned.internal.simd.Kernels.LANES;
import static allknn.tuned.internal.simd.Species.INTS;
import static allknn.tuned.internal.tree.BucketTree.MEDIAN_LEAF;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;

/**
 * The shortlist of each lane's query: its least float32 keys, in order. One thread owns it.
 *
 * <p>An entry is a key's bits with a ticket in place of the lowest few. Such ints sort as the keys
 * do, so an insertion is a chain of min and max with no branch. The ticket leads back to the
 * candidate's position. Whatever is not on a lane's list has a key of at least the {@link
 * #leastKey} of the list's last entry.
 */
final class LaneBest {
  /** The bits of infinity. */
  static final int EMPTY = 0x7F800000;

  /** Entries, rank after rank. */
  final int[] entries;

  /** For each lane, the bits of its last entry's least key: only a key below them is of use. */
  final int[] bounds = new int[LANES];

  /** The key bits of one leaf's points, a vector a slot, and then a vector that stays empty. */
  final int[] leafKeys = new int[(MEDIAN_LEAF + 1) * LANES];

  /** The position of each ticket's candidate. */
  private final int[] positions;

  private final int[] renumbered;
  private int length;
  private int nextTicket;
  private int ticketMask;

  LaneBest(int longest) {
    entries = new int[longest * LANES];
    renumbered = new int[entries.length];
    positions = new int[tickets(longest)];
    Arrays.fill(leafKeys, EMPTY);
  }

  /** Empties the lists, and gives them a length. */
  void reset(int length) {
    this.length = length;
    ticketMask = tickets(length) - 1;
    nextTicket = 0;
    Arrays.fill(entries, 0, length * LANES, EMPTY);
    Arrays.fill(bounds, EMPTY);
  }

  int position(int entry) {
    return positions[entry & ticketMask];
  }

  /** Returns a value that is at most the entry's key. */
  float leastKey(int entry) {
    return Float.intBitsToFloat(entry & ~ticketMask);
  }

  /** Keeps each query off its own list, once {@link #leafKeys} holds its own leaf. */
  void leaveOutSelves(int firstSlot, int count) {
    for (int lane = 0; lane < count; lane++) {
      leafKeys[(firstSlot + lane) * LANES + lane] = EMPTY;
    }
  }

  /** Inserts the slots of {@link #leafKeys} whose bits are set, as points from a position on. */
  void insert(int first, int slots) {
    while (slots != 0) {
      slots = insertFour(first, slots);
    }
    IntVector.fromArray(INTS, entries, (length - 1) * LANES).and(~ticketMask).intoArray(bounds, 0);
    if (nextTicket + MEDIAN_LEAF > ticketMask) {
      renumber();
    }
  }

  /** Inserts the lowest four slots, or the empty vector for want of them, and returns the rest. */
  private int insertFour(int first, int slots) {
    int afterOne = slots & (slots - 1);
    int afterTwo = afterOne & (afterOne - 1);
    int afterThree = afterTwo & (afterTwo - 1);
    int slotA = Integer.numberOfTrailingZeros(slots);
    int slotB = Integer.numberOfTrailingZeros(afterOne | 1 << MEDIAN_LEAF);
    int slotC = Integer.numberOfTrailingZeros(afterTwo | 1 << MEDIAN_LEAF);
    int slotD = Integer.numberOfTrailingZeros(afterThree | 1 << MEDIAN_LEAF);
    int ticket = nextTicket;
    nextTicket = ticket + 4;
    positions[ticket] = first + slotA;
    positions[ticket + 1] = first + slotB;
    positions[ticket + 2] = first + slotC;
    positions[ticket + 3] = first + slotD;
    IntVector keyBits = IntVector.broadcast(INTS, ~ticketMask);
    IntVector a = IntVector.fromArray(INTS, leafKeys, slotA * LANES).and(keyBits).or(ticket);
    IntVector b = IntVector.fromArray(INTS, leafKeys, slotB * LANES).and(keyBits).or(ticket + 1);
    IntVector c = IntVector.fromArray(INTS, leafKeys, slotC * LANES).and(keyBits).or(ticket + 2);
    IntVector d = IntVector.fromArray(INTS, leafKeys, slotD * LANES).and(keyBits).or(ticket + 3);
    int[] list = entries;
    for (int i = 0, end = length * LANES; i < end; i += LANES) {
      IntVector held = IntVector.fromArray(INTS, list, i);
      IntVector afterA = held.min(a);
      a = held.max(a);
      IntVector afterB = afterA.min(b);
      b = afterA.max(b);
      IntVector afterC = afterB.min(c);
      c = afterB.max(c);
      afterC.min(d).intoArray(list, i);
      d = afterC.max(d);
    }
    return afterThree & (afterThree - 1);
  }

  /** Frees the tickets of candidates that have dropped out. Each lane's order is kept. */
  private void renumber() {
    nextTicket = length * LANES;
    for (int i = 0; i < nextTicket; i++) {
      renumbered[i] = position(entries[i]);
      if (entries[i] != EMPTY) {
        entries[i] = (entries[i] & ~ticketMask) | i;
      }
    }
    System.arraycopy(renumbered, 0, positions, 0, nextTicket);
  }

  /** Returns a power of two that is over twice the number of entries. */
  private static int tickets(int length) {
    return 4 * Integer.highestOneBit(length * LANES + MEDIAN_LEAF);
  }
}
