package org.palpate.queues;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.study.Causes;
import org.palpate.study.Role;

/**
 * Solves a worker's shards. It keeps to one study while that has work, so that its solver stays
 * warm. One thread chooses the study, and further threads help as far as the solver allows.
 */
final class ShardWork implements Closeable {
  private static final int REFUSALS_KEPT = 50;

  private final Worker.Setup setup;
  private final Worker.@Nullable HostingServer server;
  private final JobRoute route;
  private final Deque<String> refused = new ArrayDeque<>();
  private volatile @Nullable StudySolvers current;
  private int threads = 1;

  ShardWork(Worker.Setup setup, Worker.@Nullable HostingServer server, JobRoute route) {
    this.setup = setup;
    this.server = server;
    this.route = route;
  }

  /** The first thread's selector: the current study, or else any that this worker can run. */
  Optional<String> selector() throws IOException {
    StudySolvers study = current;
    if (study != null && (study.isIdle() || route.client().raw().consumers(study.owner()) == 0)) {
      close();
    } else if (study != null) {
      for (; threads < study.parallelism(); threads++) {
        int number = threads;
        route.start(Queues.SHARDS, () -> helperSelector(number), this::help);
      }
      return Optional.of(study.selector());
    }
    String able =
        server != null
            ? Queues.where(Property.OWNER, server.owner())
            : Queues.among(Property.PRIOR, jars(Role.PRIOR))
                + " AND "
                + Queues.among(Property.FORWARD, jars(Role.FORWARD));
    return Optional.of(able + " AND NOT (" + Queues.among(Property.FILE, refused) + ")");
  }

  private Optional<String> helperSelector(int number) {
    return Optional.ofNullable(current)
        .filter(study -> number < study.parallelism())
        .map(StudySolvers::selector);
  }

  private List<String> jars(Role<?> role) {
    return setup.catalog().all(role).stream().map(Workers::exactly).toList();
  }

  /** The first thread's work. */
  void solve(Delivery delivery) throws IOException, InterruptedException {
    if (current != null) {
      help(delivery);
    } else if (delivery.senderIsThere()) {
      begin(delivery);
    }
  }

  private void help(Delivery delivery) throws IOException, InterruptedException {
    StudySolvers study = current;
    if (study != null && study.isFor(delivery.message())) {
      study.solve(delivery);
    } else {
      // The first thread left the study while this shard was on its way.
      delivery.requeue();
    }
  }

  private void begin(Delivery delivery) throws IOException, InterruptedException {
    JobMessage shard = delivery.message();
    StudySolvers opened = new StudySolvers(setup, shard);
    try {
      if (opened.open(delivery, server)) {
        opened.solve(delivery);
        current = opened;
      }
    } catch (InputException e) {
      refused.addFirst(shard.get(Property.FILE));
      if (refused.size() > REFUSALS_KEPT) {
        refused.removeLast();
      }
      setup
          .progress()
          .warn("leaving " + shard.get(Property.TITLE) + " to others: " + e.getMessage());
      delivery.reply(
          shard
              .reply(JobMessage.Kind.REFUSED)
              .with(Property.WORKER, setup.name())
              .with(Property.REASON, Causes.describe(e)));
    } finally {
      if (current == null) {
        opened.close();
      }
    }
  }

  /** Closes the current study's solver. */
  @Override
  public void close() throws IOException {
    try (StudySolvers study = current) {
      current = null;
    }
  }
}
