/**
 * The entry point. {@link allknn.AllKnn} finds graphs with algorithms and parts chosen by name, and
 * {@link allknn.AllKnnPlugin} adds more to choose from.
 */
@NullMarked
package allknn;

import org.jspecify.annotations.NullMarked;
