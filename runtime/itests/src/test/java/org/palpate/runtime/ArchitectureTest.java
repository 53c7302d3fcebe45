package org.palpate.runtime;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Dependencies point one way, and nothing outside a plugin knows its physics. */
class ArchitectureTest {
  private static JavaClasses shipped;

  @BeforeAll
  static void load() throws IOException {
    List<JarFile> jars = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of(System.getProperty("palpate.home")))) {
      for (Path jar :
          files.filter(f -> f.getFileName().toString().matches(".*palpate-.*\\.jar")).toList()) {
        jars.add(new JarFile(jar.toFile()));
      }
    }
    shipped = new ClassFileImporter().importJars(jars);
    for (JarFile jar : jars) {
      jar.close();
    }
  }

  @Test
  void modulesDependOneWay() {
    var rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
    Map<String, String> allowed = new LinkedHashMap<>();
    allowed.put(
        "runtime", "server queues web routes study diffusion formats diagnostics report fem api");
    allowed.put("server", "queues web routes study formats api");
    allowed.put("queues", "routes study formats api");
    allowed.put("web", "study formats report api");
    allowed.put("routes", "study formats diagnostics api");
    allowed.put("study", "diffusion formats diagnostics report api");
    allowed.put("architectures", "diffusion api");
    allowed.put("recipes", "diffusion api");
    Stream.of("quasistatic", "opticnerve", "duallayer", "spheroid", "window")
        .forEach(physics -> allowed.put(physics, "fem api"));
    Stream.of(
            "diffusion",
            "formats",
            "diagnostics",
            "report",
            "fem",
            "priors",
            "noise",
            "connectors",
            "sbitasks",
            "api")
        .forEach(module -> allowed.put(module, "api"));
    for (String module : allowed.keySet()) {
      rule = rule.layer(module).definedBy("org.palpate." + module + "..");
    }
    for (var module : allowed.entrySet()) {
      rule = rule.whereLayer(module.getKey()).mayOnlyAccessLayers(module.getValue().split(" "));
    }
    rule.ensureAllClassesAreContainedInArchitecture().check(shipped);
  }

  @Test
  void theContractNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("org.palpate.api")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.palpate.api", "java..", "org.jspecify..", "org.osgi.annotation..")
        .check(shipped);
  }
}
