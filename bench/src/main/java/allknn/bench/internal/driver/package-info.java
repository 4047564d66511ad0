/** The child JVM in which one of allknn's algorithms is timed. Not an API. */
@NullMarked
package allknn.bench.internal.driver;

import org.jspecify.annotations.NullMarked;
