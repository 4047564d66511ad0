/** Shared by allknn's own modules. Not a public interface: anything here may change. */
@NullMarked
package allknn.io.internal;

import org.jspecify.annotations.NullMarked;
