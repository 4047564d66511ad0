package allknn.tuned.internal.tiled;

import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Numbered tasks that keep no state on a thread. Its subclasses stand in for lambdas, each of which
 * would cost a JVM's first call a bootstrap.
 */
abstract class Step implements Supplier<IntConsumer>, IntConsumer {
  @Override
  public final IntConsumer get() {
    return this;
  }
}
