package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Progress;
import org.palpate.study.model.Model;
import org.palpate.testing.Needs;

/** An integrator's own routes. */
class RoutesTest {
  @Test
  void aRouteTrainsWithItsOptionsAndAnswersAScan(@TempDir Path folder) throws Exception {
    Lab lab = new Lab(folder);
    Path scan = lab.scan("s.npy", 10, 0, 3);
    try (Host host = new Host(List.of(folder.resolve("plugins")), Progress.SILENT)) {
      host.camel()
          .addRoutes(
              new RouteBuilder() {
                @Override
                public void configure() {
                  from("direct:mine")
                      .to("palpate:generate?set.generate.count=40&out=RAW(" + lab.run + ")")
                      .to("palpate:train?set.noise.sigma=0.25")
                      .setBody(constant(scan))
                      .to("palpate:sample?count=7&out=RAW(" + folder + ")");
                }
              });
      String summary =
          host.camel().createProducerTemplate().requestBody("direct:mine", lab.study, String.class);
      assertThat(new ObjectMapper().readTree(summary).get("count").asInt()).isEqualTo(7);
      assertThat(Model.read(lab.run).studyText()).contains("count: 40", "sigma: 0.25");
      assertThat(folder.resolve("s/summary.json")).hasContent(summary);
    }
    // The exchange has ended, so the run is free again.
    lab.stage("generate").succeeds();
  }

  @Test
  void aPlainCamelApplicationFindsTheComponentAndEnds(@TempDir Path folder) throws Exception {
    Path stored = Needs.checkout("runtime/itests/src/test/resources/stored/v1/field");
    Path printed = folder.resolve("printed");
    Path classes = Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
    Process program =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("palpate.home") + "/lib/*" + File.pathSeparator + classes,
                PlainCamelProgram.class.getName(),
                "palpate:sample?count=3&out=results&model=RAW(" + stored.resolve("model.zip") + ")",
                stored.resolve("scan.npy").toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile())
            .start();
    try {
      assertThat(program.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      program.destroyForcibly();
    }
    assertThat(printed).content().contains("\"count\" : 3", "palpate:operation");
    assertThat(program.exitValue()).isZero();
    assertThat(folder.resolve("results/scan/mean.npy")).exists();
  }
}
