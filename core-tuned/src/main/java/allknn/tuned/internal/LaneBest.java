package allknn.tuned.internal;

import static allknn.tuned.internal.BucketTree.LEAF;
import static allknn.tuned.internal.Kernels.LANES;
import static allknn.tuned.internal.Species.INTS;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;

/**
 * The shortlist of each lane's query: its least float32 keys, in order. One thread owns it.
 *
 * <p>An entry is a key's bits with a ticket in place of the lowest few. Such ints sort as the keys
 * do, so an insertion is a chain of min and max with no branch. The ticket leads back to the
 * candidate's position. Whatever is not on a lane's list has a key of at least the {@link #floor}
 * of the list's last entry.
 */
final class LaneBest {
  /** The bits of infinity. */
  static final int EMPTY = 0x7F800000;

  private static final int BATCH = 4;

  /** Entries, rank after rank. */
  final int[] entries;

  /** For each lane, the bits of its last entry's floor: only a key below them is of use. */
  final int[] bounds = new int[LANES];

  /** The key bits of the candidates that wait to be inserted, one vector each. */
  final int[] waiting = new int[(LEAF + BATCH) * LANES];

  /** The position of each ticket's candidate. */
  final int[] positions;

  /** The first waiting candidate's ticket. */
  int firstTicket;

  private final int[] renumbered;
  private int length;
  private int ticketMask;

  LaneBest(int longest) {
    entries = new int[longest * LANES];
    renumbered = new int[entries.length];
    positions = new int[tickets(longest)];
  }

  /** Empties the lists, and gives them a length. */
  void reset(int length) {
    this.length = length;
    ticketMask = tickets(length) - 1;
    firstTicket = 0;
    Arrays.fill(entries, 0, length * LANES, EMPTY);
    Arrays.fill(bounds, EMPTY);
  }

  int position(int entry) {
    return positions[entry & ticketMask];
  }

  /** Returns a value that is at most the entry's key. */
  float floor(int entry) {
    return Float.intBitsToFloat(entry & ~ticketMask);
  }

  /** Inserts the first {@code count} waiting candidates, and leaves room for another leaf's. */
  void insertWaiting(int count) {
    IntVector empty = IntVector.broadcast(INTS, EMPTY);
    empty.intoArray(waiting, count * LANES);
    empty.intoArray(waiting, (count + 1) * LANES);
    empty.intoArray(waiting, (count + 2) * LANES);
    for (int i = 0; i < count; i += BATCH) {
      insertBatch(i * LANES, firstTicket + i);
    }
    IntVector.fromArray(INTS, entries, (length - 1) * LANES).and(~ticketMask).intoArray(bounds, 0);
    firstTicket += count;
    if (firstTicket + LEAF + BATCH > ticketMask) {
      renumber();
    }
  }

  private void insertBatch(int from, int ticket) {
    IntVector keyBits = IntVector.broadcast(INTS, ~ticketMask);
    IntVector a = IntVector.fromArray(INTS, waiting, from).and(keyBits).or(ticket);
    IntVector b = IntVector.fromArray(INTS, waiting, from + LANES).and(keyBits).or(ticket + 1);
    IntVector c = IntVector.fromArray(INTS, waiting, from + 2 * LANES).and(keyBits).or(ticket + 2);
    IntVector d = IntVector.fromArray(INTS, waiting, from + 3 * LANES).and(keyBits).or(ticket + 3);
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
  }

  /** Frees the tickets of candidates that have dropped out. Each lane's order is kept. */
  private void renumber() {
    firstTicket = length * LANES;
    for (int i = 0; i < firstTicket; i++) {
      renumbered[i] = position(entries[i]);
      if (entries[i] != EMPTY) {
        entries[i] = (entries[i] & ~ticketMask) | i;
      }
    }
    System.arraycopy(renumbered, 0, positions, 0, firstTicket);
  }

  /** Returns a power of two that is over twice the number of entries. */
  private static int tickets(int length) {
    return 4 * Integer.highestOneBit(length * LANES + LEAF + BATCH);
  }
}
