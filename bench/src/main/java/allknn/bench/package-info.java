/** The {@code allknn bench} command. It is a program, and offers no Java API. */
@NullMarked
package allknn.bench;

import org.jspecify.annotations.NullMarked;
