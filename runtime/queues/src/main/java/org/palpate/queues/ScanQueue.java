package org.palpate.queues;

import jakarta.jms.Destination;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.study.Progress;

/** A server's end of the queue of scans. It takes scans even while the broker is away. */
public final class ScanQueue implements Closeable {
  /** Is told what becomes of scans. It may be told twice, and about jobs that have ended. */
  public interface Listener {
    /** A worker has got this far. */
    void working(String id, String worker, double fraction);

    /** The result is ready; it is offered again unless this returns. */
    void answered(String id, Result result) throws IOException;

    /** The scan will not be answered. */
    void refused(String id, String reason) throws IOException;

    /** It is among the dead letters for this reason; or, with null, no longer. */
    void deadLettered(String id, @Nullable String reason) throws IOException;
  }

  /** A result's files. */
  @FunctionalInterface
  public interface Result {
    void unpackInto(Path folder) throws IOException;
  }

  private static final String OUTGOING =
      "seda:outgoing?size=1000000&pollTimeout=200&purgeWhenStopping=true";
  private static final long COUNT_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final String owner;
  private final ModelStore models;
  private final Listener listener;
  private final QueueClient client;
  private final Map<String, ScanJob> pending = new ConcurrentSkipListMap<>();
  // The pending jobs that the broker has been given since the last lost connection.
  private final Set<String> sent = ConcurrentHashMap.newKeySet();
  private volatile int workers;

  /** Starts listening on the queue that belongs to {@code owner}. */
  public ScanQueue(
      Broker broker, String owner, ModelStore models, Listener listener, Progress progress)
      throws IOException {
    this.owner = owner;
    this.models = models;
    this.listener = listener;
    client = new QueueClient(broker, progress::warn);
    client.addRoute(
        route -> {
          QueueClient.retryUntilItWorks(route);
          route
              .from(OUTGOING)
              .process(exchange -> update(String.valueOf(exchange.getMessage().getBody())));
        });
    client.consume(
        Queues.answers(owner),
        new Answers(),
        QueueClient::retryUntilItWorks,
        route -> route.process(Delivery.Handler.step(this::handle)));
  }

  /** Queues a job. The broker drops one that it has had before, so a restart may submit all. */
  public void submit(ScanJob job) {
    pending.put(job.id(), job);
    client.sendLocally(OUTGOING, job.id());
  }

  /** Forgets a job that has been answered or refused. */
  public void forget(String id) {
    pending.remove(id);
    sent.remove(id);
  }

  /** Forgets a job, and takes it off the queues unless a worker has it. */
  public void withdraw(String id) {
    forget(id);
    client.sendLocally(OUTGOING, id);
  }

  /** The workers that take scans. */
  public int workers() {
    return workers;
  }

  /** Whether the broker answers. */
  public boolean isConnected() {
    return client.isConnected();
  }

  /** Gives the broker a job that is pending, or takes back one that no longer is. */
  private void update(String id) throws IOException {
    ScanJob job = pending.get(id);
    if (job == null) {
      client.raw().remove(Queues.SCANS, Queues.whereJob(id), withdrawn -> {});
      client.raw().remove(Queues.DEAD, Queues.whereJob(id), withdrawn -> {});
    } else if (sent.add(id)) {
      try {
        send(job, false);
      } catch (IOException | RuntimeException e) {
        sent.remove(id);
        throw e;
      }
    }
  }

  /** Unless it is sent {@code again}, the broker drops a job that it has had before. */
  private void send(ScanJob job, boolean again) throws IOException {
    Path folder = Objects.requireNonNull(job.scan().getParent());
    Path body = client.scratchFile();
    try {
      JobMessage message =
          OptionsProperty.add(new JobMessage(JobMessage.Kind.SCAN, job.id()), job.options())
              .with(Property.OWNER, owner)
              .with(Property.TITLE, OneLineProgress.escape(job.title()))
              .with(Property.NAME, String.valueOf(job.scan().getFileName()))
              .with(Property.FILE, job.model())
              .with(Property.ARCHITECTURE, job.architecture())
              .with(Property.RECIPE, job.recipe())
              .with(Property.PRIOR, job.prior())
              .withBody(Zips.pack(Zips.entries(folder, folder, ""), body))
              .withReplyTo(Queues.answers(owner));
      if (again) {
        client.send(Queues.SCANS, message);
      } else {
        client.sendOnce(Queues.SCANS, message);
      }
    } catch (NoSuchFileException endedMeanwhile) {
      // Nothing is left to send.
    } finally {
      Files.deleteIfExists(body);
    }
  }

  private void handle(Delivery delivery) throws IOException {
    JobMessage reply = delivery.message();
    String id = reply.job();
    try {
      switch (reply.isCutShort() ? JobMessage.Kind.CUT_SHORT : reply.kind()) {
        case CUT_SHORT -> {
          ScanJob job = pending.get(id);
          if (job != null) {
            send(job, true);
          }
        }
        case WORKING ->
            listener.working(
                id, reply.get(Property.WORKER), Double.parseDouble(reply.get(Property.FRACTION)));
        case ANSWER -> listener.answered(id, folder -> Zips.unpack(reply.requireBody(), folder));
        case REFUSED, GIVEN_UP -> listener.refused(id, reply.get(Property.REASON));
        case DEAD -> listener.deadLettered(id, reply.get(Property.REASON));
        case REVIVED -> listener.deadLettered(id, null);
        case FILE_WANTED -> delivery.supplyFile(models.path(reply.get(Property.FILE)));
        default -> {}
      }
    } catch (InputException e) {
      listener.refused(id, "its worker's reply cannot be used: " + e.getMessage());
    }
  }

  /** Takes every reply, and counts the workers in between. */
  private final class Answers implements Subscriber {
    private long counted = System.nanoTime() - COUNT_INTERVAL_NANOS;

    @Override
    public void connected(Destination queue) {
      // The broker may have come back without its journal.
      sent.clear();
      pending.keySet().forEach(id -> client.sendLocally(OUTGOING, id));
    }

    @Override
    public Optional<String> selector() throws IOException {
      if (System.nanoTime() - counted >= COUNT_INTERVAL_NANOS) {
        workers = client.raw().consumers(Queues.SCANS);
        counted = System.nanoTime();
      }
      return Optional.of("TRUE");
    }
  }

  @Override
  public void close() throws IOException {
    client.close();
  }
}
