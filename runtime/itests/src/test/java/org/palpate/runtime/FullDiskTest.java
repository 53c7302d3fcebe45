package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.palpate.runtime.Station.eventually;

import jakarta.jms.JMSContext;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.queues.Broker;
import org.palpate.server.Home;
import org.palpate.server.Server;

/** A server whose home lies on a small disk of its own, which only that process has mounted. */
class FullDiskTest {
  @Test
  void theServerOutlastsAFullDiskAndLosesNothing(@TempDir Path folder) throws Exception {
    assumeTrue(
        new ProcessBuilder("sh", "-c", "unshare -rm true").start().waitFor() == 0,
        "needs Linux's mount namespaces");
    Lab lab = new Lab(folder);
    Path mount = Files.createDirectory(folder.resolve("disk"));
    Path password = Files.writeString(folder.resolve("password"), Station.PASSWORD);
    Process server =
        lab.start(
            "exec unshare -rm sh -c 'mount -t tmpfs -o size=40m none \"$0\" && exec \"$@\"' '%s' \"$@\""
                .formatted(mount),
            "serve",
            "--home",
            mount,
            "--port",
            0,
            "--broker-port",
            0,
            "--broker-password-file",
            password);
    try {
      eventually(() -> assertThat(lab.printed()).contains("page: "));
      Path home = Path.of("/proc/" + server.pid() + "/root" + mount);
      Server.Addresses addresses = Server.Addresses.of(new Home(home)).orElseThrow();
      Files.writeString(
          Files.createDirectory(home.resolve("inbox/chain")).resolve("a.txt"), "10 0.5 3\n");
      // A model and a study come to light only once the disk is full.
      Path model =
          Files.copy(Stored.ALL.resolve("v1/field/model.zip"), home.resolve("models/.chain"));
      Path study =
          Files.writeString(
              home.resolve("studies/.s"), Lab.STUDY.replace("name: chain", "name: later"));
      Path filler = home.resolve("filler");
      assertThatThrownBy(() -> Files.write(filler, new byte[41 << 20]))
          .isInstanceOf(IOException.class);
      Files.move(model, model.resolveSibling("chain.zip"));
      Files.move(study, study.resolveSibling("s.yaml"));

      try (ActiveMQConnectionFactory broker =
          new Broker(addresses.broker(), "palpate", Station.PASSWORD).connections()) {
        assertThatThrownBy(
            () -> {
              try (JMSContext client = broker.createContext()) {
                client.createProducer().send(client.createQueue("mine"), new byte[1 << 20]);
              }
            });
      }
      eventually(
          () ->
              assertThat(lab.printed())
                  .contains(
                      "the broker has stopped", "chain waits for room", "s.yaml waits for room"));
      assertThat(health(addresses)).isEqualTo(503);

      Files.delete(filler);
      eventually(
          () ->
              assertThat(home.resolve("results/chain/a/summary.json")).as(lab.printed()).exists());
      eventually(() -> assertThat(home.resolve("models/later.zip")).as(lab.printed()).exists());
      assertThat(health(addresses)).isEqualTo(200);
      assertThat(home.resolve("failed")).isEmptyDirectory();
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  private static int health(Server.Addresses addresses) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(addresses.page() + "health")).build();
    return HttpClient.newHttpClient()
        .send(request, HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }
}
