package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.palpate.server.Home;
import org.palpate.server.Server;
import org.palpate.testing.Needs;

/** A real server in this JVM, on free ports, with the lab's plugin. */
final class Station implements AutoCloseable {
  static final String PASSWORD = "correct horse";

  final Path home;
  final Path passwordFile;
  final Server.Addresses addresses;
  HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Lab.Running serving;

  Station(Lab lab, Object... flags) throws IOException {
    home = lab.folder.resolve("a home");
    passwordFile = Files.writeString(lab.folder.resolve("password"), PASSWORD + "\r\n");
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "serve",
                "--home",
                home,
                "--port",
                0,
                "--broker-port",
                0,
                "--broker-password-file",
                passwordFile));
    arguments.addAll(List.of(flags));
    serving = lab.inBackground(arguments.toArray());
    eventually(() -> assertThat(said()).contains("page: "));
    addresses = Server.Addresses.of(new Home(home)).orElseThrow();
  }

  /** The stored run's model, published under a name before the server starts. */
  static void publish(Lab lab, String name) throws IOException {
    Path models = Files.createDirectories(lab.folder.resolve("a home/models"));
    Files.copy(
        Needs.checkout("runtime/itests/src/test/resources/stored/v1/field/model.zip"),
        models.resolve(name + ".zip"));
  }

  static void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(Duration.ofSeconds(Integer.getInteger("patience", 90)))
        .pollInterval(Duration.ofMillis(50))
        .ignoreExceptions()
        .untilAsserted(assertion);
  }

  String said() {
    return serving.err().toString();
  }

  void awaitSaying(String words) {
    eventually(() -> assertThat(said()).contains(words));
  }

  Path put(String place, String text) throws IOException {
    Files.createDirectories(home.resolve(place).getParent());
    return Files.writeString(home.resolve(place), text);
  }

  Path awaitFile(String place) {
    eventually(() -> assertThat(home.resolve(place)).as(said()).exists());
    return home.resolve(place);
  }

  /** A command that is given this server's broker. */
  Object[] withBroker(Object... command) {
    return Stream.concat(
            Stream.of(command),
            Stream.of("--broker", addresses.broker(), "--broker-password-file", passwordFile))
        .toArray();
  }

  HttpResponse<String> ask(String method, String path, String body, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(addresses.page() + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    return http.send(
        (headers.length > 0 ? request.headers(headers) : request).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  JsonNode get(String path) throws IOException, InterruptedException {
    return new ObjectMapper().readTree(ask("GET", path, "").body());
  }

  /** The id of the newest job, once it is in this state. */
  String awaitJob(String state) throws IOException, InterruptedException {
    eventually(
        () -> assertThat(get("api/jobs").at("/0/state").asText()).as(said()).isEqualTo(state));
    return get("api/jobs").at("/0/id").asText();
  }

  @Override
  public void close() {
    serving.close();
  }
}
