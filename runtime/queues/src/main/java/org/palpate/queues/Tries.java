package org.palpate.queues;

import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.MessageConsumer;
import java.io.IOException;
import org.palpate.study.Causes;
import org.palpate.study.Progress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives a job its tries, and sets aside one that has used them up. */
final class Tries {
  // Fewer than the ten after which a stock Artemis takes a message away.
  static final int LIMIT = 8;

  private static final Logger LOG = LoggerFactory.getLogger(Tries.class);

  private Tries() {}

  /** Takes one job, if there is one, and commits whatever became of it. */
  static boolean takeOne(Link link, MessageConsumer jobs, Progress progress, Loop.Handler work)
      throws JMSException, IOException, InterruptedException {
    Link.Taken taken = link.take(jobs);
    if (taken == null) {
      return false;
    }
    Letter job = taken.letter();
    int tries = taken.deliveries() + Integer.parseInt(job.facts().getOrDefault(Fact.TRIES, "0"));
    if (tries > LIMIT) {
      String reason =
          "%d tries failed: %s"
              .formatted(LIMIT, job.facts().getOrDefault(Fact.REASON, "each ended its worker"));
      progress.warn(job.get(Fact.TITLE) + " is set aside, since " + reason);
      link.file(link.queue(Queues.DEAD), job.with(Fact.REASON, reason));
      link.send(job.sender(), job.reply(Letter.Kind.DEAD).with(Fact.REASON, reason));
    } else {
      try {
        work.handle(job);
      } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
        if (Thread.interrupted() || Causes.find(e, InterruptedException.class).isPresent()) {
          throw new InterruptedException();
        }
        LOG.info("a job failed", e);
        progress.warn(job.get(Fact.TITLE) + ": " + Causes.describe(e));
        link.send(
            queueOf(job, link), job.with(Fact.TRIES, tries).with(Fact.REASON, Causes.describe(e)));
        link.commit();
        // Gives a healthier worker the next try.
        Thread.sleep(100L * tries);
      }
    }
    link.commit();
    return true;
  }

  static Destination queueOf(Letter job, Link link) throws JMSException {
    return link.queue(job.kind() == Letter.Kind.SCAN ? Queues.SCANS : Queues.SHARDS);
  }
}
