package org.palpate.queues;

import jakarta.jms.Destination;
import java.io.IOException;
import java.util.Optional;

/** Decides which messages a {@link QueueConsumer} takes. It is called on that consumer's thread. */
@FunctionalInterface
interface Subscriber {
  /** Asked before each attempt to take a message, several times a second; empty to take none. */
  Optional<String> selector() throws IOException;

  /** The consumer has connected, for the first time or after losing the broker. */
  default void connected(Destination queue) {}
}
