package org.palpate.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each request is answered with. */
class ApiTest {
  private static final String SCANS = "api/models/gel/scans";
  private TestServer server;
  private TestBackend backend;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    server = new TestServer(folder, null);
    backend = server.backend;
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void theBodyIsTheScanWhateverItsType() throws Exception {
    // This is the type that curl gives a file.
    String form = "application/x-www-form-urlencoded";
    var accepted = server.send("POST", SCANS + "?name=%C3%A9%20x", "a=1&b", "Content-Type", form);
    assertThat(accepted.statusCode()).isEqualTo(202);
    assertThat(backend.bodies).containsExactly("a=1&b");
    assertThat(server.json("api/jobs/job-0").get("name").asText()).isEqualTo("é x");
  }

  @Test
  void anUploadIsRefusedByItsHeadersAlone() throws Exception {
    String upload = "POST /" + SCANS;
    String host = "Host: localhost";
    String length = "Content-Length: 9";
    assertThat(server.status("POST /api/models/other/scans", host, length)).isEqualTo(404);
    assertThat(server.status(upload, host, "Transfer-Encoding: chunked")).isEqualTo(411);
    assertThat(server.status(upload, host, "Content-Length: 200000000")).isEqualTo(413);
    assertThat(server.status(upload, host, length, "Content-Type: multipart/form-data"))
        .isEqualTo(415);
    backend.room = 0;
    assertThat(server.status(upload, host, length)).isEqualTo(429);
    assertThat(backend.jobs).isEmpty();
  }

  @Test
  void onlyTheFilesOfAFinishedJobAreServed() throws Exception {
    Files.writeString(server.results.resolve("report.html"), "whole");
    Path outside = Files.writeString(server.results.resolveSibling("private.txt"), "private");
    Files.createSymbolicLink(server.results.resolve("link.txt"), outside);
    String done = "api/jobs/" + backend.add("a", Backend.State.DONE).id() + "/files/";
    String queued = "api/jobs/" + backend.add("b", Backend.State.QUEUED).id() + "/files/";
    var report = server.get(done + "report.html");
    assertThat(report.body()).isEqualTo("whole");
    assertThat(report.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("sandbox")
        .doesNotContain("allow-same-origin");
    assertThat(server.get(done + "link.txt").statusCode()).isEqualTo(404);
    assertThat(server.get(done + "..%2Fprivate.txt").statusCode()).isEqualTo(404);
    assertThat(server.get(queued + "report.html").statusCode()).isEqualTo(404);
    Files.move(server.results, server.results.resolveSibling("archive"));
    assertThat(server.get(done + "report.html").body()).contains("were moved or replaced");
  }

  @Test
  void aJobIsChangedOnlyByPostAndInTheRightState() throws Exception {
    String job = "api/jobs/" + backend.add("a", Backend.State.QUEUED).id();
    assertThat(server.get(job + "/cancel").statusCode()).isEqualTo(405);
    assertThat(server.send("POST", job, "").statusCode()).isEqualTo(405);
    assertThat(server.send("POST", job + "/retry", "").statusCode()).isEqualTo(409);
    assertThat(server.send("POST", job + "/cancel", "").statusCode()).isEqualTo(200);
    assertThat(server.get("api/jobs/other").statusCode()).isEqualTo(404);
  }

  @Test
  void healthAndMetricsFollowTheBroker() throws Exception {
    assertThat(server.json("health").get("status").asText()).isEqualTo("up");
    assertThat(server.get("metrics").body())
        .contains("palpate_broker_up 1\n", "scans_answered_total 3\n", "routes_faulty 1\n");
    backend.brokerReachable = false;
    assertThat(server.get("health").statusCode()).isEqualTo(503);
    assertThat(server.get("metrics").body()).contains("palpate_broker_up 0\n");
  }
}
