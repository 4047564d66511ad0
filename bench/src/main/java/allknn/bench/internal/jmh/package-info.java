/** JMH benchmarks of each slot, the kernels and whole runs. Not an API. */
@NullMarked
package allknn.bench.internal.jmh;

import org.jspecify.annotations.NullMarked;
