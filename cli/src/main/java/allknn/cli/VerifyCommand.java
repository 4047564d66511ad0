package allknn.cli;

import allknn.AllKnn;
import allknn.api.GraphVerifier;
import allknn.api.InvalidInputException;
import allknn.api.KnnGraph;
import allknn.api.KnnResult;
import allknn.api.PointSet;
import allknn.api.SparseGraph;
import allknn.api.Symmetry;
import allknn.api.Verdict;
import allknn.cli.internal.options.FileArguments;
import allknn.cli.internal.options.InputOptions;
import allknn.cli.internal.options.LowerCaseNames;
import allknn.cli.internal.options.SearchOptions;
import allknn.cli.internal.terminal.Terminal;
import allknn.io.GraphFiles;
import allknn.io.PointTable;
import allknn.support.internal.messages.Failures;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks a graph file against the points, and prints the verdict. */
@CommandLine.Command(
    customSynopsis = "allknn verify INPUT GRAPH [OPTIONS]",
    description = {
      "Check every row of a graph file, from any tool, against the points.",
      "Any valid choice among ties is right. The exit status is 1 if a row is wrong."
    })
final class VerifyCommand implements Command {
  /**
   * Up to this dimension the kd-tree is quick, and it shares no search code with the default
   * engines.
   */
  private static final int KD_TREE_DIMENSIONS = 6;

  @Parameters(
      index = "1",
      paramLabel = "GRAPH",
      description = "A .csv, .npz, .mtx or .ivecs file. - is CSV on standard input.")
  Path graphFile = FileArguments.STANDARD;

  @Option(
      names = "-k",
      paramLabel = "K",
      description = "The k that the graph must have. Default: inferred from its rows.")
  @Nullable Integer k;

  @Option(
      names = "--symmetric",
      paramLabel = "union|mutual",
      description = "The symmetry that the graph must have. Default: inferred from its rows.")
  @Nullable Symmetry symmetry;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The relative difference up to which distances count as equal, such as 1e-5.")
  double tolerance;

  @Option(
      names = "--ignore-distances",
      description = "Check only the neighbours, as when the file holds ones or squared distances.")
  boolean ignoreDistances;

  @Mixin InputOptions input = new InputOptions();
  @Mixin SearchOptions search = new SearchOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    if (FileArguments.isStandard(input.file) && FileArguments.isStandard(graphFile)) {
      throw new InvalidInputException(
          "the points and the graph cannot share standard input; give one as a file");
    }
    AllKnn.Builder builder = search.builder().progress(terminal.progress());
    builder.build(); // refuses an unknown name before the files are read
    GraphVerifier verifier =
        configure(
            GraphVerifier.of((points, count) -> searchExactly(builder, points, count, terminal)));
    PointTable table = input.read(terminal);
    SparseGraph graph = readGraph(table, terminal);
    Verdict verdict =
        verifier.verify(table.points(), ignoreDistances ? graph.withoutDistances() : graph);
    terminal.print(report(verdict, graph.hasDistances() && !ignoreDistances));
    return verdict.isRight() ? Failures.SUCCESS : Failures.FAILURE;
  }

  private GraphVerifier configure(GraphVerifier plain) {
    GraphVerifier verifier =
        plain.withMetric(input.metric).withTolerance(tolerance).withThreads(search.threads);
    if (k != null) {
      verifier = verifier.withK(k);
    }
    return symmetry == null ? verifier : verifier.withSymmetry(symmetry);
  }

  private KnnGraph searchExactly(
      AllKnn.Builder builder, PointSet points, int count, Terminal terminal) {
    if (search.algorithm == null && points.dimension() <= KD_TREE_DIMENSIONS) {
      builder.algorithm("kdtree");
    }
    KnnResult result = builder.build().run(points, count);
    terminal.note("checking against " + result.stats().algorithm());
    terminal.progress().busy("check");
    return result.graph();
  }

  private SparseGraph readGraph(PointTable table, Terminal terminal) {
    terminal.progress().busy("read graph");
    try {
      return GraphFiles.read(FileArguments.asFile(graphFile), table, input.metric);
    } catch (IOException e) {
      throw FileArguments.unreadable(graphFile, e);
    }
  }

  private String report(Verdict verdict, boolean checkedDistances) {
    // Rounded down, so that 100% means every row.
    BigDecimal percent = BigDecimal.valueOf(1_000_000L * verdict.rightRows() / verdict.rows(), 4);
    StringBuilder text = new StringBuilder();
    text.append(verdict.rightRows())
        .append(" of ")
        .append(verdict.rows())
        .append(" rows are right (");
    text.append(percent.stripTrailingZeros().toPlainString()).append("%)\n");
    text.append("read as: k=")
        .append(verdict.k())
        .append(", ")
        .append(LowerCaseNames.of(input.metric));
    text.append(verdict.includesSelf() ? ", self included" : "");
    verdict
        .symmetry()
        .ifPresent(kind -> text.append(", symmetric ").append(LowerCaseNames.of(kind)));
    text.append(checkedDistances ? "\n" : ", neighbours only\n");
    if (verdict.unorderedRows() > 0) {
      text.append("right, but not nearest first: ")
          .append(verdict.unorderedRows())
          .append(" rows\n");
    }
    verdict
        .firstFault()
        .ifPresent(
            fault -> text.append("first wrong: row " + fault.row() + " " + fault.reason() + "\n"));
    return text.toString();
  }
}
