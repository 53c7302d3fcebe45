package org.palpate.queues;

import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.MessageConsumer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.SolveException;
import org.palpate.formats.ScratchFolder;
import org.palpate.study.Progress;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.file.Study;

/** Deals draws out in shards, a few for each worker at a time, and puts the replies in order. */
final class RemoteDraws implements Draws {
  // Short enough that no worker is left with much at the end, long enough to outweigh its message.
  private static final double SHARD_SECONDS = 0.5;
  private static final int SHARD_BYTES = 4 << 20;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final Study study;
  private final Letter heading;
  private final int[] indices;
  private final Progress progress;
  private final Runnable ended;
  private final ScratchFolder scratch = new ScratchFolder();
  private final Loop loop;

  // The dealing thread's. A shard is known by the place of its first draw among the indices.
  private final SortedMap<Integer, Integer> open = new TreeMap<>();
  private final Set<String> refusers = new HashSet<>();
  private @Nullable InputException refusal;
  private @Nullable Path archive;
  private long quietSince = System.nanoTime();
  private boolean taken;
  private boolean anyReply;
  private int dealt;
  private int size = 1;

  // Replies wait on disk, so that one slow shard neither holds up the others nor fills the memory.
  private final Map<Integer, Path> replies = new HashMap<>();
  private @Nullable RuntimeException failure;

  private final Deque<Outcome> ready = new ArrayDeque<>();
  private int handedOut;

  RemoteDraws(
      Broker broker, Study study, Letter heading, int[] indices, Progress progress, Runnable ended)
      throws IOException {
    this.study = study;
    this.heading = heading;
    this.indices = indices.clone();
    this.progress = progress;
    this.ended = ended;
    loop = new Loop("dealer", broker, progress::warn, this::deal);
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

  private synchronized Path awaitReply(int first) throws InterruptedException {
    while (!replies.containsKey(first)) {
      if (failure != null) {
        throw failure;
      }
      wait();
    }
    return replies.remove(first);
  }

  private synchronized void deliver(int first, Path reply) {
    replies.put(first, reply);
    notifyAll();
  }

  private synchronized void fail(RuntimeException cause) {
    failure = cause;
    notifyAll();
  }

  private void deal(Link link) throws JMSException, IOException {
    Destination shards = link.queue(Queues.SHARDS);
    Destination here = link.temporaryQueue();
    try (MessageConsumer mail = link.consumer(here, "TRUE")) {
      // After a break, workers drop the shards that name the earlier queue for replies.
      for (int first : open.keySet()) {
        link.send(shards, shard(first, here));
      }
      while (dealt < indices.length || !open.isEmpty()) {
        int workers = link.listeners(shards);
        while (dealt < indices.length && open.size() < 4 + 2 * workers) {
          open.put(dealt, Math.min(size, indices.length - dealt));
          link.send(shards, shard(dealt, here));
          dealt = Math.min(dealt + size, indices.length);
        }
        link.commit();
        Link.Taken letter = link.take(mail);
        if (letter != null) {
          hear(link, letter.letter(), here);
        }
        mindSilence(workers);
      }
      link.commit();
    } catch (InputException e) {
      fail(e);
    } catch (InterruptedException stopped) {
      // The shards that are left are withdrawn below.
    }
    try {
      link.drain(Queues.SHARDS, Queues.where(Fact.FILE, heading.job()), shard -> {});
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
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

  private Letter shard(int first, Destination here) {
    return new Letter(Letter.Kind.SHARD, heading.job() + "-" + first, heading.facts(), null, here)
        .with(Fact.TITLE, title(first))
        .with(
            Fact.DRAWS, draws(first).mapToObj(Integer::toString).collect(Collectors.joining(",")));
  }

  private void hear(Link link, Letter letter, Destination here) throws JMSException, IOException {
    int first = Integer.parseInt(letter.job().substring(heading.job().length() + 1));
    if (letter.kind() == Letter.Kind.FILE_WANTED) {
      archive = archive != null ? archive : PackedStudy.pack(study, scratch);
      link.supply(letter, archive);
    }
    if (!open.containsKey(first)) {
      return;
    }
    String reason = letter.get(Fact.REASON);
    switch (letter.kind()) {
      case WORKING -> taken = true;
      case OUTCOMES -> {
        resize(
            first, Double.parseDouble(letter.get(Fact.SECONDS)), Files.size(letter.requireBody()));
        settle(first, Files.move(letter.requireBody(), scratch.fresh()));
      }
      case GIVEN_UP -> {
        SolveException cause = new SolveException(reason);
        List<Outcome> failed =
            draws(first)
                .<Outcome>mapToObj(index -> new Outcome.Failed(index, null, cause))
                .toList();
        settle(first, Outcomes.write(failed, scratch.fresh()));
      }
      case DEAD ->
          progress.warn(
              "%s: %s. Waiting for 'palpate dead-letters' to --retry or --discard %s"
                  .formatted(title(first), reason, letter.job()));
      case REFUSED -> {
        if (refusers.add(letter.get(Fact.WORKER))) {
          refusal =
              new InputException(
                  "the worker "
                      + letter.get(Fact.WORKER)
                      + " cannot run "
                      + study.name()
                      + ": "
                      + reason);
          quietSince = System.nanoTime();
          progress.warn(String.valueOf(refusal.getMessage()));
        }
        link.send(link.queue(Queues.SHARDS), shard(first, here));
      }
      default -> {}
    }
  }

  private void settle(int first, Path reply) {
    open.remove(first);
    anyReply = true;
    deliver(first, reply);
  }

  private void resize(int first, double seconds, long bytes) {
    double count = draws(first).count();
    double fitting = count * Math.min(SHARD_SECONDS / seconds, (double) SHARD_BYTES / bytes);
    size = (int) Math.max(1, Math.min(fitting, Math.min(2 * size, 200)));
  }

  /** One worker that is set up wrongly must not end a study that others can run. */
  private void mindSilence(int workers) {
    boolean waited = System.nanoTime() - quietSince > PATIENCE_NANOS;
    if (refusal != null && !anyReply && (refusers.size() >= workers || (waited && !taken))) {
      throw refusal;
    }
    if (waited && !taken && !anyReply) {
      quietSince = System.nanoTime() + 30 * PATIENCE_NANOS;
      progress.say(
          "generate: waiting for a free worker with the same jars as here for '%s' and '%s'; %d are connected"
              .formatted(
                  study.simulated().prior().type(), study.simulated().forward().type(), workers));
    }
  }

  @Override
  public void close() {
    try (scratch) {
      loop.close();
      ended.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
