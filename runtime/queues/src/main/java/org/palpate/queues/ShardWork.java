package org.palpate.queues;

import jakarta.jms.JMSException;
import jakarta.jms.MessageConsumer;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.ScratchFolder;
import org.palpate.study.Causes;
import org.palpate.study.Role;

/**
 * A worker's thread for shards. It keeps to one study while that has work, so its solver stays
 * warm.
 */
final class ShardWork implements Loop.Body {
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(3);
  private static final int REFUSALS_KEPT = 50;

  private final Worker.Means means;
  private final Worker.@Nullable Own own;
  private final ScratchFolder scratch;
  private final Deque<String> refused = new ArrayDeque<>();
  private @Nullable StudySolvers solvers;

  ShardWork(Worker.Means means, Worker.@Nullable Own own, ScratchFolder scratch) {
    this.means = means;
    this.own = own;
    this.scratch = scratch;
  }

  @Override
  public void run(Link link) throws JMSException, IOException, InterruptedException {
    while (true) {
      try {
        awaitStudy(link);
        if (solvers != null) {
          keepAt(link, solvers);
        }
      } finally {
        StudySolvers done = solvers;
        solvers = null;
        if (done != null) {
          done.close();
        }
      }
    }
  }

  /** Returns after one shard, or when the plugins have changed. */
  private void awaitStudy(Link link) throws JMSException, IOException, InterruptedException {
    long revision = means.catalog().revision();
    try (MessageConsumer shards = link.consumer(link.queue(Queues.SHARDS), selector())) {
      boolean took = false;
      while (!took && revision == means.catalog().revision()) {
        took = Tries.takeOne(link, shards, means.progress(), shard -> begin(link, shard));
      }
    }
  }

  private String selector() {
    String able =
        own != null
            ? Queues.where(Fact.OWNER, own.owner())
            : Queues.among(Fact.PRIOR, jars(Role.PRIOR))
                + " AND "
                + Queues.among(Fact.FORWARD, jars(Role.FORWARD));
    return able + " AND NOT (" + Queues.among(Fact.FILE, refused) + ")";
  }

  private List<String> jars(Role<?> role) {
    return means.catalog().all(role).stream().map(Workers::exactly).toList();
  }

  private void begin(Link link, Letter shard)
      throws JMSException, IOException, InterruptedException {
    if (link.listeners(shard.sender()) == 0) {
      return;
    }
    StudySolvers opened = new StudySolvers(means, shard, scratch.fresh());
    try {
      if (opened.open(link, own)) {
        opened.solve(link, shard);
        solvers = opened;
      }
    } catch (InputException e) {
      refused.addFirst(shard.get(Fact.FILE));
      if (refused.size() > REFUSALS_KEPT) {
        refused.removeLast();
      }
      means.progress().warn("leaving " + shard.get(Fact.TITLE) + " to others: " + e.getMessage());
      link.send(
          shard.sender(),
          shard
              .reply(Letter.Kind.REFUSED)
              .with(Fact.WORKER, means.name())
              .with(Fact.REASON, Causes.describe(e)));
    } finally {
      if (solvers == null) {
        opened.close();
      }
    }
  }

  private void keepAt(Link link, StudySolvers open)
      throws JMSException, IOException, InterruptedException {
    try (MessageConsumer shards = open.consumer(link)) {
      while (open.isWanted(link) && open.idleNanos() < IDLE_NANOS) {
        open.addThreads();
        Tries.takeOne(link, shards, means.progress(), shard -> open.solve(link, shard));
      }
    }
  }
}
