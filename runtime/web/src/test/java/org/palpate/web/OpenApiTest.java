package org.palpate.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.testing.Needs;
import org.palpate.web.Backend.State;

/** Holds the OpenAPI description against what the server does. */
@Tag("slow")
class OpenApiTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** It closes each schema first, so that a key that is not described fails too. */
  private static final String VALIDATE =
      """
      import json, sys
      from jsonschema import Draft202012Validator as Validator
      document, answers = json.load(sys.stdin)
      for schema in document["components"]["schemas"].values():
          Validator.check_schema(schema)
          if "properties" in schema:
              schema["additionalProperties"] = False
      for answer in answers:
          schema = {"allOf": [answer["schema"]], "components": document["components"]}
          for error in Validator(schema).iter_errors(answer["body"]):
              print(answer["request"], error.message)
      """;

  @TempDir private static Path folder;
  private static TestServer server;
  private static JsonNode document;

  private final ArrayNode answers = JSON.createArrayNode();
  private final Set<String> seen = new HashSet<>();

  @BeforeAll
  static void start() throws Exception {
    server = new TestServer(folder, null);
    document = server.json("api/openapi.json");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void itListsEveryOperationAndState() {
    List<String> served = new ArrayList<>(List.of("GET /health", "GET /metrics"));
    served.addAll(new Api(server.backend, new OptionFiles(folder)).operations());
    assertThat(operations()).containsExactlyInAnyOrderElementsOf(served);
    assertThat(document.at("/components/schemas/State/enum"))
        .isEqualTo(JSON.valueToTree(State.values()));
    assertThat(document.at("/components/schemas/Kind/enum"))
        .isEqualTo(JSON.valueToTree(Backend.Kind.values()));
  }

  /** The refusal of an unknown parameter lists those that the server knows. */
  @Test
  void itListsEveryQueryParameter() throws Exception {
    int checked = 0;
    for (String operation : operations()) {
      List<String> described = new ArrayList<>();
      for (JsonNode parameter : described(operation).path("parameters")) {
        if (parameter.get("in").asText().equals("query")) {
          described.add(parameter.get("name").asText());
        }
      }
      if (!described.isEmpty()) {
        String error =
            JSON.readTree(send(operation, "", "zzzzzzzzzz=1").body()).get("error").asText();
        assertThat(error.replaceFirst(".*known: ", "").split(", ", -1))
            .as(operation)
            .containsExactlyInAnyOrderElementsOf(described);
        checked++;
      }
    }
    assertThat(checked).isEqualTo(6);
  }

  @Test
  void everyAnswerIsAsDescribedAndEveryDescribedAnswerOccurs() throws Exception {
    String python = Needs.python("jsonschema");
    TestBackend backend = server.backend;
    Files.writeString(server.results.resolve("mean.npy"), "");
    backend.losses.add(new LossPoint(1, 0.5, 2, Double.NaN));
    backend.waiting.add(new WaitingScan("other", "", "a.npy", "there is no such model"));
    var quantities =
        Map.of("E", TestBackend.estimate(1, ""), "d", TestBackend.estimate(Double.NaN, "mm"));
    List<String> ids =
        List.of(
            backend.add("a", State.DONE, quantities, "odd").id(),
            backend.add("b", State.QUEUED).id(),
            backend.add("c", State.DEAD).id(),
            "absent");
    for (String operation : operations()) {
      for (String id : ids) {
        check(operation, id, "");
      }
      check(operation, "", "unknown=1");
    }
    backend.room = 0;
    check("POST " + Upload.SCANS, "", "");
    backend.room = 1;
    backend.storageProblem = "the disk is full";
    check("GET /health", "", "");
    assertThat(check("POST " + Upload.FILES, "", "")).isEqualTo(507);
    backend.storageProblem = null;

    // Only previews that overlap are refused as too many.
    seen.add("POST " + Upload.PREVIEWS + " 429");
    for (String operation : operations()) {
      described(operation).get("responses").properties().stream()
          .map(Map.Entry::getKey)
          .filter(status -> !status.equals("default"))
          .forEach(status -> assertThat(seen).contains(operation + " " + status));
    }
    Process validator =
        new ProcessBuilder(python, "-c", VALIDATE).redirectErrorStream(true).start();
    JSON.writeValue(validator.getOutputStream(), List.of(document, answers));
    assertThat(new String(validator.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(validator.waitFor()).isZero();
  }

  /** Checks an answer's status, type and headers, and keeps its body for the validator. */
  private int check(String operation, String id, String query) throws Exception {
    HttpResponse<String> answer = send(operation, id, query);
    int status = answer.statusCode();
    String request = operation + " " + status;
    seen.add(request);
    JsonNode response =
        described(operation).get("responses").path(status == 507 ? "default" : "" + status);
    String type = answer.headers().firstValue("Content-Type").orElseThrow().replaceFirst(";.*", "");
    assertThat(response.path("content").has(type)).as("%s as %s", request, type).isTrue();
    assertThat(answer.headers().firstValue("X-Total-Count").isPresent())
        .as(request)
        .isEqualTo(response.path("headers").has("X-Total-Count"));
    JsonNode schema = response.get("content").get(type).get("schema");
    if (schema != null) {
      answers
          .addObject()
          .put("request", request)
          .setAll(Map.of("schema", schema, "body", JSON.readTree(answer.body())));
    }
    return status;
  }

  private static HttpResponse<String> send(String operation, String id, String query)
      throws Exception {
    String[] parts = operation.split(" /", 2);
    String path =
        parts[1]
            .replace("{model}", id.equals("absent") ? id : "gel")
            .replace("{id}", id.isEmpty() ? "absent" : id)
            .replace("{name}", "mean.npy");
    boolean takesFile = described(operation).has("requestBody");
    return server.send(
        parts[0],
        path + "?" + query,
        takesFile ? "1 2 3\n4 5 6\n" : "",
        "Prefer",
        "handling=strict");
  }

  private static JsonNode described(String operation) {
    String[] parts = operation.split(" ", 2);
    return document.get("paths").get(parts[1]).get(parts[0].toLowerCase(Locale.ROOT));
  }

  private static List<String> operations() {
    List<String> operations = new ArrayList<>();
    for (var path : document.get("paths").properties()) {
      for (var method : path.getValue().properties()) {
        operations.add(method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey());
      }
    }
    return operations;
  }
}
