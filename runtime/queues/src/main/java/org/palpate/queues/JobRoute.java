package org.palpate.queues;

import jakarta.jms.Destination;
import java.io.IOException;
import java.util.Objects;
import org.apache.camel.Exchange;
import org.palpate.study.Causes;
import org.palpate.study.Progress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A worker's route. A job that fails goes back to its queue with its count of tries, so that
 * another worker can have it, and one that has used up its tries goes to the dead letters.
 */
record JobRoute(QueueClient client, Progress progress) {
  // Fewer than the ten after which a stock Artemis takes a message away.
  static final int MAX_TRIES = 8;

  private static final Logger LOG = LoggerFactory.getLogger(JobRoute.class);

  /** Starts one thread that takes jobs. */
  void start(Destination queue, Subscriber subscriber, Delivery.Handler work) throws IOException {
    client.consume(
        queue,
        subscriber,
        errors -> errors.onException(Exception.class).handled(true).process(this::requeue),
        route ->
            route
                .choice()
                .when(exchange -> Delivery.of(exchange).message().isCutShort())
                .process(Delivery.Handler.step(JobRoute::askForItAgain))
                .when(exchange -> tries(Delivery.of(exchange)) > MAX_TRIES)
                .process(Delivery.Handler.step(this::moveToDeadLetters))
                .otherwise()
                .process(Delivery.Handler.step(work)));
  }

  /** The broker counts the tries that ended a worker, and the message those that failed. */
  private static int tries(Delivery delivery) {
    return delivery.count()
        + Integer.parseInt(delivery.message().properties().getOrDefault(Property.TRIES, "0"));
  }

  private static void askForItAgain(Delivery delivery) throws IOException {
    if (delivery.message().kind() == JobMessage.Kind.SCAN || delivery.senderIsThere()) {
      delivery.reply(delivery.message().reply(JobMessage.Kind.CUT_SHORT));
    }
  }

  private void requeue(Exchange exchange) throws IOException {
    Exception failure =
        Objects.requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class));
    Delivery delivery = Delivery.of(exchange);
    JobMessage job = delivery.message();
    if (delivery.consumer().isStopping()) {
      return;
    } else if (DiskSpace.caused(failure, delivery.consumer().scratchDisk())) {
      delivery.consumer().report(failure);
      delivery.consumer().pause(1000);
      delivery.requeue();
      return;
    }
    LOG.info("a job failed", failure);
    String reason = Causes.describe(failure);
    progress.warn(job.get(Property.TITLE) + ": " + reason);
    // Gives a healthier worker the next try.
    delivery.consumer().pause(100L * tries(delivery));
    client.sendOnCommit(
        job.jobQueue(), job.with(Property.TRIES, tries(delivery)).with(Property.REASON, reason));
  }

  private void moveToDeadLetters(Delivery delivery) throws IOException {
    JobMessage job = delivery.message();
    String reason =
        "%d tries failed: %s"
            .formatted(
                MAX_TRIES, job.properties().getOrDefault(Property.REASON, "each ended its worker"));
    progress.warn(job.get(Property.TITLE) + " is set aside, since " + reason);
    client.sendOnCommit(Queues.DEAD, job.with(Property.REASON, reason));
    delivery.reply(job.reply(JobMessage.Kind.DEAD).with(Property.REASON, reason));
  }
}
