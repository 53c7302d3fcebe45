package org.palpate.queues;

import jakarta.jms.JMSException;
import jakarta.jms.MessageConsumer;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.study.Progress;

/** A server's end of the queue of scans. It takes scans even while the broker is away. */
public final class ScanQueue implements AutoCloseable {
  /** Hears what becomes of scans. It may hear the same twice, and of jobs that have ended. */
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

  private final String owner;
  private final ModelStore models;
  private final Listener listener;
  private final Map<String, ScanJob> pending = new ConcurrentSkipListMap<>();
  private final BlockingQueue<String> changed = new LinkedBlockingQueue<>();
  private final Loop sending;
  private final Loop listening;
  private volatile int workers;

  /** Starts listening on the queue that belongs to {@code owner}. */
  public ScanQueue(
      Broker broker, String owner, ModelStore models, Listener listener, Progress progress) {
    this.owner = owner;
    this.models = models;
    this.listener = listener;
    sending = new Loop("scans-out", broker, warning -> {}, this::send);
    listening = new Loop("answers", broker, progress::warn, this::listen);
  }

  /** Queues a job. The broker drops one that it has had before, so a restart may submit all. */
  public void submit(ScanJob job) {
    pending.put(job.id(), job);
    changed.add(job.id());
  }

  /** Forgets a job that has been answered or refused. */
  public void forget(String id) {
    pending.remove(id);
  }

  /** Forgets a job, and takes it off the queues unless a worker has it. */
  public void withdraw(String id) {
    forget(id);
    changed.add(id);
  }

  /** The workers that take scans. */
  public int workers() {
    return workers;
  }

  /** Whether the broker answers. */
  public boolean isConnected() {
    return sending.isConnected() && listening.isConnected();
  }

  private void send(Link link) throws JMSException, IOException, InterruptedException {
    // The broker may have come back without its journal.
    changed.addAll(pending.keySet());
    Set<String> sent = new HashSet<>();
    while (true) {
      workers = link.listeners(link.queue(Queues.SCANS));
      String id = changed.poll(1, TimeUnit.SECONDS);
      ScanJob job = id == null ? null : pending.get(id);
      if (id == null) {
        sent.retainAll(pending.keySet());
      } else if (job == null) {
        link.drain(Queues.SCANS, Queues.whereJob(id), letter -> {});
        link.drain(Queues.DEAD, Queues.whereJob(id), letter -> {});
      } else if (sent.add(id)) {
        send(link, job);
      }
    }
  }

  private void send(Link link, ScanJob job) throws JMSException, IOException {
    Path folder = Objects.requireNonNull(job.scan().getParent());
    Path body;
    try {
      body = Zips.pack(Zips.entries(folder, folder, ""), link.scratch());
    } catch (NoSuchFileException endedMeanwhile) {
      return;
    }
    link.tellOnce(
        link.queue(Queues.SCANS),
        OptionsProperty.add(new Letter(Letter.Kind.SCAN, job.id()), job.options())
            .with(Fact.OWNER, owner)
            .with(Fact.TITLE, OneLineProgress.escape(job.title()))
            .with(Fact.NAME, String.valueOf(job.scan().getFileName()))
            .with(Fact.FILE, job.model())
            .with(Fact.ARCHITECTURE, job.architecture())
            .with(Fact.RECIPE, job.recipe())
            .with(Fact.PRIOR, job.prior())
            .holding(body)
            .answeredAt(link.queue(Queues.answers(owner))));
    link.commit();
  }

  private void listen(Link link) throws JMSException, IOException, InterruptedException {
    MessageConsumer answers = link.consumer(link.queue(Queues.answers(owner)), "TRUE");
    while (true) {
      Link.Taken taken = link.take(answers);
      if (taken != null) {
        hear(link, taken.letter());
        link.commit();
      }
    }
  }

  private void hear(Link link, Letter letter) throws JMSException, IOException {
    String id = letter.job();
    try {
      switch (letter.kind()) {
        case WORKING ->
            listener.working(
                id, letter.get(Fact.WORKER), Double.parseDouble(letter.get(Fact.FRACTION)));
        case ANSWER -> listener.answered(id, folder -> Zips.unpack(letter.requireBody(), folder));
        case REFUSED, GIVEN_UP -> listener.refused(id, letter.get(Fact.REASON));
        case DEAD -> listener.deadLettered(id, letter.get(Fact.REASON));
        case REVIVED -> listener.deadLettered(id, null);
        case FILE_WANTED -> link.supply(letter, models.path(letter.get(Fact.FILE)));
        default -> {}
      }
    } catch (InputException e) {
      listener.refused(id, "its worker's reply cannot be used: " + e.getMessage());
    }
  }

  @Override
  public void close() {
    try (sending) {
      listening.close();
    }
  }
}
