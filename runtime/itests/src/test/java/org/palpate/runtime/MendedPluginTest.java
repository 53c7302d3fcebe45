package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plugin's author replaces a jar whose fault has failed a study on a server. */
class MendedPluginTest {
  private static final String IMPORTS = "org.palpate.api;version=\"[1.0,2)\"";

  @Test
  void theStudyIsTriedAgainAndKeepsNothingFromTheFaultyJar(@TempDir Path folder) throws Exception {
    Lab lab = new Lab(folder);
    lab.stage("generate").succeeds();
    // This jar fails on a third of the draws, and gives wrong scans for the rest.
    lab.plugin(
        "chain.jar", "chain", IMPORTS, "org/palpate/chain/faulty", "org/palpate/chain/doubled");
    try (Station station = new Station(lab)) {
      station.put("studies/chain.yaml", Lab.STUDY.replace("steps: 12", "steps: 2"));
      String id = station.awaitJob("FAILED");
      assertThat(station.get("api/jobs/" + id).get("detail").asText()).contains("no convergence");

      lab.plugin("chain.jar", "chain", IMPORTS);
      assertThat(station.awaitJob("DONE")).isEqualTo(id);
      assertThat(station.get("api/jobs")).hasSize(1);
      assertThat(station.home.resolve("models/chain.zip")).exists();
      Path run = station.home.resolve(station.get("api/jobs/" + id).get("result").asText());
      assertThat(Lab.stored(run, "y")).containsExactly(Lab.stored(lab.run, "y"));
    }
  }
}
