package org.palpate.queues;

import jakarta.jms.JMSException;
import jakarta.jms.MessageConsumer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;
import org.palpate.study.Catalog;
import org.palpate.study.Causes;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.dataset.Simulator;
import org.palpate.study.file.Source;
import org.palpate.study.file.Study;

/** One study's solver on a worker, with a thread for each solve that it can run at once. */
final class StudySolvers implements Closeable {
  private final Worker.Means means;
  private final Letter first;
  private final Path folder;
  private final Catalog.Lease services;
  private final ExecutorService solvers =
      Executors.newCachedThreadPool(work -> new Thread(work, "palpate-solver"));
  private final List<Loop> further = new ArrayList<>();
  private final AtomicInteger busy = new AtomicInteger();
  private volatile long lastBusy = System.nanoTime();
  private volatile boolean anySolved;
  private @Nullable Simulator simulator;

  StudySolvers(Worker.Means means, Letter first, Path folder) {
    this.means = means;
    this.first = first;
    this.folder = folder;
    services = means.catalog().lease();
  }

  /** False if the study's owner has gone, or the shard went back to its queue. */
  boolean open(Link link, Worker.@Nullable Own own) throws JMSException, IOException {
    Optional<Study> study = own != null ? own.draws().study(first.get(Fact.FILE)) : fetch(link);
    if (study.isPresent()) {
      simulator = Simulator.open(study.get());
      if (own == null) {
        means.progress().say("simulating for " + study.get().name());
      }
    } else if (own == null) {
      link.send(link.queue(Queues.SHARDS), first);
    }
    return study.isPresent();
  }

  private Optional<Study> fetch(Link link) throws JMSException, IOException {
    Optional<Path> archive = link.fetch(first);
    if (archive.isEmpty()) {
      return Optional.empty();
    }
    Study study = PackedStudy.unpack(archive.get(), folder, services);
    Source.Simulated source = study.simulated();
    if (!Workers.exactly(source.prior().installed()).equals(first.get(Fact.PRIOR))
        || !Workers.exactly(source.forward().installed()).equals(first.get(Fact.FORWARD))) {
      throw new InputException("its plugins have just been replaced");
    }
    return Optional.of(study);
  }

  MessageConsumer consumer(Link link) throws JMSException {
    return link.consumer(link.queue(Queues.SHARDS), Queues.where(Fact.FILE, first.get(Fact.FILE)));
  }

  boolean isWanted(Link link) throws JMSException {
    return link.listeners(first.sender()) > 0;
  }

  long idleNanos() {
    return busy.get() > 0 ? 0 : System.nanoTime() - lastBusy;
  }

  /** A solver knows how many solves it can run once one has worked. */
  void addThreads() {
    while (anySolved && further.size() + 1 < Objects.requireNonNull(simulator).parallelism()) {
      further.add(new Loop("shards", means.broker(), warning -> {}, this::help));
    }
  }

  private void help(Link link) throws JMSException, IOException, InterruptedException {
    MessageConsumer shards = consumer(link);
    while (true) {
      Tries.takeOne(link, shards, means.progress(), shard -> solve(link, shard));
    }
  }

  /** Solves a shard and replies, unless its owner goes away first. */
  void solve(Link link, Letter shard) throws JMSException, IOException, InterruptedException {
    if (link.listeners(shard.sender()) == 0) {
      return;
    }
    long started = System.nanoTime();
    Future<List<Outcome>> solving = solvers.submit(() -> simulate(shard));
    busy.incrementAndGet();
    try {
      do {
        try {
          Path body = Outcomes.write(solving.get(2, TimeUnit.SECONDS), link.scratch());
          double seconds = (System.nanoTime() - started) / 1e9;
          link.send(
              shard.sender(),
              shard.reply(Letter.Kind.OUTCOMES).with(Fact.SECONDS, seconds).holding(body));
          return;
        } catch (TimeoutException stillSolving) {
          link.tell(shard.sender(), shard.reply(Letter.Kind.WORKING));
        }
      } while (link.listeners(shard.sender()) > 0);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof InputException cause) {
        throw cause;
      }
      throw new IOException(Causes.describe(e), e);
    } finally {
      solving.cancel(true);
      lastBusy = System.nanoTime();
      busy.decrementAndGet();
    }
  }

  private List<Outcome> simulate(Letter shard) throws IOException, InterruptedException {
    List<Outcome> outcomes = new ArrayList<>();
    for (String index : shard.get(Fact.DRAWS).split(",", -1)) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      Outcome outcome = Objects.requireNonNull(simulator).simulate(Integer.parseInt(index));
      if (outcome instanceof Outcome.Solved) {
        anySolved = true;
      }
      outcomes.add(outcome);
    }
    return outcomes;
  }

  @Override
  public void close() throws IOException {
    further.forEach(Loop::close);
    solvers.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try (services;
        Simulator open = simulator) {
      solvers.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    WholeFiles.delete(folder);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
