package org.palpate.queues;

import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One message.
 *
 * @param job the id of the job that it is, or is about
 * @param body a file that holds its bytes
 */
record Letter(
    Kind kind,
    String job,
    Map<Fact, String> facts,
    @Nullable Path body,
    @Nullable Destination replyTo) {
  /** The newest version of these messages that this release reads. */
  static final int VERSION = 2;

  static final String JOB = "PalpateJob";
  static final String READABLE = "PalpateVersion <= " + VERSION;

  enum Kind {
    SCAN(true),
    // Its owner sends it again after a break, so the broker need not keep it.
    SHARD(false),
    ANSWER(true),
    OUTCOMES(false),
    REFUSED(true),
    GIVEN_UP(true),
    DEAD(true),
    REVIVED(true),
    WORKING(false),
    FILE_WANTED(false),
    FILE(false);

    final boolean persistent;

    Kind(boolean persistent) {
      this.persistent = persistent;
    }
  }

  Letter(Kind kind, String job) {
    this(kind, job, Map.of(), null, null);
  }

  String get(Fact fact) {
    return facts.getOrDefault(fact, "");
  }

  Letter with(Fact fact, Object value) {
    Map<Fact, String> more = new HashMap<>(facts);
    // Properties share a small buffer with the message's other headers.
    String text = value.toString();
    more.put(fact, text.substring(0, Math.min(text.length(), 8000)));
    return new Letter(kind, job, more, body, replyTo);
  }

  Letter without(Fact fact) {
    Map<Fact, String> fewer = new HashMap<>(facts);
    fewer.remove(fact);
    return new Letter(kind, job, fewer, body, replyTo);
  }

  Letter holding(Path file) {
    return new Letter(kind, job, facts, file, replyTo);
  }

  Letter answeredAt(Destination queue) {
    return new Letter(kind, job, facts, body, queue);
  }

  Letter reply(Kind reply) {
    return new Letter(reply, job);
  }

  Path requireBody() throws IOException {
    if (body == null) {
      throw new IOException("the message has no body");
    }
    return body;
  }

  Destination sender() {
    return Objects.requireNonNull(replyTo, "the message names no queue for its reply");
  }

  /** All but the body. */
  static Letter heading(jakarta.jms.Message message) throws JMSException {
    Map<Fact, String> facts = new HashMap<>();
    for (Fact fact : Fact.values()) {
      if (message.getStringProperty(fact.property()) != null) {
        facts.put(fact, message.getStringProperty(fact.property()));
      }
    }
    return new Letter(
        Kind.valueOf(message.getStringProperty("PalpateKind")),
        message.getStringProperty(JOB),
        facts,
        null,
        message.getJMSReplyTo());
  }

  void describeIn(jakarta.jms.Message message) throws JMSException {
    // A worker of version 1 would ignore the options, so it must leave such a scan to others.
    message.setIntProperty("PalpateVersion", facts.containsKey(Fact.OPTIONS) ? 2 : 1);
    message.setStringProperty("PalpateKind", kind.name());
    message.setStringProperty(JOB, job);
    for (var fact : facts.entrySet()) {
      message.setStringProperty(fact.getKey().property(), fact.getValue());
    }
    message.setJMSReplyTo(replyTo);
  }
}
