/** The workings of the fast engines. Not a public interface: anything here may change. */
@NullMarked
package allknn.tuned.internal;

import org.jspecify.annotations.NullMarked;
