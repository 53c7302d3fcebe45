package org.palpate.queues;

import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.QueueBrowser;
import jakarta.jms.Session;
import jakarta.jms.TemporaryQueue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.activemq.artemis.jms.client.ActiveMQSession;
import org.springframework.jms.connection.CachingConnectionFactory;
import org.springframework.jms.connection.SessionProxy;

/**
 * The four operations that Camel's JMS endpoints do not offer: counting a queue's consumers,
 * browsing without bodies, removing chosen messages, and a request that ends when nobody is left to
 * answer it.
 */
final class RawJms implements AutoCloseable {
  private static final int REPLY_PATIENCE_SECONDS = 300;

  @FunctionalInterface
  interface Action<T> {
    void accept(T value) throws JMSException, IOException;
  }

  @FunctionalInterface
  private interface Work<T> {
    T doIn(Session session) throws JMSException, ActiveMQException, IOException;
  }

  private final Broker broker;
  private final ActiveMQConnectionFactory artemis;
  private final CachingConnectionFactory shared;

  /** Connects when it is first used, and again after a failure. */
  RawJms(Broker broker) {
    this.broker = broker;
    artemis = broker.connections();
    // A sender must learn that its message was lost.
    artemis.setBlockOnNonDurableSend(true);
    shared = new CachingConnectionFactory(artemis);
    shared.setCacheConsumers(false);
    shared.setCacheProducers(false);
    shared.setSessionCacheSize(4);
  }

  /** One connection that any thread may use. */
  ConnectionFactory connection() {
    return shared;
  }

  /** How many consume from a queue; 0 for one that is gone. */
  int consumers(Destination queue) throws IOException {
    return inSession(
        Session.AUTO_ACKNOWLEDGE,
        session ->
            ((ActiveMQSession) ((SessionProxy) session).getTargetSession())
                .getCoreSession()
                .queueQuery(SimpleString.of(Queues.nameOf(queue)))
                .getConsumerCount());
  }

  List<JobMessage> browse(Destination queue) throws IOException {
    return inSession(
        Session.AUTO_ACKNOWLEDGE,
        session -> {
          List<JobMessage> messages = new ArrayList<>();
          try (QueueBrowser browser =
              session.createBrowser((jakarta.jms.Queue) queue, WireFormat.READABLE)) {
            for (Enumeration<?> all = browser.getEnumeration(); all.hasMoreElements(); ) {
              messages.add(WireFormat.readWithoutBody((Message) all.nextElement()));
            }
          }
          return messages;
        });
  }

  /** Removes each waiting message that matches, once {@code action} has returned; true if any. */
  boolean remove(Destination queue, String selector, Action<Message> action) throws IOException {
    return inSession(
        Session.SESSION_TRANSACTED,
        session -> {
          boolean any = false;
          try (MessageConsumer consumer =
              session.createConsumer(queue, WireFormat.READABLE + " AND " + selector)) {
            for (Message message; (message = consumer.receiveNoWait()) != null; any = true) {
              action.accept(message);
              session.commit();
            }
          }
          return any;
        });
  }

  /**
   * Has {@code ask} send a request that names a temporary queue, and saves the reply in {@code
   * file}. Empty if the queue {@code server} loses its consumer first.
   */
  Optional<JobMessage> request(Destination server, Action<Destination> ask, Path file)
      throws IOException {
    return inSession(
        Session.AUTO_ACKNOWLEDGE,
        session -> {
          TemporaryQueue replies = session.createTemporaryQueue();
          Optional<JobMessage> reply = Optional.empty();
          try (MessageConsumer consumer = session.createConsumer(replies)) {
            ask.accept(replies);
            for (int waited = 0; waited < REPLY_PATIENCE_SECONDS && reply.isEmpty(); waited++) {
              Message message = consumer.receive(1000);
              if (message != null) {
                reply = Optional.of(WireFormat.read(message, file));
              } else if (consumers(server) == 0) {
                break;
              }
            }
          }
          replies.delete();
          return reply;
        });
  }

  /** Drops the connection, which may be broken, and describes the failure. */
  IOException lost(Exception cause) {
    shared.resetConnection();
    return new IOException("lost the broker at " + broker, cause);
  }

  private <T> T inSession(int mode, Work<T> work) throws IOException {
    try (Connection connection = shared.createConnection();
        Session session = connection.createSession(mode)) {
      connection.start();
      return work.doIn(session);
    } catch (JMSException | ActiveMQException e) {
      throw lost(e);
    }
  }

  @Override
  public void close() {
    try (artemis) {
      shared.destroy();
    }
  }
}
