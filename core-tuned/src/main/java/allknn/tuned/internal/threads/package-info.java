/** When the engines start more threads. */
@NullMarked
package allknn.tuned.internal.threads;

import org.jspecify.annotations.NullMarked;
