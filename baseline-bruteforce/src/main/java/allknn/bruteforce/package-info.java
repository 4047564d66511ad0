/** The baseline that compares every pair. */
@NullMarked
package allknn.bruteforce;

import org.jspecify.annotations.NullMarked;
