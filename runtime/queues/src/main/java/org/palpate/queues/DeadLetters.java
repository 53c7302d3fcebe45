package org.palpate.queues;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** The jobs that were set aside, since every try at them failed. */
public record DeadLetters(Broker broker) {
  /** One such job. */
  public record Entry(String id, String title, String reason) {
    static Entry of(Letter job) {
      return new Entry(job.job(), job.get(Fact.TITLE), job.get(Fact.REASON));
    }
  }

  /** All of them, oldest first. */
  public List<Entry> list() throws IOException {
    try (Link link = new Link(broker)) {
      return link.browse(Queues.DEAD).stream().map(Entry::of).toList();
    } catch (JMSException e) {
      throw new IOException("lost the broker at " + broker, e);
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
    AtomicBoolean found = new AtomicBoolean();
    try (Link link = new Link(broker)) {
      link.drain(
          Queues.DEAD,
          Queues.whereJob(id),
          job -> {
            found.set(true);
            Letter.Kind news = again ? Letter.Kind.REVIVED : Letter.Kind.GIVEN_UP;
            link.send(job.sender(), job.reply(news).with(Fact.REASON, job.get(Fact.REASON)));
            if (again) {
              link.send(Tries.queueOf(job, link), job.with(Fact.TRIES, 0).without(Fact.REASON));
            }
          });
    } catch (JMSException e) {
      throw new IOException("lost the broker at " + broker, e);
    }
    return found.get();
  }
}
