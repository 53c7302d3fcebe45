package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.palpate.runtime.Station.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.queues.Broker;
import org.palpate.queues.EmbeddedBroker;
import org.palpate.queues.Workers;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Progress;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.dataset.SteeredSolver;
import org.palpate.study.file.Study;
import org.palpate.testing.Needs;

/** Jobs that travel through a real broker. */
class WorkersTest {
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @Test
  void aKilledWorkerAndOneWithoutThePluginChangeNothing() throws Exception {
    String[] faulty = {"forward.fail-above=1.7"};
    lab.stage("generate", faulty).succeeds();
    Lab bare = new Lab(Files.createDirectory(lab.folder.resolve("bare")));
    Files.delete(bare.folder.resolve("plugins/chain.jar"));
    Path remote = lab.folder.resolve("remote");
    try (Station station = new Station(lab, "--workers-only");
        Lab.Running unable = bare.inBackground(station.withBroker("worker"))) {
      Process victim = lab.start(":", station.withBroker("worker"));
      try (Lab.Running run =
          lab.inBackground(
              station.withBroker(
                  Lab.stageArguments(
                      "generate", lab.study, remote, faulty[0], "forward.sleep=50")))) {
        eventually(() -> assertThat(remote.resolve("dataset/manifest.json")).exists());
        victim.destroyForcibly().waitFor();
        assertThat(run.status().isDone()).isFalse();
        try (Lab.Running heir = lab.inBackground(station.withBroker("worker"))) {
          assertThat(run.status().get(90, TimeUnit.SECONDS)).as(run.err().toString()).isZero();
          assertThat(heir.err().toString()).contains("simulating for chain");
        }
      } finally {
        victim.destroyForcibly();
      }
      assertThat(unable.err().toString()).contains("works for").doesNotContain("chain");
    }
    for (String file : lab.run.resolve("dataset").toFile().list()) {
      assertThat(remote.resolve("dataset").resolve(file))
          .hasSameBinaryContentAs(lab.run.resolve("dataset").resolve(file));
    }
    assertThat(remote.resolve("failures")).isNotEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"command/springs.yaml,", "python/layers.yaml, numpy", "abaqus/inclusion-ccx.yaml,"})
  void aStudysFilesTravelWithIt(String example, String module) throws Exception {
    if (module != null) {
      Needs.python(module);
    } else {
      Needs.program(example.contains("ccx") ? "ccx" : "awk");
    }
    Path study = Needs.checkout("examples").resolve(example);
    Path remote = lab.folder.resolve("remote");
    lab.palpate(Lab.stageArguments("generate", study, lab.run, "generate.count=3")).succeeds();
    try (Station station = new Station(lab, "--workers-only");
        Lab.Running worker = lab.inBackground(station.withBroker("worker"))) {
      lab.palpate(
              station.withBroker(Lab.stageArguments("generate", study, remote, "generate.count=3")))
          .succeeds();
      assertThat(worker.err().toString()).contains("simulating for");
    }
    assertThat(Lab.stored(remote, "y")).containsExactly(Lab.stored(lab.run, "y"));
  }

  @Test
  void steeredDrawsAreTheSameOnAWorker() throws Exception {
    EmbeddedBroker.Options options =
        new EmbeddedBroker.Options("127.0.0.1", 0, "palpate", Station.PASSWORD, null, "");
    Path password = Files.writeString(lab.folder.resolve("password"), Station.PASSWORD);
    try (EmbeddedBroker broker =
            new EmbeddedBroker(lab.folder.resolve("broker"), options, Progress.SILENT);
        Lab.Running worker =
            lab.inBackground(
                "worker", "--broker", broker.url(), "--broker-password-file", password);
        Host host = new Host(List.of(lab.folder.resolve("plugins")), Progress.SILENT)) {
      Study study = Study.read(lab.study, List.of(), host.catalog());
      try (SteeredSolver here = SteeredSolver.here(study);
          SteeredSolver remote =
              new Workers(broker.inProcess(), "test", Progress.SILENT).open(study)) {
        Random random = new Random(1);
        for (int batch = 0; batch < 3; batch++) {
          int[] indices = random.ints(12, 1 << 30, Integer.MAX_VALUE).toArray();
          List<double[]> normals =
              Stream.generate(
                      () -> new double[] {random.nextGaussian(), Double.NaN, random.nextGaussian()})
                  .limit(12)
                  .toList();
          try (Draws expected = here.start(indices, normals);
              Draws actual = remote.start(indices, normals)) {
            // The first batch is given up halfway.
            for (int i = 0; i < (batch == 0 ? 3 : indices.length); i++) {
              assertThat(((Outcome.Solved) actual.next()).measurement().values())
                  .containsExactly(((Outcome.Solved) expected.next()).measurement().values());
            }
          }
        }
      }
      // A stopped `generate` keeps what was reported, though no outcome has had its turn.
      Set<Integer> reported = ConcurrentHashMap.newKeySet();
      try (Draws draws =
          new Workers(broker.inProcess(), "test", Progress.SILENT)
              .start(study, new int[] {3, 5, 8})) {
        assertThat(draws.reportTo(outcome -> reported.add(outcome.index()))).isTrue();
        eventually(() -> assertThat(reported).containsExactlyInAnyOrder(3, 5, 8));
      }
      assertThat(worker.err().toString()).contains("simulating for chain");
    }
  }

  @Test
  void aPoisonousScanIsSetAsideAndCanBeRetried() throws Exception {
    Station.publish(lab, "chain");
    try (Station station = new Station(lab, "--workers-only");
        ActiveMQConnectionFactory broker =
            new Broker(station.addresses.broker(), "palpate", Station.PASSWORD).connections()) {
      station.put("inbox/chain/a.txt", "10 0.5 3\n");
      // Each takes the job and goes without a word, as a worker that it ended would.
      for (int death = 0; death < 8; death++) {
        try (jakarta.jms.JMSContext worker =
            broker.createContext(jakarta.jms.JMSContext.SESSION_TRANSACTED)) {
          assertThat(worker.createConsumer(worker.createQueue("palpate.scans")).receive(60_000))
              .isNotNull();
        }
      }
      try (Lab.Running worker = lab.inBackground(station.withBroker("worker"))) {
        String id = station.awaitJob("DEAD");
        assertThat(lab.palpate(station.withBroker("dead-letters")).succeeds().out())
            .contains(id, "chain/a.txt", "8 tries failed");
        assertThat(lab.palpate(station.withBroker("dead-letters", "--retry", id)).succeeds().out())
            .contains("no dead letters");
        station.awaitFile("results/chain/a/summary.json");
        assertThat(worker.err().toString()).contains("answered chain/a.txt");
      }
    }
  }

  @Test
  void aServerCanUseAnOutsideBroker() throws Exception {
    Station.publish(lab, "chain");
    EmbeddedBroker.Options options =
        new EmbeddedBroker.Options("127.0.0.1", 0, "palpate", Station.PASSWORD, null, "");
    try (EmbeddedBroker outside =
            new EmbeddedBroker(lab.folder.resolve("broker"), options, Progress.SILENT);
        Station station = new Station(lab, "--broker", outside.url())) {
      station.put("inbox/chain/a.txt", "10 0.5 3\n");
      station.awaitFile("results/chain/a/summary.json");
      assertThat(station.home.resolve(".palpate/broker")).doesNotExist();
      Path wrong = Files.writeString(lab.folder.resolve("wrong"), "guess");
      lab.palpate("worker", "--broker", outside.url(), "--broker-password-file", wrong)
          .fails(2, "refuses the user 'palpate'");
    }
  }

  @Test
  void anonymousClientsReachOnlyTheQueuesOfCustomRoutes() throws Exception {
    String account = System.setProperty("user.home", lab.folder.toString());
    EmbeddedBroker.Options options =
        new EmbeddedBroker.Options("127.0.0.1", 0, "palpate", null, null, "");
    try (EmbeddedBroker broker =
            new EmbeddedBroker(lab.folder.resolve("broker"), options, Progress.SILENT);
        ActiveMQConnectionFactory anonymous = new ActiveMQConnectionFactory(broker.url());
        jakarta.jms.JMSContext client = anonymous.createContext()) {
      client.createProducer().send(client.createQueue("mine"), "hello");
      assertThat(
              client.createConsumer(client.createQueue("mine")).receiveBody(String.class, 60_000))
          .isEqualTo("hello");
      assertThatThrownBy(
              () -> client.createProducer().send(client.createQueue("palpate.shards"), "code"))
          .hasMessageContaining("permission");
      lab.palpate("dead-letters", "--broker", broker.url()).succeeds();
    } finally {
      System.setProperty("user.home", account);
    }
  }
}
