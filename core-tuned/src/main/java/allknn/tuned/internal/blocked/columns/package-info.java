/**
 * The scalar kernel of {@code blocked} past three dimensions. It keeps a block of points column by
 * column, so that the JIT vectorises its loops without the Vector API. {@link ColumnSearch} drives
 * it.
 */
@NullMarked
package allknn.tuned.internal.blocked.columns;

import org.jspecify.annotations.NullMarked;
