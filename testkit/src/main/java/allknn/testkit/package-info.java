/**
 * What allknn is tested with, for its own parts and for yours.
 *
 * <p>To test an algorithm or a part, extend its contract class and supply a factory. {@link
 * allknn.testkit.Reference}, {@link allknn.testkit.Family} and {@link allknn.testkit.HardInputs}
 * also work without JUnit on the class path.
 */
@NullMarked
package allknn.testkit;

import org.jspecify.annotations.NullMarked;
