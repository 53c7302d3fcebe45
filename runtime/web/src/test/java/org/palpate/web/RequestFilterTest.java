package org.palpate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may use the server. */
class RequestFilterTest {
  private static final String BEARER = "Authorization: Bearer secret";
  private static TestServer server;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    server = new TestServer(folder, "secret");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({
    "other.example, http://other.example, 403",
    "lab.example, https://lab.example, 200",
    "localhost:1, http://localhost:1, 200",
    "localhost:1, http://localhost:2, 403",
    "localhost, null, 403"
  })
  void onlyItsOwnNamesAndPagesAreServed(String host, String origin, int status) throws Exception {
    assertThat(server.status("GET /api/jobs", "Host: " + host, "Origin: " + origin, BEARER))
        .isEqualTo(status);
  }

  @Test
  void anUploadFromAnotherSiteIsRefusedBeforeItsBody() throws Exception {
    String upload = "POST /api/models/gel/scans";
    assertThat(
            server.status(upload, "Host: localhost", "Origin: null", "Content-Length: 9", BEARER))
        .isEqualTo(403);
  }

  @ParameterizedTest
  @CsvSource({"''", "page.js", "health", "metrics", "api/jobs"})
  void everyPathNeedsThePassword(String path) throws Exception {
    String basic = "Basic " + Base64.getEncoder().encodeToString("me:secret".getBytes(UTF_8));
    assertThat(server.get(path).statusCode()).isEqualTo(401);
    assertThat(server.send("GET", path, "", "Authorization", "Bearer guess").statusCode())
        .isEqualTo(401);
    assertThat(server.send("GET", path, "", "Authorization", basic).statusCode()).isEqualTo(200);
  }
}
