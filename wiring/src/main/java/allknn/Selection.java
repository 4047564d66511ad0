package allknn;

import com.google.common.collect.Maps;
import java.util.Map;

/**
 * What a user has chosen. An injector is made for one selection, which never changes.
 *
 * @param algorithm the algorithm's name; its defaults fill the slots that have no chosen part
 * @param parts the name of the part for each slot that was chosen
 */
record Selection(String algorithm, Map<Slot, String> parts) {
  Selection {
    parts = Maps.immutableEnumMap(parts);
  }
}
