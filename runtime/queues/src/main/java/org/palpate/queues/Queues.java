package org.palpate.queues;

import java.util.Collection;
import java.util.stream.Collectors;

/** The queues' names, and the selectors by which a worker takes only what it can do. */
final class Queues {
  static final String SCANS = "palpate.scans";
  static final String SHARDS = "palpate.shards";
  static final String DEAD = "palpate.dead";

  private Queues() {}

  static String answers(String owner) {
    return "palpate.answers." + owner;
  }

  static String where(Fact fact, String value) {
    return fact.property() + " = " + quoted(value);
  }

  static String whereJob(String id) {
    return Letter.JOB + " = " + quoted(id);
  }

  static String among(Fact fact, Collection<String> values) {
    return values.isEmpty()
        ? "FALSE"
        : values.stream()
            .map(Queues::quoted)
            .collect(Collectors.joining(", ", fact.property() + " IN (", ")"));
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
