/** How {@code auto} chooses between the engines. */
@NullMarked
package allknn.tuned.internal.choice;

import org.jspecify.annotations.NullMarked;
