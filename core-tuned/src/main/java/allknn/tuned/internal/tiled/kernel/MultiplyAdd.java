package allknn.tuned.internal.tiled.kernel;

/**
 * Computes a·b + c, fused if the processor can. Where it cannot, {@link Math#fma} goes through
 * {@code BigDecimal}, and is hundreds of times slower. Only the JVM's management beans tell which,
 * and they load too slowly for a first call, so a few calls are timed instead. The bounds of the
 * filter hold either way.
 */
final class MultiplyAdd {
  private static final int ROUNDS = 8;
  private static final int CALLS = 32;

  /** In the interpreter, a fused call takes about twice as long as a product and a sum. */
  private static final int SLOWEST_RATIO = 8;

  private static final boolean FUSED = fusedIsQuick();

  private MultiplyAdd() {}

  static float of(float a, float b, float c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  private static boolean fusedIsQuick() {
    long fused = Long.MAX_VALUE;
    long separate = Long.MAX_VALUE;
    float x = 1;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      for (int call = 0; call < CALLS; call++) {
        x = Math.fma(x, 0.3f, 0.9f);
      }
      long middle = System.nanoTime();
      for (int call = 0; call < CALLS; call++) {
        x = x * 0.3f + 0.9f;
      }
      fused = Math.min(fused, middle - start);
      separate = Math.min(separate, System.nanoTime() - middle);
    }
    // A clock too coarse to see the separate calls gives no verdict, and they are the safe choice.
    return x > 0 && fused < SLOWEST_RATIO * separate;
  }
}
