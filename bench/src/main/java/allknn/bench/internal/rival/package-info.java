/** What is measured: algorithms and peers, with their options. Not an API. */
@NullMarked
package allknn.bench.internal.rival;

import org.jspecify.annotations.NullMarked;
