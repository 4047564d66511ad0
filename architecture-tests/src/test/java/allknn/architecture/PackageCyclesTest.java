package allknn.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Packages form no cycle, except that a public package and its own internal ones may. */
class PackageCyclesTest {
  @BeforeAll
  static void readNoLibraries() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
  }

  /** Maven allows no cycle between modules, so each is checked alone. */
  @ParameterizedTest
  @MethodSource
  void aModuleHasNoCycle(Path module) {
    JavaClasses classes = new ClassFileImporter().importPath(module.resolve("target/classes"));

    assertThat(classes).as("the compiled classes of %s", module).isNotEmpty();
    noCycles(classes).check(classes);
  }

  static List<Path> aModuleHasNoCycle() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of(".."))) {
      return folders
          .filter(folder -> Files.exists(folder.resolve("src/main/java")))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a b, true",
    "a a.b, true",
    "a b.internal, true",
    "a a.internals, true",
    "a.internal a.internal.x, true",
    "a.internal.x a.internal.y a.internal.z, true",
    "a a.internal, false",
    "a a.internal.x a.internal.y, false",
  })
  void aPlantedCycleIsCaughtUnlessItIsAllowed(String cycle, boolean caught, @TempDir Path folder)
      throws IOException {
    List<String> packages = List.of(cycle.split(" "));
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", "", "-d", folder.toString()));
    for (int i = 0; i < packages.size(); i++) {
      int next = (i + 1) % packages.size();
      String source =
          "package %s; public class C%d { %s.C%d next; }"
              .formatted(packages.get(i), i, packages.get(next), next);
      arguments.add(Files.writeString(folder.resolve("C" + i + ".java"), source).toString());
    }
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new));

    assertThat(status).isZero();
    JavaClasses classes = new ClassFileImporter().importPath(folder);
    assertThat(noCycles(classes).evaluate(classes).hasViolation()).isEqualTo(caught);
  }

  private static SliceRule noCycles(JavaClasses classes) {
    SliceRule rule = slices().matching("(**)").should().beFreeOfCycles();
    for (String name : classes.stream().map(JavaClass::getPackageName).distinct().toList()) {
      rule = rule.ignoreDependency(resideInAPackage(name), resideInAPackage(name + ".internal.."));
    }
    return rule;
  }
}
