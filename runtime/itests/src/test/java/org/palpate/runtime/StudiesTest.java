package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.palpate.runtime.Station.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.study.file.Digests;
import org.palpate.study.model.Model;

/** Studies that are dropped into a folder. */
class StudiesTest {
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @Test
  void aStudyWaitsForItsPluginAndKeepsThatVersion() throws Exception {
    lab.stage("generate").succeeds();
    Path first =
        Files.move(lab.folder.resolve("plugins/chain.jar"), lab.folder.resolve("first.jar"));
    Path second =
        Files.move(
            lab.plugin("chain.jar", "chain", "org.palpate.api", "org/palpate/chain/doubled"),
            lab.folder.resolve("second.jar"));
    String id;
    try (Station station = new Station(lab)) {
      station.put(
          "studies/s.yaml", Lab.STUDY.replace("{type: pair-sums}", "{type: pair-sums, sleep: 60}"));
      id = station.awaitJob("WAITING");
    }
    String later;
    try (Station station = new Station(lab)) {
      station.awaitSaying("waiting for a plugin");
      assertThat(station.said()).contains("waiting for a plugin", "'chain'");
      Path jar = Files.copy(first, station.home.resolve("plugins/chain.jar"));
      station.awaitFile("runs/chain/dataset/manifest.json");
      Files.copy(second, jar, StandardCopyOption.REPLACE_EXISTING);
      Path model = station.awaitFile("models/chain.zip");
      assertThat(Lab.stored(station.home.resolve("runs/chain"), "y"))
          .containsExactly(Lab.stored(lab.run, "y"));
      assertThat(Model.read(model).info().plugins().get("forward").sha256())
          .isEqualTo(Digests.of(Files.readAllBytes(first)));

      assertThat(station.awaitJob("DONE")).isEqualTo(id);
      String report = "api/jobs/" + id + "/files/report.html";
      assertThat(station.ask("GET", report, "").statusCode()).isEqualTo(200);
      station.put("studies/s.yaml", Lab.STUDY);
      eventually(
          () ->
              assertThat(Model.read(model).info().plugins().get("forward").sha256())
                  .isEqualTo(Digests.of(Files.readAllBytes(second))));
      assertThat(station.home.resolve("models/previous/chain.zip")).exists();
      later = station.awaitJob("DONE");
      assertThat(later).isNotEqualTo(id);
      assertThat(station.ask("GET", report, "").statusCode()).isIn(404, 410);
      eventually(
          () ->
              assertThat(station.home.resolve(".palpate/history/" + later + ".json"))
                  .content()
                  .contains("\"step\" : 12"));
    }
    try (Station again = new Station(lab)) {
      assertThat(again.awaitJob("DONE")).isEqualTo(later);
      assertThat(again.get("api/jobs")).hasSize(2);
      assertThat(again.said()).doesNotContain("generate");
    }
  }

  @Test
  void scansAreAnsweredDuringATrainingWhichCanBeCancelled() throws Exception {
    Station.publish(lab, "old");
    try (Station station = new Station(lab)) {
      station.put("studies/long.yaml", Lab.STUDY.replace("steps: 12", "steps: 1000000"));
      eventually(
          () -> assertThat(station.get("api/jobs").at("/0/stage").asText()).isEqualTo("train"));
      String id = station.awaitJob("RUNNING");
      station.put("inbox/old/a.txt", "10 0.5 3\n");
      station.awaitFile("results/old/a/summary.json");
      assertThat(station.get("api/jobs/" + id).get("state").asText()).isEqualTo("RUNNING");

      station.put("studies/twin.yaml", Lab.STUDY);
      assertThat(station.awaitFile("failed/twin.yaml.why.txt"))
          .content()
          .contains("long.yaml has the name 'chain' already");
      assertThat(station.ask("POST", "api/jobs/" + id + "/cancel", "").body())
          .contains("CANCELLED");
      station.awaitFile("runs/chain/checkpoints/latest.zip");
      assertThat(station.home.resolve("models/chain.zip")).doesNotExist();

      Path mistaken =
          station.put("studies/typo.yaml", Lab.STUDY.replace("chain\nseed", "other\nsead"));
      assertThat(station.awaitFile("failed/typo.yaml.why.txt"))
          .content()
          .contains("typo.yaml:2", "did you mean 'seed'");
      Files.writeString(mistaken, Files.readString(mistaken).replace("sead", "seed"));
      station.awaitFile("models/other.zip");
    }
  }
}
