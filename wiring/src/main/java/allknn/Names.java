package allknn;

import allknn.api.InvalidInputException;
import java.util.Map;

/** Looks up what a user has named. */
final class Names {
  private Names() {}

  static <T> T find(String kind, String name, Map<String, T> known) {
    T found = known.get(name);
    if (found == null) {
      throw new InvalidInputException(
          "unknown " + kind + " '" + name + "'; known: " + String.join(", ", known.keySet()));
    }
    return found;
  }
}
