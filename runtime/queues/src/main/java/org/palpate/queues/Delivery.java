package org.palpate.queues;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.palpate.api.InputException;
import org.palpate.study.Causes;

/**
 * A message that is being handled, in a transaction that commits when its route ends.
 *
 * @param count how often the broker has handed it out
 */
record Delivery(JobMessage message, int count, QueueClient client, QueueConsumer consumer) {
  /** Work on a delivery. */
  @FunctionalInterface
  interface Handler {
    void handle(Delivery delivery) throws IOException, InterruptedException;

    /** As a step of a route of {@link QueueClient#consume}. */
    static Processor step(Handler handler) {
      return exchange -> {
        try {
          handler.handle(Delivery.of(exchange));
        } catch (InterruptedException | LinkageError | VirtualMachineError e) {
          throw new IOException(Causes.describe(e), e);
        }
      };
    }
  }

  static Delivery of(Exchange exchange) {
    return Objects.requireNonNull(exchange.getMessage().getBody(Delivery.class));
  }

  /** A path that lasts until this delivery ends. */
  Path scratchFile() throws IOException {
    return consumer.scratchFile();
  }

  /** The reply is sent only if this delivery commits. */
  void reply(JobMessage reply) throws IOException {
    client.sendOnCommit(message.requireReplyTo(), reply);
  }

  void replyNow(JobMessage reply) throws IOException {
    client.send(message.requireReplyTo(), reply);
  }

  /** Puts a job at the end of its queue, without counting this try. */
  void requeue() throws IOException {
    client.sendOnCommit(message.jobQueue(), message);
  }

  boolean senderIsThere() throws IOException {
    return client.raw().consumers(message.requireReplyTo()) > 0;
  }

  /** Asks a job's owner for the model or the study that it names; empty if the owner is away. */
  Optional<Path> fetchFile() throws IOException {
    JobMessage request =
        message.reply(JobMessage.Kind.FILE_WANTED).with(Property.FILE, message.get(Property.FILE));
    Optional<JobMessage> reply =
        client
            .raw()
            .request(
                message.requireReplyTo(),
                here -> replyNow(request.withReplyTo(here)),
                scratchFile());
    if (reply.isPresent() && reply.get().body() == null) {
      throw new InputException(
          "the job's owner could not send its files: " + reply.get().get(Property.REASON));
    }
    if (reply.filter(JobMessage::isCutShort).isPresent()) {
      throw new IOException("the job's files were cut short on their way");
    }
    return reply.map(JobMessage::body);
  }

  /** Answers a worker's {@link #fetchFile}. */
  void supplyFile(Path file) throws IOException {
    if (senderIsThere()) {
      JobMessage reply = message.reply(JobMessage.Kind.FILE);
      replyNow(
          Files.exists(file) ? reply.withBody(file) : reply.with(Property.REASON, "they are gone"));
    }
  }
}
