package org.palpate.queues;

import jakarta.jms.Destination;
import java.util.Collection;
import java.util.stream.Collectors;
import org.apache.activemq.artemis.jms.client.ActiveMQDestination;
import org.apache.activemq.artemis.jms.client.ActiveMQQueue;

/** The queues, and the selectors by which a worker takes only what it can do. */
final class Queues {
  static final Destination SCANS = new ActiveMQQueue("palpate.scans");
  static final Destination SHARDS = new ActiveMQQueue("palpate.shards");
  static final Destination DEAD = new ActiveMQQueue("palpate.dead");

  private Queues() {}

  static Destination answers(String owner) {
    return new ActiveMQQueue("palpate.answers." + owner);
  }

  static String nameOf(Destination queue) {
    return ((ActiveMQDestination) queue).getName();
  }

  static String where(Property property, String value) {
    return property.key() + " = " + quoted(value);
  }

  static String whereJob(String id) {
    return WireFormat.JOB + " = " + quoted(id);
  }

  static String among(Property property, Collection<String> values) {
    return values.isEmpty()
        ? "FALSE"
        : values.stream()
            .map(Queues::quoted)
            .collect(Collectors.joining(", ", property.key() + " IN (", ")"));
  }

  static String unsetOrAmong(Property property, Collection<String> values) {
    return "(%1$s IS NULL OR %1$s = '' OR %2$s)".formatted(property.key(), among(property, values));
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
