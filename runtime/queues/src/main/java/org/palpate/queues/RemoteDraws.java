package org.palpate.queues;

import jakarta.jms.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.SolveException;
import org.palpate.study.Progress;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.dataset.SteeredSolver;
import org.palpate.study.file.Study;
import org.slf4j.LoggerFactory;

/**
 * Sends a study's draws out in shards, a few for each worker at a time, and puts the replies in
 * order. It takes one batch of draws after another, and workers keep their solvers in between.
 */
final class RemoteDraws implements SteeredSolver, Subscriber {
  // Short enough that no worker is left with much at the end, long enough to outweigh its message.
  private static final double SHARD_SECONDS = 0.5;
  private static final int SHARD_BYTES = 4 << 20;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final Study study;
  private final JobMessage template;
  private final Progress progress;
  private final Runnable ended;
  private final QueueClient client;

  private int batch;
  private int[] indices = {};
  private List<double[]> normals = List.of();

  // A shard is known by the place of its first draw among the batch's indices.
  private final SortedMap<Integer, Integer> open = new TreeMap<>();
  private final NavigableSet<Integer> unsent = new TreeSet<>();
  private final Set<String> refusers = new HashSet<>();
  private @Nullable Destination replyQueue;
  private @Nullable InputException refusal;
  private @Nullable Path archive;
  private long quietSince = System.nanoTime();
  private boolean taken;
  private boolean anyReply;
  private int assigned;
  private int size = 1;

  // Replies wait on disk, so that one slow shard neither holds up the others nor fills the memory.
  private final Map<Integer, Path> replies = new HashMap<>();
  private @Nullable RuntimeException failure;
  private Draws.@Nullable Listener listener;
  private @Nullable IOException listenerFailure;

  RemoteDraws(Broker broker, Study study, JobMessage template, Progress progress, Runnable ended)
      throws IOException {
    this.study = study;
    this.template = template;
    this.progress = progress;
    this.ended = ended;
    client = new QueueClient(broker, progress::warn);
    client.consume(
        null,
        this,
        QueueClient::retryUntilItWorks,
        route -> route.process(Delivery.Handler.step(this::handle)));
  }

  /** Gives up any earlier batch. With no {@code chosen}, each draw has its own random numbers. */
  @Override
  public Draws start(int[] wanted, List<double[]> chosen) throws IOException {
    return start(wanted, chosen, () -> {});
  }

  /** The same; closing the batch runs {@code atEnd}. */
  synchronized Draws start(int[] wanted, List<double[]> chosen, Runnable atEnd) throws IOException {
    for (Path unread : replies.values()) {
      Files.delete(unread);
    }
    replies.clear();
    open.clear();
    unsent.clear();
    listener = null;
    listenerFailure = null;
    assigned = 0;
    batch++;
    indices = wanted.clone();
    normals = List.copyOf(chosen);
    return new Batch(atEnd);
  }

  private final class Batch implements Draws {
    private final Deque<Outcome> ready = new ArrayDeque<>();
    private final Runnable atEnd;
    private int handedOut;

    Batch(Runnable atEnd) {
      this.atEnd = atEnd;
    }

    @Override
    public Outcome next() throws IOException, InterruptedException {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      if (ready.isEmpty()) {
        Path reply = awaitReply(handedOut);
        ready.addAll(Outcomes.read(reply));
        Files.delete(reply);
      }
      handedOut++;
      return ready.remove();
    }

    @Override
    public boolean reportTo(Listener other) {
      listen(other);
      return true;
    }

    @Override
    public void close() {
      sendNoMore();
      atEnd.run();
    }
  }

  private synchronized void sendNoMore() {
    assigned = indices.length;
  }

  private synchronized void listen(Draws.Listener other) {
    listener = other;
    // The first shards are sent at once, and may be back already.
    replies.values().forEach(this::report);
  }

  private void report(Path reply) {
    if (listener == null) {
      return;
    }
    try {
      for (Outcome outcome : Outcomes.read(reply)) {
        listener.finished(outcome);
      }
    } catch (IOException e) {
      listenerFailure = e;
    }
  }

  private synchronized Path awaitReply(int first) throws IOException, InterruptedException {
    while (listenerFailure != null || !replies.containsKey(first)) {
      if (listenerFailure != null) {
        throw listenerFailure;
      } else if (failure != null) {
        throw failure;
      }
      wait();
    }
    return replies.remove(first);
  }

  @Override
  public synchronized void connected(Destination queue) {
    // Workers drop the shards that name the earlier queue for their replies.
    replyQueue = queue;
    unsent.addAll(open.keySet());
  }

  /** Tops up the queue of shards before each reply is taken. */
  @Override
  public synchronized Optional<String> selector() throws IOException {
    if (failure == null && (assigned < indices.length || !open.isEmpty())) {
      int workers = client.raw().consumers(Queues.SHARDS);
      while (assigned < indices.length && open.size() < 4 + 2 * workers) {
        open.put(assigned, Math.min(size, indices.length - assigned));
        unsent.add(assigned);
        assigned = Math.min(assigned + size, indices.length);
      }
      for (; !unsent.isEmpty(); unsent.pollFirst()) {
        send(unsent.first());
      }
      checkForSilence(workers);
    }
    return Optional.of("TRUE");
  }

