package allknn.io.internal.columns;

import allknn.api.internal.Limits;
import allknn.io.internal.Messages;
import allknn.io.internal.stream.Interrupts;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * Labels kept end to end in one buffer, since millions of strings would keep the garbage collector
 * busy.
 */
final class LabelList extends AbstractList<String> implements RandomAccess {
  private static final int MAX_CHARS = 1_000_000_000;
  private static final int MAX_LABELS = 1_000_000_000;

  private final StringBuilder text = new StringBuilder();
  private int[] starts = new int[16];
  private int size;

  void append(String label) {
    long chars = (long) text.length() + label.length();
    if (chars > MAX_CHARS || size == MAX_LABELS) {
      throw Messages.invalid(
          "the labels pass the limit of %,d characters; leave out --id-column", MAX_CHARS);
    }
    if (chars > text.capacity() || size + 1 == starts.length) {
      // Both arrays as they double, and the table that finds repeats.
      Limits.requireHeap(4 * chars + 28L * size, "reading the labels");
    }
    if (size + 1 == starts.length) {
      starts = Arrays.copyOf(starts, Math.min(starts.length, MAX_LABELS / 2 + 1) * 2);
    }
    starts[++size] = text.append(label).length();
  }

  @Override
  public String get(int index) {
    return text.substring(starts[Objects.checkIndex(index, size)], starts[index + 1]);
  }

  @Override
  public int size() {
    return size;
  }

  /** Returns the first label that an earlier point has too, or null if all differ. */
  @Nullable String firstRepeat() {
    long[] table = new long[2 * size]; // Open addressing: hash << 32 | index + 1, or 0 if free.
    for (int i = 0; i < size; i++) {
      Interrupts.check("reading");
      long hash = hash(i) >>> 32;
      int slot = (int) ((hash * table.length) >>> 32);
      for (; table[slot] != 0; slot = slot + 1 == table.length ? 0 : slot + 1) {
        if (table[slot] >>> 32 == hash && get((int) table[slot] - 1).equals(get(i))) {
          return get(i);
        }
      }
      table[slot] = (hash << 32) | (i + 1L);
    }
    return null;
  }

  private long hash(int index) {
    long hash = 0;
    for (int i = starts[index]; i < starts[index + 1]; i++) {
      hash = (Long.rotateLeft(hash, 29) + text.charAt(i) + 1) * 0x9E3779B97F4A7C15L;
    }
    return hash;
  }
}
