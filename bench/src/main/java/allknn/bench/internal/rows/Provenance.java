package allknn.bench.internal.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Where, when and by what command rows were measured. */
public final class Provenance {
  private final Map<String, String> facts = new LinkedHashMap<>();
  private final OperatingSystemMXBean system =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  /** Takes the arguments of {@code allknn bench}. */
  public Provenance(List<String> arguments) throws InterruptedException {
    String version = Provenance.class.getPackage().getImplementationVersion();
    facts.put(
        "command",
        arguments.stream()
            .map(Provenance::quoted)
            .collect(Collectors.joining(" ", "./allknn bench ", "")));
    facts.put("version", Objects.requireNonNullElse(version, "unpackaged"));
    facts.put("commit", commit());
    facts.put("cpu", cpu());
    facts.put("cores", Integer.toString(system.getAvailableProcessors()));
    facts.put("memory", (system.getTotalMemorySize() >> 20) + " MB");
    facts.put("os", system.getName() + " " + system.getVersion() + " " + system.getArch());
  }

  /** Returns the facts, with the time and the load average as they are now. */
  public Map<String, String> now() {
    Map<String, String> all = new LinkedHashMap<>(facts);
    all.put("time", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    all.put("load", String.format(Locale.ROOT, "%.1f", system.getSystemLoadAverage()));
    return all;
  }

  /** Returns a word as a shell must be given it. */
  public static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** Returns the folder that holds the harness's jar: {@code bench/target} in a checkout. */
  public static Path buildFolder() {
    try {
      var code = Provenance.class.getProtectionDomain().getCodeSource().getLocation();
      return Path.of(code.toURI()).resolveSibling("");
    } catch (URISyntaxException e) {
      throw new IllegalStateException("the harness cannot find its own jar", e);
    }
  }

  private static String commit() throws InterruptedException {
    try {
      Process git =
          new ProcessBuilder("git", "describe", "--always", "--dirty")
              .directory(buildFolder().toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String name = new String(git.getInputStream().readAllBytes(), UTF_8).strip();
      return git.waitFor() == 0 ? name : "unknown";
    } catch (IOException noGit) {
      return "unknown";
    }
  }

  private static String cpu() {
    try {
      Map<String, String> first = new LinkedHashMap<>();
      for (String line : Files.readAllLines(Path.of("/proc/cpuinfo"))) {
        String[] halves = line.split("\\s*:\\s*", 2);
        first.putIfAbsent(halves[0], halves[halves.length - 1]);
      }
      if (!first.containsKey("model name")) {
        return "unknown";
      }
      String flags = first.getOrDefault("flags", "");
      return "%s (family %s, model %s)%s"
          .formatted(
              first.get("model name"),
              first.get("cpu family"),
              first.get("model"),
              flags.contains("avx512f") ? ", AVX-512" : flags.contains("avx2") ? ", AVX2" : "");
    } catch (IOException notLinux) {
      return "unknown";
    }
  }
}
