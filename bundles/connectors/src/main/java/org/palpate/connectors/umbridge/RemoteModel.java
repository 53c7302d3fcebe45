package org.palpate.connectors.umbridge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.palpate.api.InputException;
import org.palpate.api.Settings;

/**
 * What a server says of the model that a study wants.
 *
 * @param inputSizes the length of each of its input vectors
 * @param outputSizes the same for its output vectors
 */
record RemoteModel(String name, List<Integer> inputSizes, List<Integer> outputSizes) {
  private static final int MOST_VALUES = 1 << 24;

  /** Asks the server, and refuses a model that cannot serve. */
  static RemoteModel ask(Server server, Settings settings)
      throws IOException, InterruptedException {
    String name = choose(server, settings);
    ObjectNode question = request(name, settings);
    if (!member(server, "ModelInfo", question, "support").path("Evaluate").asBoolean()) {
      throw UmBridgeModel.MODEL.invalid(
          "'%s' at %s does not support Evaluate".formatted(name, server));
    }
    return new RemoteModel(
        name,
        sizes(server, "InputSizes", question, "inputSizes"),
        sizes(server, "OutputSizes", question, "outputSizes"));
  }

  /** What every request about a model starts with. */
  static ObjectNode request(String name, Settings settings) {
    ObjectNode request = Reply.JSON.createObjectNode().put("name", name);
    request.set(
        "config", Reply.JSON.valueToTree(settings.find(UmBridgeModel.CONFIG).orElse(Map.of())));
    return request;
  }

  int inputs() {
    return inputSizes.stream().mapToInt(Integer::intValue).sum();
  }

  int outputs() {
    return outputSizes.stream().mapToInt(Integer::intValue).sum();
  }

  private static String choose(Server server, Settings settings)
      throws IOException, InterruptedException {
    Reply info = server.info();
    JsonNode version = info.member("protocolVersion");
    if (version.isMissingNode()) {
      throw new IOException(server + "/Info " + info.describe());
    }
    if (Math.floor(version.asDouble()) != 1) {
      throw UmBridgeModel.URL.invalid(
          "leads to version %s of the UM-Bridge protocol, but Palpate speaks 1.0"
              .formatted(version.asText()));
    }
    List<String> names = info.member("models").valueStream().map(JsonNode::asText).toList();
    String offer =
        "%s has %s".formatted(server, names.isEmpty() ? "no models" : String.join(", ", names));
    Optional<String> wanted = settings.find(UmBridgeModel.MODEL);
    if (wanted.isEmpty() && names.size() != 1) {
      throw UmBridgeModel.MODEL.invalid("is missing: " + offer);
    }
    if (wanted.isPresent() && !names.contains(wanted.get())) {
      throw UmBridgeModel.MODEL.invalid("'%s' is unknown: %s".formatted(wanted.get(), offer));
    }
    return wanted.orElseGet(() -> names.get(0));
  }

  private static List<Integer> sizes(Server server, String path, JsonNode question, String key)
      throws IOException, InterruptedException {
    JsonNode sizes = member(server, path, question, key);
    double total = sizes.valueStream().mapToDouble(JsonNode::asDouble).sum();
    if (!sizes.isArray()
        || total < 1
        || total > MOST_VALUES
        || sizes
            .valueStream()
            .anyMatch(size -> !size.canConvertToExactIntegral() || size.asInt() < 0)) {
      throw new InputException(
          "%s/%s gives %s, but Palpate needs a list of lengths that add up to between 1 and %d"
              .formatted(server, path, sizes, MOST_VALUES));
    }
    return sizes.valueStream().map(JsonNode::asInt).toList();
  }

  private static JsonNode member(Server server, String path, JsonNode question, String key)
      throws IOException, InterruptedException {
    Reply reply = server.ask(path, question);
    JsonNode member = reply.member(key);
    if (member.isMissingNode()) {
      throw new InputException(
          "%s/%s %s; check the model's config".formatted(server, path, reply.describe()));
    }
    return member;
  }
}
