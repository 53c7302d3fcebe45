package org.palpate.connectors.umbridge;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.regex.Pattern;

/** A server's answer, whatever its content type claims. */
record Reply(int status, String text) {
  static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  /** The Python server writes numbers as Python prints them. */
  private static final Pattern PYTHON_NUMBER =
      Pattern.compile("(?<=[\\[,\\s-])(nan|inf)(?=\\s*[,\\]])");

  private static final int EXCERPT = 200;

  /** The answer as JSON; missing where it is none. */
  JsonNode json() {
    try {
      return JSON.readTree(
          PYTHON_NUMBER
              .matcher(text)
              .replaceAll(match -> match.group().equals("nan") ? "NaN" : "Infinity"));
    } catch (JsonProcessingException noJson) {
      return MissingNode.getInstance();
    }
  }

  /** The member that a proper answer has; missing in any other. */
  JsonNode member(String name) {
    return status == 200 ? json().path(name) : MissingNode.getInstance();
  }

  /** An improper answer on one line, as the rest of a sentence that starts with the server. */
  String describe() {
    JsonNode error = json().path("error");
    if (error.isObject()) {
      return "reports %s: %s"
          .formatted(error.path("type").asText(), error.path("message").asText());
    }
    if (status / 100 == 3) {
      return "redirects elsewhere (HTTP %d), which Palpate does not follow".formatted(status);
    }
    String start = text.substring(0, Math.min(text.length(), EXCERPT));
    return "answers HTTP %d: %s"
        .formatted(status, start.replaceAll("[\\s\\p{Cntrl}]+", " ").strip());
  }
}
