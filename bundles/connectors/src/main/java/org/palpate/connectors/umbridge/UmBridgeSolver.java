package org.palpate.connectors.umbridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSettings;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.connectors.process.Outcome;
import org.palpate.connectors.process.ProcessSettings;

/** Evaluates the model once for each draw, and tells a failed draw from a lost server. */
final class UmBridgeSolver implements ForwardModel.Solver {
  /** What a gateway answers when the server behind it is gone. */
  private static final Set<Integer> UNAVAILABLE = Set.of(502, 503);

  private final Settings settings;
  private final Server server;
  private final RemoteModel model;
  private final FieldSpec y;
  private final boolean takesField;

  UmBridgeSolver(Settings settings, FieldSpec x, Server server, RemoteModel model) {
    this.settings = settings;
    this.server = server;
    this.model = model;
    takesField = settings.get(UmBridgeModel.INPUT) == UmBridgeModel.Input.FIELD;
    Optional<List<String>> chosen = settings.find(UmBridgeModel.PARAMETERS);
    if (takesField && chosen.isPresent()) {
      throw UmBridgeModel.PARAMETERS.invalid("needs input: parameters");
    }
    if (takesField) {
      requireInputs(x.size(), "a field of shape " + NumericArray.describe(x.shape()));
    }
    chosen.ifPresent(this::requireInputs);
    y = FieldSettings.describe(settings, outputShape(), "measurement", x.grid());
  }

  @Override
  public Field solve(Draw draw) throws IOException, InterruptedException {
    ObjectNode request = RemoteModel.request(model.name(), settings);
    ArrayNode vectors = request.putArray("input");
    double[] values = takesField ? draw.field().values() : parameters(draw.parameters());
    int start = 0;
    for (int size : model.inputSizes()) {
      Arrays.stream(values, start, start + size).forEach(vectors.addArray()::add);
      start += size;
    }
    Reply reply = evaluate(request);
    JsonNode output = reply.member("output");
    if (!output.isArray()) {
      if (UNAVAILABLE.contains(reply.status())
          || reply.json().at("/error/type").asText().equals("ModelNotFound")) {
        throw new IOException("the UM-Bridge server at %s %s".formatted(server, reply.describe()));
      }
      throw failure(reply.describe(), reply.text(), request);
    }
    List<Integer> sizes = output.valueStream().map(JsonNode::size).toList();
    if (!sizes.equals(model.outputSizes())) {
      throw failure(
          "returned outputs of sizes %s instead of %s".formatted(sizes, model.outputSizes()),
          reply.text(),
          request);
    }
    // The C++ server writes null for NaN.
    return Field.of(
        y,
        output
            .valueStream()
            .flatMap(JsonNode::valueStream)
            .mapToDouble(value -> value.isNumber() ? value.asDouble() : Double.NaN)
            .toArray());
  }

  @Override
  public int parallelism() {
    return settings.get(UmBridgeModel.JOBS);
  }

  /** Tries twice, since a server may close a kept connection just as it is used again. */
  private Reply evaluate(ObjectNode request) throws IOException, InterruptedException {
    Duration timeout = ProcessSettings.timeout(settings);
    for (int attempt = 1; ; attempt++) {
      try {
        return server.evaluate(request, model.outputs());
      } catch (HttpTimeoutException late) {
        throw failure(new Outcome(OptionalInt.empty(), timeout, "").describe(), "", request);
      } catch (IOException broken) {
        requireServer();
        if (attempt == 2) {
          throw failure("gave no proper answer: " + broken.getMessage(), "", request);
        }
      }
    }
  }

  private void requireServer() throws IOException, InterruptedException {
    try {
      server.info();
    } catch (IOException gone) {
      throw new IOException("the UM-Bridge server went away: " + gone.getMessage(), gone);
    }
  }

  private SolveException failure(String how, String answer, ObjectNode request) {
    return new SolveException(
        "the model '%s' at %s %s".formatted(model.name(), server, how),
        answer,
        Map.of("request.json", request.toString().getBytes(UTF_8)));
  }

  private double[] parameters(Map<String, Double> drawn) {
    List<String> names =
        settings.find(UmBridgeModel.PARAMETERS).orElse(List.copyOf(drawn.keySet()));
    if (!drawn.keySet().containsAll(names)) {
      throw UmBridgeModel.PARAMETERS.invalid(
          "names %s, but the draw has %s".formatted(names, drawn.keySet()));
    }
    requireInputs(names);
    return names.stream().mapToDouble(name -> Objects.requireNonNull(drawn.get(name))).toArray();
  }

  private void requireInputs(List<String> names) {
    requireInputs(names.size(), "the parameters " + names);
  }

  private void requireInputs(int count, String what) {
    if (count != model.inputs()) {
      throw UmBridgeModel.INPUT.invalid(
          "gives %d values (%s), but the model '%s' takes %d (input sizes %s)"
              .formatted(count, what, model.name(), model.inputs(), model.inputSizes()));
    }
  }

  private int[] outputShape() {
    List<Integer> shape = settings.find(UmBridgeModel.SHAPE).orElse(List.of(model.outputs()));
    double size = shape.stream().mapToDouble(Integer::doubleValue).reduce(1, (a, b) -> a * b);
    if (shape.isEmpty() || shape.size() > 3 || size != model.outputs()) {
      throw UmBridgeModel.SHAPE.invalid(
          "must be one to three lengths that hold the %d values of the model '%s', not %s"
              .formatted(model.outputs(), model.name(), shape));
    }
    return shape.stream().mapToInt(Integer::intValue).toArray();
  }
}
