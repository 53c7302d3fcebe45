package org.palpate.queues;

import java.io.IOException;
import java.util.List;

/** The jobs that were set aside, since every try at them failed. */
public record DeadLetters(Broker broker) {
  /** One such job. */
  public record Entry(String id, String title, String reason) {
    static Entry of(JobMessage job) {
      return new Entry(job.job(), job.get(Property.TITLE), job.get(Property.REASON));
    }
  }

  /** All of them, oldest first. */
  public List<Entry> list() throws IOException {
    try (RawJms jms = new RawJms(broker)) {
      return jms.browse(Queues.DEAD).stream().map(Entry::of).toList();
    }
  }

  /** Queues a job again, with all its tries; false if it is not here. */
  public boolean retry(String id) throws IOException, InterruptedException {
    return take(id, true);
  }

  /** Tells a job's owner that it has failed for good; false if it is not here. */
  public boolean discard(String id) throws IOException, InterruptedException {
    return take(id, false);
  }

  private boolean take(String id, boolean again) throws IOException, InterruptedException {
    JobMessage.Kind news = again ? JobMessage.Kind.REVIVED : JobMessage.Kind.GIVEN_UP;
    try (QueueClient client = new QueueClient(broker, warning -> {})) {
      return client
          .raw()
          .remove(
              Queues.DEAD,
              Queues.whereJob(id),
              dead -> {
                JobMessage job = WireFormat.read(dead, client.scratchFile());
                if (job.kind() == JobMessage.Kind.SCAN
                    || client.raw().consumers(job.requireReplyTo()) > 0) {
                  client.send(
                      job.requireReplyTo(),
                      job.reply(news).with(Property.REASON, job.get(Property.REASON)));
                  if (again) {
                    client.send(
                        job.jobQueue(), job.without(Property.TRIES).without(Property.REASON));
                  }
                }
              });
    }
  }
}
