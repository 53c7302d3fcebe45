package org.palpate.queues;

import jakarta.jms.Destination;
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
import org.palpate.formats.ScratchFolder;
import org.palpate.study.Catalog;
import org.palpate.study.Causes;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.dataset.Simulator;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.file.Source;
import org.palpate.study.file.Study;

/** One study's solver on a worker, with a thread for each solve that it can run at once. */
final class StudySolvers implements Closeable {
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(3);

  private final Worker.Setup setup;
  private final JobMessage first;
  private final ScratchFolder scratch = new ScratchFolder();
  private final Catalog.Lease services;
  private final ExecutorService solvers =
      Executors.newCachedThreadPool(work -> new Thread(work, "palpate-solver"));
  private final AtomicInteger busy = new AtomicInteger();
  private volatile long lastBusy = System.nanoTime();
  private volatile boolean anySolved;
  private @Nullable Simulator simulator;

  StudySolvers(Worker.Setup setup, JobMessage first) throws IOException {
    this.setup = setup;
    this.first = first;
    services = setup.catalog().lease();
  }

  /** False if the study's owner has gone, or the shard went back to its queue. */
  boolean open(Delivery delivery, Worker.@Nullable HostingServer server) throws IOException {
    Optional<Study> study =
        server != null ? server.draws().study(first.get(Property.FILE)) : fetch(delivery);
    if (study.isPresent()) {
      simulator = Simulator.open(study.get());
      if (server == null) {
        setup.progress().say("simulating for " + study.get().name());
      }
    } else if (server == null) {
      delivery.requeue();
    }
    return study.isPresent();
  }

  private Optional<Study> fetch(Delivery delivery) throws IOException {
    Optional<Path> archive = delivery.fetchFile();
    if (archive.isEmpty()) {
      return Optional.empty();
    }
    Study study = PackedStudy.unpack(archive.get(), scratch.fresh(), services);
    Source.Simulated source = study.simulated();
    if (!Workers.exactly(source.prior().installed()).equals(first.get(Property.PRIOR))
        || !Workers.exactly(source.forward().installed()).equals(first.get(Property.FORWARD))) {
      throw new InputException("its plugins have just been replaced");
    }
    return Optional.of(study);
  }

  String selector() {
    return Queues.where(Property.FILE, first.get(Property.FILE));
  }

  boolean isFor(JobMessage shard) {
    return shard.get(Property.FILE).equals(first.get(Property.FILE));
  }

  /** The queue that the study's owner listens on. */
  Destination owner() {
    return first.requireReplyTo();
  }

  boolean isIdle() {
    return busy.get() == 0 && System.nanoTime() - lastBusy > IDLE_NANOS;
  }

  /** A solver knows how many solves it can run at once only after one has worked. */
  int parallelism() {
    return anySolved ? Objects.requireNonNull(simulator).parallelism() : 1;
  }

  /** Solves a shard and replies, unless its owner goes away first. */
  void solve(Delivery delivery) throws IOException, InterruptedException {
    if (!delivery.senderIsThere()) {
      return;
    }
    JobMessage shard = delivery.message();
    long started = System.nanoTime();
    Future<List<Outcome>> solving = solvers.submit(() -> simulate(shard));
    busy.incrementAndGet();
    try {
      do {
        try {
          Path body = Outcomes.write(solving.get(2, TimeUnit.SECONDS), delivery.scratchFile());
          double seconds = (System.nanoTime() - started) / 1e9;
          delivery.reply(
              shard.reply(JobMessage.Kind.OUTCOMES).with(Property.SECONDS, seconds).withBody(body));
          return;
        } catch (TimeoutException stillSolving) {
          delivery.replyNow(shard.reply(JobMessage.Kind.WORKING));
        }
      } while (delivery.senderIsThere());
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

  private List<Outcome> simulate(JobMessage shard) throws IOException, InterruptedException {
    List<Outcome> outcomes = new ArrayList<>();
    Path body = shard.body();
    List<double[]> chosen = body == null ? List.of() : ChosenNumbers.read(body);
    // Only a study with a prior and a forward model is ever sent to workers.
    Specimens specimens = (Specimens) Objects.requireNonNull(simulator);
    for (String number : shard.get(Property.DRAWS).split(",", -1)) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      int index = Integer.parseInt(number);
      Outcome outcome =
          chosen.isEmpty()
              ? specimens.simulate(index)
              : specimens.simulate(index, chosen.get(outcomes.size()));
      if (outcome instanceof Outcome.Solved) {
        anySolved = true;
      }
      outcomes.add(outcome);
    }
    return outcomes;
  }

  @Override
  public void close() throws IOException {
    solvers.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try (scratch;
        services;
        Simulator open = simulator) {
      solvers.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
