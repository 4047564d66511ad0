/** Checks an algorithm against the reference, and shrinks an input that fails. Not an API. */
@NullMarked
package allknn.bench.internal.crosscheck;

import org.jspecify.annotations.NullMarked;
