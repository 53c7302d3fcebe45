package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Progress;
import org.palpate.study.model.Model;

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

      assertThatThrownBy(() -> host.camel().getEndpoint("palpate:trian"))
          .hasMessageContaining("did you mean 'train'");
      assertThatThrownBy(() -> host.camel().getEndpoint("palpate:sample?cont=3"))
          .hasMessageContaining("did you mean 'count'");
    }
    // The exchange has ended, so the run is free again.
    lab.stage("generate").succeeds();
  }
}
