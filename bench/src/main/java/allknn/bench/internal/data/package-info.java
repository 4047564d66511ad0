/** The points to measure on. Not an API. */
@NullMarked
package allknn.bench.internal.data;

import org.jspecify.annotations.NullMarked;
