package allknn.bench.internal.measure;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Chooses the flags of a child JVM. */
public final class JvmFlags {
  private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

  /** The flags that affect speed. Agents and class archives belong to this JVM alone. */
  private static final Pattern INHERITED =
      Pattern.compile(
          "-D(?!allknn\\.).*|-X(m[xsn]|ss|log:).*|-XX:(?!.*(Shared|ArchiveClasses|Flight)).*");

  private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use\\w+GC");
  private static final Pattern HEAP_SIZE = Pattern.compile("-Xm[xsn].*");

  private JvmFlags() {}

  /** Returns the flags for a child that is to run as this JVM does. */
  public static List<String> inherited(boolean vector) {
    return of(ofThisJvm(), List.of(), vector);
  }

  /** Returns the launcher's flags, followed by the user's. */
  static List<String> ofThisJvm() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments();
  }

  /** Returns the user's flags alone. The JVM reads its own variables for itself. */
  static List<String> ofJavaOpts() {
    return Splitter.on(CharMatcher.whitespace())
        .omitEmptyStrings()
        .splitToList(System.getenv().getOrDefault("JAVA_OPTS", ""));
  }

  /** Returns those of {@code base} that affect speed and suit {@code own}, and then {@code own}. */
  static List<String> of(List<String> base, List<String> own, boolean vector) {
    List<String> flags = new ArrayList<>(base);
    flags.removeIf(INHERITED.asMatchPredicate().negate());
    // Two collectors, or a first heap size above the rival's limit, would stop the JVM starting.
    for (Pattern kind : List.of(COLLECTOR, HEAP_SIZE)) {
      if (own.stream().anyMatch(kind.asMatchPredicate())) {
        flags.removeIf(kind.asMatchPredicate());
      }
    }
    if (own.stream().anyMatch(COLLECTOR.asMatchPredicate())) {
      flags.removeIf(flag -> flag.startsWith("-XX:NewRatio=")); // It goes with the collector.
    }
    if (vector) {
      flags.add(VECTOR_MODULE);
    }
    flags.addAll(own);
    return flags;
  }
}
