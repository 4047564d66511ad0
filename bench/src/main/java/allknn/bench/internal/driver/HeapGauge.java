package allknn.bench.internal.driver;

import allknn.AllKnn;
import allknn.api.KnnGraph;
import allknn.api.PointSet;
import allknn.api.ProgressListener;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;

/**
 * Finds a run's peak of live heap, by collecting all garbage as each phase starts, at each eighth
 * of it, and at the end. The JVM's own peak would count garbage, and so tell more of the collector
 * than of the algorithm.
 */
final class HeapGauge implements ProgressListener {
  private static final int SAMPLES_PER_PHASE = 8;

  private String lastSample = "";
  private long peak;

  private HeapGauge() {}

  /** Returns the bytes of the points, and the most that the run added to them. */
  static long peakBytes(AllKnn.Builder builder, PointSet points, int k) {
    HeapGauge gauge = new HeapGauge();
    AllKnn allKnn = builder.progress(gauge).build();
    long before = liveBytes();
    KnnGraph graph = allKnn.graph(points, k);
    try {
      long added = Math.max(0, Math.max(gauge.peak, liveBytes()) - before);
      return added + (long) points.size() * points.dimension() * Double.BYTES;
    } finally {
      Reference.reachabilityFence(graph);
      Reference.reachabilityFence(allKnn);
    }
  }

  @Override
  public synchronized void onProgress(String phase, long done, long total) {
    String sample = phase + " " + done * SAMPLES_PER_PHASE / Math.max(1, total);
    if (!sample.equals(lastSample)) {
      lastSample = sample;
      peak = Math.max(peak, liveBytes());
    }
  }

  /** Reads the usage just after the collection, so that new allocation buffers do not count. */
  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP && pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
