/** Starts rivals as processes, times them, and verifies their results. Not an API. */
@NullMarked
package allknn.bench.internal.measure;

import org.jspecify.annotations.NullMarked;
