package org.palpate.queues;

import jakarta.jms.Destination;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A job, or a reply about one.
 *
 * @param job the job's id
 * @param body a file that holds the message's bytes
 */
record JobMessage(
    Kind kind,
    String job,
    Map<Property, String> properties,
    @Nullable Path body,
    @Nullable Destination replyTo) {
  // Properties share a small buffer with the message's other headers.
  private static final int MAX_PROPERTY_LENGTH = 8000;

  enum Kind {
    SCAN(true),
    // Its owner sends it again after a lost connection, so the broker need not store it.
    SHARD(false),
    ANSWER(true),
    OUTCOMES(false),
    REFUSED(true),
    GIVEN_UP(true),
    DEAD(true),
    REVIVED(true),
    // Asks the owner to send the job again.
    CUT_SHORT(true),
    WORKING(false),
    FILE_WANTED(false),
    FILE(false);

    final boolean persistent;

    Kind(boolean persistent) {
      this.persistent = persistent;
    }
  }

  JobMessage(Kind kind, String job) {
    this(kind, job, Map.of(), null, null);
  }

  /** Empty if it is not set. */
  String get(Property property) {
    return properties.getOrDefault(property, "");
  }

  JobMessage with(Property property, Object value) {
    Map<Property, String> more = new HashMap<>(properties);
    String text = value.toString();
    more.put(property, text.substring(0, Math.min(text.length(), MAX_PROPERTY_LENGTH)));
    return new JobMessage(kind, job, more, body, replyTo);
  }

  JobMessage without(Property property) {
    Map<Property, String> fewer = new HashMap<>(properties);
    fewer.remove(property);
    return new JobMessage(kind, job, fewer, body, replyTo);
  }

  JobMessage withBody(Path file) {
    return new JobMessage(kind, job, properties, file, replyTo)
        .with(Property.BYTES, file.toFile().length());
  }

  /** After a full disk, a broker without {@link WholeBodyCheck} can deliver part of a body. */
  boolean isCutShort() {
    long size = body == null ? 0 : body.toFile().length();
    return properties.containsKey(Property.BYTES)
        && (size == 0 || size != Long.parseLong(get(Property.BYTES)));
  }

  JobMessage withReplyTo(Destination queue) {
    return new JobMessage(kind, job, properties, body, queue);
  }

  JobMessage reply(Kind reply) {
    return new JobMessage(reply, job);
  }

  /** The queue that workers take this job from. */
  Destination jobQueue() {
    return kind == Kind.SCAN ? Queues.SCANS : Queues.SHARDS;
  }

  Path requireBody() throws IOException {
    if (body == null) {
      throw new IOException("the message has no body");
    }
    return body;
  }

  Destination requireReplyTo() {
    return Objects.requireNonNull(replyTo, "the message names no queue for its reply");
  }
}
