package org.palpate.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options of an upload, and its preview. */
class UploadOptionsTest {
  private static final String SCAN = "1 2 3\n4 5 nan\n";
  private static TestServer server;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    server = new TestServer(folder, null);
  }

  @BeforeEach
  void forget() {
    server.backend.submissions.clear();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void flagsArriveAsOnTheCommandLine() throws Exception {
    var answer =
        post("scans?name=a.txt&folder=p/1&count=3&unit=0.02+mm&transpose&format=mat&format=vti");
    assertThat(answer.statusCode()).isEqualTo(202);
    assertThat(answer.headers().firstValue("Palpate-Warning")).isEmpty();
    Submission scan = server.backend.submissions.get(0);
    assertThat(scan.folder()).isEqualTo("p/1");
    assertThat(scan.flags())
        .isEqualTo(
            Map.of("count", "3", "unit", "0.02 mm", "transpose", "true", "format", "mat,vti"));
  }

  @Test
  void anUnknownOptionIsNamedAndOnRequestRefused() throws Exception {
    var lenient = post("scans?unti=um&%0A%C3%A9=1");
    assertThat(lenient.statusCode()).isEqualTo(202);
    assertThat(json(lenient).at("/warnings/0").asText())
        .startsWith("the unknown option 'unti' was ignored; did you mean 'unit'?");
    assertThat(lenient.headers().firstValue("Palpate-Warning").orElseThrow())
        .contains("'unti'", "'??'");
    var strict =
        server.send("POST", "api/models/gel/scans?unti=um", SCAN, "Prefer", "handling=strict");
    assertThat(strict.statusCode()).isEqualTo(400);
    assertThat(strict.body()).contains("unknown option 'unti'");
    assertThat(server.backend.submissions).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "count=0, --count",
    "count=1&count=2, is given twice",
    "flip=sideways, sideways",
    "study=study.yaml, a study runs code",
    "truth=pom.xml, takes the id of an uploaded file"
  })
  void aWrongOptionMakesNoJob(String query, String reason) throws Exception {
    for (String operation : new String[] {"scans?", "previews?"}) {
      var answer = post(operation + query);
      assertThat(answer.statusCode()).isEqualTo(400);
      assertThat(answer.body()).contains(reason);
    }
    assertThat(server.backend.submissions).isEmpty();
  }

  @Test
  void anOptionNamesItsFileByTheIdOfAnUpload() throws Exception {
    var kept = server.send("POST", "api/files?name=truth.csv", "the truth");
    assertThat(kept.statusCode()).isEqualTo(201);
    post("scans?truth=" + json(kept).get("id").asText());
    assertThat(server.backend.submissions.get(0).files().get("truth"))
        .hasFileName("truth.csv")
        .hasContent("the truth");
    assertThat(server.send("POST", "api/files?name=..%2Fx", "a").statusCode()).isEqualTo(400);
  }

  @Test
  void theFileThatWasUsedLongestAgoMakesRoom(@TempDir Path folder) throws Exception {
    OptionFiles files = new OptionFiles(folder.resolve("files"));
    String used = files.add(Files.writeString(folder.resolve("upload"), "used"), "a");
    String unused = files.add(Files.writeString(folder.resolve("upload"), "unused"), "a");
    for (int i = 1; i < OptionFiles.MOST_FILES; i++) {
      assertThat(files.get("truth", used)).hasContent("used");
      files.add(Files.createFile(folder.resolve("upload")), "a");
    }
    assertThatThrownBy(() -> files.get("truth", unused)).hasMessageContaining("no file has the id");
    assertThat(folder.resolve("files").toFile().list()).hasSize(OptionFiles.MOST_FILES);
  }

  @Test
  void aPreviewShowsWhatWasReadAndMakesNoJob() throws Exception {
    JsonNode read = json(post("previews?name=a.txt&unit=um"));
    assertThat(read.at("/across/count").asInt()).isEqualTo(3);
    assertThat(read.at("/across/last").asDouble()).isEqualTo(4);
    assertThat(read.get("holes").asInt()).isEqualTo(1);
    assertThat(read.get("notes").toString()).contains("um", "mm");
    assertThat(ImageIO.read(new ByteArrayInputStream(read.get("picture").binaryValue())))
        .isNotNull();
    assertThat(json(post("previews?name=a.txt&transpose")).get("error").asText())
        .startsWith("a.txt ");
    assertThat(server.backend.submissions).isEmpty();
  }

  private static HttpResponse<String> post(String operation) throws Exception {
    return server.send("POST", "api/models/gel/" + operation, SCAN);
  }

  private static JsonNode json(HttpResponse<String> answer) throws Exception {
    return new ObjectMapper().readTree(answer.body());
  }
}
