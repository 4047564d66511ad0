package allknn.bench.internal.jmh;

import allknn.api.PointSet;
import allknn.bench.internal.data.DataSet;
import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The parameters and settings of every benchmark. The {@code jmh} command gives their values. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public abstract class Workload {
  /** The part, engine or rival to measure. */
  @Param("")
  public String name = "";

  @Param("uniform:20kx3")
  public String data = "";

  @Param("10")
  public int k;

  @Param("1")
  public long seed;

  /** Plug-in jars, joined as on a class path. */
  @Param("")
  public String plugins = "";

  PointSet points() throws IOException {
    return DataSet.parse(data, 1, 1, seed, note -> {}).points();
  }

  List<Path> pluginJars() {
    return Splitter.on(File.pathSeparator)
        .omitEmptyStrings()
        .splitToStream(plugins)
        .map(Path::of)
        .toList();
  }
}
