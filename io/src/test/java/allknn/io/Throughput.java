package allknn.io;

import allknn.api.PointSet;
import allknn.api.SparseGraph;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Measures each reader and writer on 3-D points and their graph for k = 10, at a size and at ten
 * times that size. Not a test: it prints the figures for docs/performance.md.
 */
final class Throughput {
  private static final int K = 10;
  private static final int RUNS = 3;

  private interface Job {
    void run(Path file) throws IOException;
  }

  private final Path folder;
  private final PointSet points;
  private final SparseGraph graph;
  private final StringBuilder report = new StringBuilder();

  private Throughput(Path folder, int n) {
    SplittableRandom random = new SplittableRandom(1);
    this.folder = folder;
    points = PointSet.ofRowMajor(random.doubles(3L * n).toArray(), 3);
    graph =
        SparseGraph.of(
            IntStream.rangeClosed(0, n).map(i -> i * K).toArray(),
            random.ints((long) n * K, 0, n).toArray(),
            random.doubles((long) n * K, 0.001, 0.02).toArray());
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("allknn");
    new Throughput(folder, 100_000).measureAll(); // Warms up.
    System.out.println("points,job,MB,ms,MB/s,allocated MB");
    for (int n : new int[] {100_000, 1_000_000}) {
      Throughput throughput = new Throughput(folder, n);
      throughput.measureAll();
      System.out.print(throughput.report);
    }
    Files.delete(folder);
  }

  private void measureAll() throws IOException {
    int n = points.size();
    for (String name : new String[] {"points.npy", "points.csv"}) {
      measure("write", name, file -> PointFiles.write(points, file));
      read(name, PointFiles::read);
    }
    String arff = "@relation r\n@attribute x real\n@attribute y real\n@attribute z real\n@data\n";
    String ply = "ply\nformat ascii 1.0\nelement vertex %d\n%s x\n%2$s y\n%2$s z\nend_header\n";
    readText("towns.csv", "name,country,lat,lon\n", i -> "Town " + i + ",AB," + row(i, 2, ","));
    readText("labels.csv", "name,x,y,z\n", i -> "Town " + i + "," + row(i, 3, ","));
    readText("commas.csv", "x;y;z\n", i -> row(i, 3, ";").replace('.', ','));
    readText("points.xyz", "", i -> row(i, 3, " "));
    readText("points.ply", ply.formatted(n, "property float"), i -> row(i, 3, " "));
    readText("points.arff", arff, i -> row(i, 3, ","));
    readText("points.pbbs", "pbbs_sequencePoint3d\n", i -> row(i, 3, " "));
    for (String name : new String[] {"graph.npz", "graph.ivecs", "graph.csv", "graph.mtx"}) {
      measure("write", name, file -> GraphFiles.write(graph, file));
      read(name, file -> GraphFiles.read(file, n));
    }
  }

  /** Returns coordinates with five decimals, as measured data has. */
  private String row(int point, int dimension, String separator) {
    StringBuilder row = new StringBuilder();
    for (int axis = 0; axis < dimension; axis++) {
      long rounded = Math.round(points.coordinate(point, axis) * 1e7);
      row.append(axis == 0 ? "" : separator).append((double) rounded / 1e5);
    }
    return row.toString();
  }

  private void readText(String name, String header, IntFunction<String> row) throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve(name))) {
      out.write(header);
      for (int i = 0; i < points.size(); i++) {
        out.append(row.apply(i)).append('\n');
      }
    }
    ReadOptions defaults = ReadOptions.defaults();
    ReadOptions options = name.startsWith("labels") ? defaults.withIdColumn("name") : defaults;
    read(name, file -> PointFiles.read(file, options));
  }

  private void read(String name, Job job) throws IOException {
    measure("read", name, job);
    Files.delete(folder.resolve(name));
  }

  /** Reports the median time, and what the last run allocated. */
  private void measure(String verb, String name, Job job) throws IOException {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Path file = folder.resolve(name);
    double[] millis = new double[RUNS];
    long allocated = 0;
    for (int run = 0; run < RUNS; run++) {
      if (verb.equals("write")) {
        Files.deleteIfExists(file);
      }
      long before = threads.getCurrentThreadAllocatedBytes();
      long start = System.nanoTime();
      job.run(file);
      millis[run] = (double) (System.nanoTime() - start) / 1e6;
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    Arrays.sort(millis);
    double megabytes = (double) Files.size(file) / 1e6;
    double median = millis[RUNS / 2];
    report.append(
        String.format(
            Locale.ROOT,
            "%d,%s %s,%.1f,%.1f,%.0f,%.1f%n",
            points.size(),
            verb,
            name,
            megabytes,
            median,
            1e3 * megabytes / median,
            (double) allocated / 1e6));
  }
}