  private void send(int first) throws IOException {
    if (normals.isEmpty()) {
      client.send(Queues.SHARDS, shard(first));
      return;
    }
    Path body = client.scratchFile();
    try {
      ChosenNumbers.write(normals.subList(first, first + (int) draws(first).count()), body);
      client.send(Queues.SHARDS, shard(first).withBody(body));
    } finally {
      Files.deleteIfExists(body);
    }
  }

  private void fail(RuntimeException cause) {
    failure = cause;
    notifyAll();
  }

  private IntStream draws(int first) {
    return Arrays.stream(indices, first, first + Objects.requireNonNull(open.get(first)));
  }

  private String title(int first) {
    int last = draws(first).max().orElseThrow();
    return (last == indices[first] ? "draw " : "draws " + indices[first] + " to ")
        + last
        + " of "
        + study.name();
  }

  private String idPrefix() {
    return template.job() + "-" + batch + "-";
  }

  private JobMessage shard(int first) {
    return new JobMessage(
            JobMessage.Kind.SHARD, idPrefix() + first, template.properties(), null, replyQueue)
        .with(Property.TITLE, title(first))
        .with(
            Property.DRAWS,
            draws(first).mapToObj(Integer::toString).collect(Collectors.joining(",")));
  }

  private synchronized void handle(Delivery delivery) throws IOException {
    JobMessage message = delivery.message();
    if (message.kind() == JobMessage.Kind.FILE_WANTED) {
      try {
        archive = archive != null ? archive : PackedStudy.pack(study, client::scratchFile);
        delivery.supplyFile(archive);
      } catch (InputException e) {
        fail(e);
      }
    }
    int first = Integer.parseInt(message.job().substring(message.job().lastIndexOf('-') + 1));
    if (!message.job().startsWith(idPrefix()) || !open.containsKey(first)) {
      return;
    }
    String reason = message.get(Property.REASON);
    switch (message.isCutShort() ? JobMessage.Kind.CUT_SHORT : message.kind()) {
      case CUT_SHORT -> unsent.add(first);
      case WORKING -> taken = true;
      case OUTCOMES -> {
        resize(
            first,
            Double.parseDouble(message.get(Property.SECONDS)),
            Files.size(message.requireBody()));
        settle(first, Files.move(message.requireBody(), client.scratchFile()));
      }
      case GIVEN_UP -> {
        SolveException cause = new SolveException(reason);
        List<Outcome> failed =
            draws(first)
                .<Outcome>mapToObj(index -> new Outcome.Failed(index, null, cause))
                .toList();
        settle(first, Outcomes.write(failed, client.scratchFile()));
      }
      case DEAD ->
          progress.warn(
              "%s: %s. Waiting for 'palpate dead-letters' to --retry or --discard %s"
                  .formatted(title(first), reason, message.job()));
      case REFUSED -> {
        if (refusers.add(message.get(Property.WORKER))) {
          refusal =
              new InputException(
                  "the worker "
                      + message.get(Property.WORKER)
                      + " cannot run "
                      + study.name()
                      + ": "
                      + reason);
          quietSince = System.nanoTime();
          progress.warn(String.valueOf(refusal.getMessage()));
        }
        unsent.add(first);
      }
      default -> {}
    }
  }

  private void settle(int first, Path reply) {
    open.remove(first);
    anyReply = true;
    unsent.remove(first);
    report(reply);
    replies.put(first, reply);
    notifyAll();
  }

  private void resize(int first, double seconds, long bytes) {
    double count = draws(first).count();
    double fitting = count * Math.min(SHARD_SECONDS / seconds, (double) SHARD_BYTES / bytes);
    size = (int) Math.max(1, Math.min(fitting, Math.min(2 * size, 200)));
  }

  /** One worker that is set up wrongly must not end a study that others can run. */
  private void checkForSilence(int workers) {
    boolean waited = System.nanoTime() - quietSince > PATIENCE_NANOS;
    if (refusal != null && !anyReply && (refusers.size() >= workers || (waited && !taken))) {
      fail(refusal);
    } else if (waited && !taken && !anyReply) {
      quietSince = System.nanoTime() + 30 * PATIENCE_NANOS;
      progress.say(
          "%swaiting for a free worker with the same jars as here for '%s' and '%s'; %d are connected"
              .formatted(
                  normals.isEmpty() ? "generate: " : "",
                  study.simulated().prior().type(),
                  study.simulated().forward().type(),
                  workers));
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      fail(new CancellationException());
    }
    boolean interrupted = Thread.interrupted();
    try (client) {
      ended.run();
      client.raw().remove(Queues.SHARDS, Queues.where(Property.FILE, template.job()), shard -> {});
    } catch (IOException e) {
      // Workers drop the shards of an owner that has gone.
      LoggerFactory.getLogger(RemoteDraws.class).info("cannot withdraw the shards", e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
