/** What was measured, and the files that keep it. Not an API. */
@NullMarked
package allknn.bench.internal.rows;

import org.jspecify.annotations.NullMarked;
