package allknn.cli.internal.options;

import allknn.api.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The positions of the columns that are named like a latitude and a longitude. */
public record PlaceColumns(int latitude, int longitude) {
  private static final Set<String> LATITUDE = Set.of("lat", "latitude");
  private static final Set<String> LONGITUDE = Set.of("lon", "lng", "long", "longitude");

  /** Splits names such as pickup_lat, Lat (deg) and decimalLatitude into words. */
  private static final String WORD_BREAK = "\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})";

  /** Returns the first columns with such names, if there is one of each. */
  public static Optional<PlaceColumns> find(List<String> names) {
    List<Integer> latitudes = matches(names, LATITUDE);
    List<Integer> longitudes = matches(names, LONGITUDE);
    return latitudes.isEmpty() || longitudes.isEmpty() || latitudes.get(0).equals(longitudes.get(0))
        ? Optional.empty()
        : Optional.of(new PlaceColumns(latitudes.get(0), longitudes.get(0)));
  }

  /**
   * Returns the names of the latitude and the longitude. Of two columns, the latitude is the first
   * unless a name says otherwise.
   *
   * @throws InvalidInputException if there are not two columns, and names do not single out two
   */
  static List<String> choose(List<String> names) {
    List<Integer> latitudes = matches(names, LATITUDE);
    List<Integer> longitudes = matches(names, LONGITUDE);
    if (names.size() == 2) {
      boolean swapped = latitudes.equals(List.of(1)) || longitudes.equals(List.of(0));
      return swapped ? List.of(names.get(1), names.get(0)) : names;
    }
    if (latitudes.size() == 1 && longitudes.size() == 1 && !latitudes.equals(longitudes)) {
      return List.of(names.get(latitudes.get(0)), names.get(longitudes.get(0)));
    }
    throw new InvalidInputException(
        "haversine needs two columns, but there "
            + (names.size() == 1
                ? "is one"
                : "are " + names.size() + ", and their names do not say which")
            + "; choose them with --columns LATITUDE,LONGITUDE");
  }

  /** Returns the columns whose whole name is one of the words, or else those that have one. */
  private static List<Integer> matches(List<String> names, Set<String> words) {
    List<Integer> whole = new ArrayList<>();
    List<Integer> partial = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i).toLowerCase(Locale.ROOT);
      if (words.contains(name)) {
        whole.add(i);
      } else if ((name.contains("lat") || name.contains("lon") || name.contains("lng"))
          && hasWord(names.get(i), words)) {
        partial.add(i);
      }
    }
    return whole.isEmpty() ? partial : whole;
  }

  private static boolean hasWord(String name, Set<String> words) {
    return Pattern.compile(WORD_BREAK)
        .splitAsStream(name)
        .anyMatch(word -> words.contains(word.toLowerCase(Locale.ROOT)));
  }
}
