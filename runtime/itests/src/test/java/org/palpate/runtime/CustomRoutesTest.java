package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.palpate.runtime.Station.eventually;

import jakarta.jms.JMSContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.formats.WholeFiles;
import org.palpate.queues.Broker;
import org.palpate.study.model.Model;
import org.palpate.testing.Needs;

/** YAML routes in a running server, the shipped examples among them. */
class CustomRoutesTest {
  private static final String JOURNAL =
      """
      - from:
          uri: palpate:events
          steps:
            - to: file:{{home}}?fileName=%s&fileExist=Append
      """;

  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    Station.publish(lab, "inclusion");
  }

  @Test
  void routesReloadAndABrokenOneHarmsNone() throws Exception {
    try (Station station = new Station(lab, "--patience", 0)) {
      Path file = station.put("routes/journal.yaml", JOURNAL.formatted("first.txt"));
      station.awaitSaying("the routes of journal.yaml run");
      station.put("routes/journal.yaml", JOURNAL.formatted("x").replace("file:", "fiel:"));
      station.put("routes/syntax.yaml", "- from:\n    uri: direct:a\n    stepps: []\n");
      station.put(
          "routes/thief.yaml",
          "- route: {id: palpate-sample, from: {uri: 'direct:b', steps: [log: x]}}");
      station.awaitSaying("Its earlier routes keep running");
      station.awaitSaying("stepps");
      station.awaitSaying("another route has the id 'palpate-sample'");
      station.put("inbox/inclusion/good.txt", "10 0.5 3\n");
      station.put("inbox/inclusion/bad.txt", "10\n");
      station.put("studies/s.yaml", Lab.STUDY);
      station.awaitFile("models/chain.zip");
      eventually(
          () ->
              assertThat(station.home.resolve("first.txt"))
                  .content()
                  .contains("scan-answered", "scan-refused", "stage-finished", "\"train\""));

      station.put(
          "routes/journal.yaml", "\ufeff" + JOURNAL.formatted("second.txt").replace("\n", "\r\n"));
      eventually(() -> assertThat(station.get("api/routes").at("/0/problem").isNull()).isTrue());
      station.put("inbox/inclusion/later.txt", "10 0.5 3\n");
      eventually(() -> assertThat(station.home.resolve("second.txt")).content().contains("later"));
      assertThat(station.home.resolve("first.txt")).content().doesNotContain("later");
      Files.delete(file);
      station.awaitSaying("the routes of journal.yaml have stopped");
    }
  }

  @Test
  void aScanComesOnAQueueAndItsSummaryLeavesOnAnother() throws Exception {
    try (Station station = withExample("queue.yaml");
        ActiveMQConnectionFactory broker =
            new Broker(station.addresses.broker(), "palpate", Station.PASSWORD).connections();
        JMSContext jms = broker.createContext()) {
      Path scan = lab.scan("s.npy", 10, 0.5, 3);
      var in = jms.createQueue("scans.in");
      jms.createProducer()
          .setJMSCorrelationID("7")
          .setProperty("PalpateFileName", "sent.npy")
          .setProperty("PalpateOut", lab.folder.resolve("elsewhere").toString())
          .send(in, Files.readAllBytes(scan));
      var summary = jms.createConsumer(jms.createQueue("scans.out")).receive(90_000);
      assertThat(summary).as(station.said()).isNotNull();
      assertThat(summary.getJMSCorrelationID()).isEqualTo("7");
      assertThat(station.home.resolve("results/inclusion/sent/summary.json"))
          .hasContent(summary.getBody(String.class));

      var refusals = jms.createConsumer(jms.createQueue("scans.refused"));
      jms.createProducer()
          .setProperty("PalpateFileName", "../out.npy")
          .send(in, Files.readAllBytes(scan));
      assertThat(refusals.receiveBody(String.class, 90_000)).contains("plain file name");
      jms.createProducer().send(in, scan.toString());
      assertThat(refusals.receiveBody(String.class, 90_000)).startsWith("scan");
    }
  }

  @Test
  void aSweepPublishesAModelForEachLevel() throws Exception {
    try (Station station = withExample("noise-sweep.yaml")) {
      station.put("sweeps/mine.yaml", Lab.STUDY.replace("sigma: 0.5", "relative: 0.5"));
      for (String level : List.of("0.025", "0.05", "0.1")) {
        assertThat(Model.read(station.awaitFile("models/mine-noise-" + level + ".zip")).studyText())
            .contains("relative: " + level);
      }
      station.awaitFile("sweeps/done/mine.yaml");
    }
  }

  @Test
  void onlyScansWithWarningsGoToReview() throws Exception {
    try (Station station = withExample("review.yaml")) {
      station.put("inbox/inclusion/usual.txt", "10 0.5 3\n");
      station.awaitFile("results/inclusion/usual");
      station.put("inbox/inclusion/odd.txt", "1000 50 300\n");
      Path review = station.awaitFile("review");
      eventually(
          () -> assertThat(review).isDirectoryRecursivelyContaining("glob:**-odd/report.html"));
      assertThat(review).isDirectoryRecursivelyContaining("glob:**-odd/odd.txt");
      assertThat(review.toFile().list()).hasSize(1);
    }
  }

  private Station withExample(String name) throws IOException {
    WholeFiles.write(
        lab.folder.resolve("a home/routes").resolve(name),
        Files.readString(Needs.checkout("examples/routes/" + name)));
    Station station = new Station(lab);
    assertThat(station.said()).contains("the routes of " + name + " run");
    return station;
  }
}
