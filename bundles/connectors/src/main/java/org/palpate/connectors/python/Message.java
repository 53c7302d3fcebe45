package org.palpate.connectors.python;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.palpate.api.Draw;
import org.palpate.api.NumericArray;
import org.palpate.api.SteeredRandom;

/** One request or reply: a JSON header on one line, then little-endian doubles. */
final class Message {
  static final ObjectMapper JSON = new ObjectMapper();
  private static final int SEED_WORDS = 4;

  private final JsonNode header;
  private final double[] values;

  Message(JsonNode header, double... values) {
    this.header = header;
    this.values = values;
  }

  static Message decode(byte[] bytes) throws IOException {
    int end = 0;
    while (end < bytes.length && bytes[end] != '\n') {
      end++;
    }
    if (end == bytes.length) {
      throw new EOFException("a reply was cut short");
    }
    ByteBuffer numbers = ByteBuffer.wrap(bytes, end + 1, bytes.length - end - 1);
    double[] values = new double[numbers.remaining() / Double.BYTES];
    numbers.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    JsonNode header = JSON.readTree(bytes, 0, end);
    if (announcedCount(header) != values.length) {
      throw new IOException("a reply's " + values.length + " numbers do not match its header");
    }
    return new Message(header, values);
  }

  /** A double, so that no shape overflows it. */
  private static double announcedCount(JsonNode header) {
    double array = header.has("shape") ? 1 : 0;
    for (JsonNode length : header.path("shape")) {
      array *= Math.max(0, length.asInt());
    }
    return array + header.path("parameters").size();
  }

  /** The bytes to send, with their length in front. */
  byte[] encode() throws IOException {
    byte[] text = JSON.writeValueAsBytes(header);
    int length = Math.addExact(text.length + 1, Math.multiplyExact(values.length, Double.BYTES));
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + length);
    bytes.putInt(length).put(text).put((byte) '\n');
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    return bytes.array();
  }

  /** A request that carries only a seed. */
  static Message of(RandomGenerator random) {
    return new Message(seeded(random));
  }

  /** A request that carries a seed and the chosen numbers, with null for each that is not. */
  static Message steered(SteeredRandom random) {
    ObjectNode header = seeded(random.unsteered()).put("most", SteeredRandom.MOST_NUMBERS);
    ArrayNode chosen = header.putArray("chosen");
    for (double normal : random.chosen()) {
      chosen.add(Double.isNaN(normal) ? null : Double.valueOf(normal));
    }
    return new Message(header);
  }

  /** Passes on the numbers that the reply to a steered request has taken. */
  void reportTo(SteeredRandom random) {
    random.took(
        header.path("taken").valueStream().mapToDouble(JsonNode::asDouble).toArray(),
        header.path("count").asLong());
  }

  /** A request that carries a seed and a draw: its field, then its parameters' values. */
  static Message of(Draw draw, RandomGenerator random) {
    ObjectNode header = seeded(random);
    Arrays.stream(draw.field().spec().shape()).forEach(header.putArray("shape")::add);
    draw.parameters().keySet().forEach(header.putArray("parameters")::add);
    int next = draw.field().size();
    double[] values = Arrays.copyOf(draw.field().values(), next + draw.parameters().size());
    for (double value : draw.parameters().values()) {
      values[next++] = value;
    }
    return new Message(header, values);
  }

  private static ObjectNode seeded(RandomGenerator random) {
    ObjectNode header = JSON.createObjectNode();
    ArrayNode words = header.putArray("seed");
    for (int i = 0; i < SEED_WORDS; i++) {
      words.add(Integer.toUnsignedLong(random.nextInt()));
    }
    return header;
  }

  /** Why the call failed, if it did. */
  Optional<String> error() {
    return Optional.ofNullable(header.path("error").textValue());
  }

  /** The array in a reply; an empty one if it has none. */
  NumericArray array() {
    if (!header.has("shape")) {
      return new NumericArray(new int[] {0}, new double[0]);
    }
    int[] shape = header.path("shape").valueStream().mapToInt(JsonNode::asInt).toArray();
    return new NumericArray(shape, Arrays.copyOf(values, arraySize()));
  }

  /** Whether the array's channels are real and imaginary parts in turn. */
  boolean isComplex() {
    return header.path("complex").asBoolean();
  }

  /** The named numbers in a reply. */
  Map<String, Double> parameters() {
    Map<String, Double> parameters = new LinkedHashMap<>();
    int next = arraySize();
    for (JsonNode name : header.path("parameters")) {
      parameters.put(name.asText(), values[next++]);
    }
    return parameters;
  }

  private int arraySize() {
    return values.length - header.path("parameters").size();
  }
}
