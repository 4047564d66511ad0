package allknn.cli;

import allknn.AllKnn;
import allknn.api.InvalidInputException;
import allknn.api.Metric;
import allknn.api.SparseGraph;
import allknn.cli.internal.options.FileArguments;
import allknn.cli.internal.options.GraphOptions;
import allknn.cli.internal.options.InputOptions;
import allknn.cli.internal.options.LowerCaseNames;
import allknn.cli.internal.options.PlaceColumns;
import allknn.cli.internal.options.SearchOptions;
import allknn.cli.internal.plot.Plot;
import allknn.cli.internal.plot.PlotPlane;
import allknn.cli.internal.plot.PngPlot;
import allknn.cli.internal.plot.SvgPlot;
import allknn.cli.internal.terminal.Terminal;
import allknn.io.PointTable;
import allknn.support.internal.messages.Failures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds the graph of all the points, and draws it or a sample of it. */
@CommandLine.Command(
    customSynopsis = "allknn plot INPUT -k K [-o OUTPUT] [OPTIONS]",
    description = "Draw the points and their edges, over the first two columns or as a map.")
final class PlotCommand implements Command {
  /** About as many edges as a browser draws without a pause. */
  private static final int USUAL_EDGES = 100_000;

  private static final int USUAL_POINTS = 20_000;

  @Mixin GraphOptions wanted = new GraphOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUTPUT",
      description = "A .svg or .png file. Default: SVG on standard output.")
  Path output = FileArguments.STANDARD;

  @Option(
      names = "--max-points",
      paramLabel = "N",
      description =
          "Draw a sample of N points and their edges. Default: 20000, or 100000 / k if less.")
  @Nullable Integer maxPoints;

  @Mixin InputOptions input = new InputOptions();
  @Mixin SearchOptions search = new SearchOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    boolean png = isPng();
    if (maxPoints != null && maxPoints < 1) {
      throw new InvalidInputException("--max-points must be at least 1, but is " + maxPoints);
    }
    FileArguments.requireOutput(output, input.file, search.jars);
    AllKnn engine = search.builder().metric(input.metric).progress(terminal.progress()).build();
    PointTable table = input.read(terminal);
    SparseGraph graph = wanted.edges(engine.graph(table.points(), wanted.k));

    terminal.progress().busy("draw");
    int most =
        maxPoints != null ? maxPoints : Math.min(USUAL_POINTS, Math.max(1, USUAL_EDGES / wanted.k));
    Plot plot = new Plot(plane(table), graph, labels(table), title(graph), most);
    FileArguments.save(
        output,
        png ? out -> PngPlot.write(plot, out, terminal) : out -> SvgPlot.write(plot, out),
        terminal);
    if (most < graph.size()) {
      terminal.note(
          "drew a sample of " + most + " points with their edges; --max-points draws more");
    }
    return Failures.SUCCESS;
  }

  private boolean isPng() {
    String name = output.toString().toLowerCase(Locale.ROOT);
    if (!FileArguments.isStandard(output) && !name.endsWith(".png") && !name.endsWith(".svg")) {
      throw new InvalidInputException(output + ": a plot's name must end in .svg or .png");
    }
    return name.endsWith(".png");
  }

  private PlotPlane plane(PointTable table) {
    List<String> names = table.columns();
    if (input.metric == Metric.HAVERSINE) {
      return PlotPlane.ofPlaces(table.points());
    }
    if (names.size() == 1) {
      return PlotPlane.ofLine(table.points(), names.get(0));
    }
    boolean latitudeFirst =
        PlaceColumns.find(names).filter(new PlaceColumns(0, 1)::equals).isPresent();
    return PlotPlane.ofColumns(table.points(), names, latitudeFirst ? 1 : 0, latitudeFirst ? 0 : 1);
  }

  private static IntFunction<String> labels(PointTable table) {
    return table.labels().<IntFunction<String>>map(labels -> labels::get).orElse(Integer::toString);
  }

  private String title(SparseGraph graph) {
    return graph.size()
        + " points, k = "
        + wanted.k
        + ", "
        + LowerCaseNames.of(input.metric)
        + (wanted.symmetry == null ? "" : ", " + LowerCaseNames.of(wanted.symmetry));
  }
}
