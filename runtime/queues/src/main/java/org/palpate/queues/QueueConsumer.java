package org.palpate.queues;

import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.camel.component.jms.DefaultJmsMessageListenerContainer;
import org.apache.camel.component.jms.JmsEndpoint;
import org.jspecify.annotations.Nullable;
import org.palpate.formats.WholeFiles;
import org.springframework.jms.support.JmsUtils;

/**
 * The listener container behind one Camel JMS endpoint. Camel's own keeps one selector and waits
 * for a running job when it stops. This one follows its {@link Subscriber}, and interrupts the job.
 */
final class QueueConsumer extends DefaultJmsMessageListenerContainer {
  private static final long WARNING_INTERVAL_MILLIS = 60_000;

  private final @Nullable Destination named;
  private final Subscriber subscriber;
  private final Path scratch;
  private final Consumer<Throwable> failures;
  private final Object working = new Object();
  private @Nullable Thread worker;
  private volatile boolean stopping;
  private volatile boolean connected;

  // Only the consumer's thread uses these.
  private @Nullable Session session;
  private @Nullable Destination queue;
  private @Nullable MessageConsumer consumer;
  private long pausedUntil = System.nanoTime();
  private long warned;

  /**
   * Takes nothing yet.
   *
   * @param named null for a temporary queue, which is a new one after each lost connection
   * @param scratch a folder that is emptied after each message
   * @param failures is told of a lasting failure once a minute
   */
  QueueConsumer(
      JmsEndpoint endpoint,
      @Nullable Destination named,
      Subscriber subscriber,
      Path scratch,
      Consumer<Throwable> failures) {
    super(endpoint);
    this.named = named;
    this.subscriber = subscriber;
    this.scratch = scratch;
    this.failures = failures;
  }

  /** A path that lasts until the current message has been handled. */
  Path scratchFile() throws IOException {
    return Files.createDirectories(scratch).resolve(UUID.randomUUID().toString());
  }

  /** A folder on the disk of those paths. */
  Path scratchDisk() {
    return Objects.requireNonNull(scratch.getParent());
  }

  /** Takes no message for a while after the current one. */
  void pause(long millis) {
    pausedUntil = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
  }

  /** A broker gives up on a temporary queue's message, so its subscriber must ask for all anew. */
  void renewTemporaryQueue() {
    session = named == null ? null : session;
  }

  boolean isConnected() {
    return connected;
  }

  boolean isStopping() {
    return stopping;
  }

  void report(Throwable failure) {
    if (!stopping && System.currentTimeMillis() - warned > WARNING_INTERVAL_MILLIS) {
      warned = System.currentTimeMillis();
      failures.accept(failure);
    }
  }

  /** Takes no further message, and interrupts the current one, which goes back to its queue. */
  void interrupt() {
    stopping = true;
    synchronized (working) {
      if (worker != null) {
        worker.interrupt();
      }
    }
  }

  boolean isWorking() {
    synchronized (working) {
      return worker != null;
    }
  }

  @Override
  protected boolean receiveAndExecute(
      Object invoker, @Nullable Session current, @Nullable MessageConsumer unused)
      throws JMSException {
    try {
      follow(Objects.requireNonNull(current));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (consumer == null || System.nanoTime() - pausedUntil < 0 || DiskSpace.isLow(scratchDisk())) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
      return false;
    }
    return super.receiveAndExecute(invoker, current, consumer);
  }

  /** Keeps one JMS consumer for as long as the session and the selector stay the same. */
  @SuppressWarnings("ReferenceEquality") // A new session means a new connection.
  private void follow(Session current) throws JMSException, IOException {
    if (current != session) {
      JmsUtils.closeMessageConsumer(consumer);
      queue = named != null ? named : current.createTemporaryQueue();
      // Senders take a queue without a consumer for one whose owner has gone.
      setMessageSelector("FALSE");
      consumer = createConsumer(current, queue);
      session = current;
      subscriber.connected(queue);
    }
    String wanted =
        (stopping ? Optional.<String>empty() : subscriber.selector())
            .map(selector -> WireFormat.READABLE + " AND (" + selector + ")")
            .orElse(null);
    if (!Objects.equals(wanted, getMessageSelector())) {
      MessageConsumer earlier = consumer;
      setMessageSelector(wanted);
      consumer = wanted == null ? null : createConsumer(current, Objects.requireNonNull(queue));
      JmsUtils.closeMessageConsumer(earlier);
    }
    connected = true;
  }

  @Override
  protected void invokeListener(Session current, Message message) throws JMSException {
    synchronized (working) {
      worker = Thread.currentThread();
    }
    try {
      if (!stopping) {
        super.invokeListener(current, message);
      }
    } finally {
      synchronized (working) {
        worker = null;
        Thread.interrupted();
      }
      clearScratch();
    }
    if (stopping) {
      // Whatever an interrupted job has replied must be rolled back with it.
      throw new CancellationException("stopping");
    }
  }

  private void clearScratch() {
    try {
      WholeFiles.delete(scratch);
    } catch (IOException e) {
      report(e);
    }
  }

  @Override
  protected void handleListenerSetupFailure(Throwable failure, boolean alreadyRecovered) {
    connected = false;
    report(failure);
    super.handleListenerSetupFailure(failure, alreadyRecovered);
  }
}
