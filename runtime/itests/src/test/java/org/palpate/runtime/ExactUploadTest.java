package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An upload that asks for the exact answer. */
class ExactUploadTest {
  private static final String UPLOAD = "api/models/chain/scans?name=a.txt&exact=true";
  private static final String SCAN = "11.5 -0.6 3.2\n";

  @Test
  void itGetsTheClosedFormOrNamesTheMissingPlugin(@TempDir Path folder) throws Exception {
    Lab lab = new Lab(folder);
    lab.stage("train", "train.steps=2").succeeds();
    Path models = Files.createDirectories(folder.resolve("a home/models"));
    Files.copy(lab.run.resolve("model.zip"), models.resolve("chain.zip"));
    try (Station station = new Station(lab)) {
      station.awaitFile("inbox/chain");
      assertThat(station.ask("POST", UPLOAD + "&count=2000", SCAN).statusCode()).isEqualTo(202);
      JsonNode job = station.get("api/jobs/" + station.awaitJob("DONE"));
      ChainPosterior.assertExact(station.home.resolve(job.get("result").asText()), 0.1, 0.12);

      Files.delete(folder.resolve("plugins/chain.jar"));
      Station.eventually(
          () -> assertThat(station.get("api/plugins").toString()).doesNotContain("pair-sums"));
      station.ask("POST", UPLOAD, SCAN);
      // The job is kept among the dead letters, to be retried when the plugin is back.
      Station.eventually(
          () ->
              assertThat(station.get("api/jobs").at("/0/detail").asText())
                  .contains("no prior of type 'chain' is installed"));
    }
  }
}
