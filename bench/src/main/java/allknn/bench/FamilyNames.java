package allknn.bench;

import allknn.testkit.Family;
import java.util.Iterator;
import java.util.stream.Stream;

/** Lists the testkit's families in the help, as picocli's completion candidates. */
final class FamilyNames implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return Stream.of(Family.values()).map(Family::toString).iterator();
  }
}
