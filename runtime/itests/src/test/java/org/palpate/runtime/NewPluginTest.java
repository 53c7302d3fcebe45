package org.palpate.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.testing.Needs;

/** The project that {@code new-plugin} writes, built by Maven away from the checkout. */
class NewPluginTest {
  @Test
  void itBuildsEmbedsALibraryAndRuns(@TempDir Path folder) throws Exception {
    Lab lab = new Lab(folder);
    Path project = folder.resolve("my project");
    lab.palpate("new-plugin", "my-solver", "--out", project).succeeds();
    lab.palpate("new-plugin", "my-solver", "--out", project).fails(2, "exists already");
    lab.palpate("new-plugin", "../up").fails(2, "letters, digits and hyphens");
    replace(
        project.resolve("pom.xml"),
        "<dependencies>",
        "<dependencies><dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>");
    replace(
        project.resolve("src/main/java/lab/mysolverphysics/MySolverPhysics.java"),
        "\"Columns of springs under a pressure\"",
        "picocli.CommandLine.class.getClassLoader().toString()");

    ProcessBuilder maven = new ProcessBuilder(Needs.program("mvn"), "-B", "package");
    maven.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    Process build = maven.directory(project.toFile()).redirectErrorStream(true).start();
    assertThat(new String(build.getInputStream().readAllBytes(), UTF_8))
        .contains("Tests run: 1, Failures: 0", "BUILD SUCCESS");

    Path jars = project.resolve("target");
    assertThat(lab.palpate("plugins", "my-solver", "--plugins", jars).succeeds().out())
        .contains("lab.my-solver [");
    lab.palpate(
            "run",
            project.resolve("study.yaml"),
            "--plugins",
            jars,
            "--out",
            lab.run,
            "--set=generate.count=20",
            "--set=train.steps=2",
            "--set=sample={count: 2, cases: 1}")
        .succeeds();
    assertThat(lab.run.resolve("cases/scan-1/mean.npy")).exists();
  }

  private static void replace(Path file, String old, String replacement) throws IOException {
    Files.writeString(file, Files.readString(file).replace(old, replacement));
  }
}
