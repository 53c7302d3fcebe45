package org.palpate.queues;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.palpate.study.Causes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that works over a link, and starts over with a new one whenever that breaks. */
final class Loop implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Loop.class);

  /** The work; when it returns, the loop ends. */
  @FunctionalInterface
  interface Body {
    void run(Link link) throws JMSException, IOException, InterruptedException;
  }

  /** Deals with one letter. */
  @FunctionalInterface
  interface Handler {
    void handle(Letter letter) throws JMSException, IOException, InterruptedException;
  }

  private final Thread thread;
  private volatile boolean closed;
  private volatile boolean connected;

  Loop(String name, Broker broker, Consumer<String> warnings, Body body) {
    thread = new Thread(() -> repeat(broker, warnings, body), "palpate-" + name);
    thread.start();
  }

  boolean isConnected() {
    return connected;
  }

  private void repeat(Broker broker, Consumer<String> warnings, Body body) {
    long warned = 0;
    while (!closed) {
      try (Link link = new Link(broker)) {
        connected = true;
        body.run(link);
        return;
      } catch (JMSException | IOException | InterruptedException | RuntimeException e) {
        connected = false;
        if (!closed && System.currentTimeMillis() - warned > 60_000) {
          warned = System.currentTimeMillis();
          LOG.info("{} starts over", Thread.currentThread().getName(), e);
          warnings.accept(
              (e instanceof JMSException ? "lost the broker at " + broker : Causes.describe(e))
                  + "; trying again");
        }
        if (!closed) {
          LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
      }
    }
  }

  /** Interrupts the work, whose job goes back to its queue. */
  @Override
  public void close() {
    closed = true;
    boolean interrupted = Thread.interrupted();
    try {
      // A library may swallow one interrupt.
      for (int tries = 0; tries < 5 && thread.isAlive(); tries++) {
        thread.interrupt();
        thread.join(3000);
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
