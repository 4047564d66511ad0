package allknn.bench;

import allknn.bench.internal.report.Baseline;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which ratios a comparison gives. */
final class RatioOptions {
  @Option(
      names = "--against",
      paramLabel = "RIVAL[,RIVAL...]",
      order = 10,
      description =
          "Give ratios against a rival, or the quickest of several; repeat for more tables."
              + " Default: the last rival.")
  List<String> against = new ArrayList<>();

  @Option(
      names = "--against-first-set",
      order = 11,
      description = "Also give each time as a multiple of that rival's time on the first set.")
  boolean againstFirstSet;

  List<Baseline> baselines(List<String> labels) {
    return against.stream().map(text -> Baseline.parse(text, labels)).toList();
  }
}
