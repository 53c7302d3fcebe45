package org.palpate.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.testing.Needs;

/**
 * The projects that {@code new-plugin} writes, built by Maven away from the checkout. The other
 * kinds' classes and tests are moved into the recipe's project, so that one build serves for four.
 */
class NewPluginTest {
  private static final String[] SMALL = {
    "generate.count=20", "train.steps=2", "sample={count: 2, cases: 1}"
  };

  private final Lab lab;

  NewPluginTest(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @Test
  void aForwardModelBuildsEmbedsALibraryAndNamesTheLineOfItsBugs() throws Exception {
    Path project = lab.folder.resolve("my project");
    lab.palpate("new-plugin", "my-solver", "--out", project).succeeds();
    lab.palpate("new-plugin", "my-solver", "--out", project).fails(2, "exists already");
    lab.palpate("new-plugin", "../up").fails(2, "letters, digits and hyphens");
    lab.palpate("new-plugin", "mine", "--kind", "recipy").fails(2, "did you mean 'recipe'");
    lab.palpate("new-plugin", "unet", "--kind", "architecture").fails(2, "installed already");
    assertThat(project.resolve("lib/javadoc/org/palpate/api/ForwardModel.html"))
        .content()
        .contains("configure");
    try (ZipFile sources = new ZipFile(project.resolve("lib/palpate-api-sources.jar").toFile())) {
      assertThat(sources.getInputStream(sources.getEntry("org/palpate/api/Prior.java")))
          .hasBinaryContent(
              Files.readAllBytes(
                  Needs.checkout("bundles/api/src/main/java/org/palpate/api/Prior.java")));
    }

    replace(
        project.resolve("pom.xml"),
        "<dependencies>",
        "<dependencies><dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>");
    Path source = project.resolve("src/main/java/lab/mysolverphysics/MySolverPhysics.java");
    replace(
        source,
        "\"Columns of springs under a pressure\"",
        "picocli.CommandLine.class.getClassLoader().toString()");
    int inConfigure =
        insertAfter(
            source, "settings.get(PRESSURE);", "if (pressure == 7) Integer.parseInt(\"seven\");");
    int inSolve =
        insertAfter(
            source, "load.setEntry(0, -pressure);", "if (pressure == 8) load.getEntry(-1);");
    Path jars = build(project, 1);

    assertThat(lab.palpate("plugins", "my-solver", "--plugins", jars).succeeds().out())
        .contains("lab.my-solver [");
    run(project, jars, "forward.pressure=7")
        .fails(
            2, "the plugin my-solver.jar failed at MySolverPhysics.java:" + inConfigure, "seven");
    run(project, jars, "forward.pressure=8")
        .fails(
            2, "the plugin my-solver.jar failed at MySolverPhysics.java:" + inSolve, "OutOfRange");
    run(project, jars).succeeds();
    assertThat(project.resolve("run/cases/scan-1/mean.npy")).exists();
  }

  @Test
  void theOtherKindsPassTheirTestsAndRunTheirStudies() throws Exception {
    List<String> kinds = List.of("recipe", "prior", "noise", "architecture");
    Path shared = lab.folder.resolve("recipe");
    for (String kind : kinds) {
      Path project = lab.folder.resolve(kind);
      lab.palpate("new-plugin", "my-" + kind, "--kind", kind, "--out", project).succeeds();
      String code = "/java/lab/my" + kind + kind;
      for (String part : List.of("src/main", "src/test")) {
        Files.move(project.resolve(part + code), shared.resolve(part + code));
      }
    }
    Path source = shared.resolve("src/main/java/lab/myreciperecipe/MyRecipeRecipe.java");
    int inLoss =
        insertAfter(
            source,
            "NDArray sigma = batch.sigma();",
            "if (smallest == 0.5) sigma.reshape(7, 7, 7);");
    Path jars = build(shared, kinds.size());

    for (String kind : kinds) {
      Path project = lab.folder.resolve(kind);
      run(project, jars).succeeds();
      assertThat(project.resolve("run/study.yaml"))
          .content()
          .contains(": my-" + kind + (kind.equals("recipe") ? "\n" : ""));
      assertThat(Lab.read(project.resolve("run/cases/scan-1/mean.npy")))
          .hasSize(256)
          .doesNotContain(Double.NaN);
    }
    run(shared, jars, "train.recipe.sigma-min=0.5")
        .fails(1, "the plugin my-recipe.jar failed at MyRecipeRecipe.java:" + inLoss);
  }

  private Lab.Result run(Path project, Path jars, String... more) {
    String[] overrides = Stream.concat(Stream.of(SMALL), Stream.of(more)).toArray(String[]::new);
    Object[] stage =
        Lab.stageArguments("run", project.resolve("study.yaml"), project.resolve("run"), overrides);
    return lab.palpate(Stream.concat(Stream.of(stage), Stream.of("--plugins", jars)).toArray());
  }

  private static Path build(Path project, int tests) throws IOException {
    ProcessBuilder maven = new ProcessBuilder(Needs.program("mvn"), "-B", "package");
    maven.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    Process build = maven.directory(project.toFile()).redirectErrorStream(true).start();
    assertThat(new String(build.getInputStream().readAllBytes(), UTF_8))
        .contains("Tests run: " + tests + ", Failures: 0", "BUILD SUCCESS");
    return project.resolve("target");
  }

  /** Adds code to the line that holds some text, and returns that line's number. */
  private static int insertAfter(Path file, String text, String code) throws IOException {
    String source = Files.readString(file);
    replace(file, text, text + code);
    return (int) source.substring(0, source.indexOf(text) + 1).lines().count();
  }

  private static void replace(Path file, String old, String replacement) throws IOException {
    Files.writeString(file, Files.readString(file).replace(old, replacement));
  }
}
