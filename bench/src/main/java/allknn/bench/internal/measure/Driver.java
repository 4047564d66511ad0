package allknn.bench.internal.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import allknn.AllKnn;
import allknn.api.InvalidInputException;
import allknn.api.KnnGraph;
import allknn.api.KnnResult;
import allknn.api.PointSet;
import allknn.api.internal.Limits;
import allknn.api.internal.Uncopied;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Serves one of allknn's algorithms over the peer protocol, in a JVM of its own. Unlike a peer it
 * saves its distances after its indices, and it answers {@code weigh} with its peak heap.
 */
public final class Driver {
  private static final int PROTOCOL_ARGUMENTS = 5;

  private final PrintStream replies;
  private final AllKnn.Builder builder;
  private final AllKnn allKnn;
  private final PointSet points;
  private final int k;
  private @Nullable KnnGraph graph;

  private Driver(List<String> arguments, PrintStream replies) throws IOException {
    int pluginsEnd = arguments.size() - PROTOCOL_ARGUMENTS;
    List<Path> plugins = arguments.subList(1, pluginsEnd).stream().map(Path::of).toList();
    int n = Integer.parseInt(arguments.get(pluginsEnd + 1));
    int d = Integer.parseInt(arguments.get(pluginsEnd + 2));
    double[] coordinates = new double[Limits.coordinateCount(n, d)];
    RawArrays.read(Path.of(arguments.get(pluginsEnd)), new int[0], coordinates);

    this.replies = replies;
    this.points = Uncopied.ACCESS.points(coordinates, d);
    this.k = Integer.parseInt(arguments.get(pluginsEnd + 3));
    this.builder =
        Rival.parse(arguments.get(0))
            .builder(plugins)
            .threads(Integer.parseInt(arguments.get(pluginsEnd + 4)));
    this.allKnn = builder.build();
  }

  /** Takes {@code RIVAL [PLUGIN...] POINTS N D K THREADS}. */
  public static void main(String[] arguments) {
    PrintStream replies = new PrintStream(System.out, true, UTF_8);
    System.setOut(System.err); // What a plug-in prints is no reply.
    // A harness that is killed cannot stop its children, and a run may never end.
    ProcessHandle.current()
        .parent()
        .ifPresent(
            harness -> harness.onExit().thenRun(() -> Runtime.getRuntime().halt(1)).isDone());
    try {
      new Driver(List.of(arguments), replies).serve();
    } catch (OutOfMemoryError e) {
      replies.println("over-memory a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
    } catch (InvalidInputException e) {
      String reason = String.valueOf(e.getMessage());
      replies.println((reason.contains("-Xmx") ? "over-memory " : "refused ") + reason);
    } catch (IOException | RuntimeException | LinkageError | StackOverflowError e) {
      String place = Stream.of(e.getStackTrace()).findFirst().map(at -> " at " + at).orElse("");
      replies.println("failed " + (e + place).replaceAll("\\s+", " "));
    }
  }

  private void serve() throws IOException {
    replies.println("info java " + System.getProperty("java.vm.name") + " " + Runtime.version());
    replies.println(
        "info flags " + String.join(" ", ManagementFactory.getRuntimeMXBean().getInputArguments()));
    replies.println("ready jit");
    BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = commands.readLine()) != null; ) {
      if (line.equals("run")) {
        run();
      } else if (line.equals("weigh")) {
        graph = null;
        replies.println("heap " + HeapGauge.peakBytes(builder, points, k));
      } else if (line.startsWith("save ")) {
        RawArrays.write(Path.of(line.substring("save ".length())), neighbors(), distances());
        replies.println("saved");
      }
    }
  }

  private void run() throws IOException {
    if (graph != null) {
      graph = null;
      System.gc(); // No run pays for the garbage of the one before.
    }
    long start = System.nanoTime();
    KnnResult result = allKnn.run(points, k);
    double seconds = (System.nanoTime() - start) / 1e9;
    graph = result.graph();
    result.stats().labels().forEach((role, name) -> reply("info", role, name));
    result.stats().counters().forEach((name, count) -> reply("count", name, count));
    replies.println("done " + seconds + " " + RawArrays.checksum(neighbors(), distances()));
  }

  private void reply(String word, String key, Object value) {
    replies.println(word + " " + key.replace(' ', '-') + " " + value);
  }

  private int[] neighbors() {
    return Uncopied.ACCESS.neighbors(Objects.requireNonNull(graph));
  }

  private double[] distances() {
    return Uncopied.ACCESS.distances(Objects.requireNonNull(graph));
  }
}
