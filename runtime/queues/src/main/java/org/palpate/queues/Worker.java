package org.palpate.queues;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.palpate.formats.ScratchFolder;
import org.palpate.routes.Sender;
import org.palpate.study.Catalog;
import org.palpate.study.Progress;

/** Takes scans and shards from a broker, in competition with any number of others. */
public final class Worker implements Closeable {
  /**
   * What a worker works with.
   *
   * @param name what jobs' owners call it
   */
  public record Means(
      String name, Broker broker, Catalog catalog, Sender routes, Progress progress) {}

  /**
   * The server that a worker is part of. It takes that server's jobs alone, and needs no file sent.
   *
   * @param isWanted false for the id of a scan that has been cancelled
   */
  public record Own(String owner, ModelStore models, Workers draws, Predicate<String> isWanted) {}

  private final ScratchFolder scratch = new ScratchFolder();
  private final Loop scans;
  private final Loop shards;

  /** Starts working; {@code own} is null for a worker on its own. */
  public Worker(Means means, @Nullable Own own) throws IOException {
    ModelStore models = own != null ? own.models() : new ModelStore(scratch.fresh());
    scans =
        new Loop("scans", means.broker(), means.progress()::warn, new ScanWork(means, models, own));
    shards = new Loop("shards", means.broker(), warning -> {}, new ShardWork(means, own, scratch));
  }

  @Override
  public void close() throws IOException {
    try (scratch;
        scans) {
      shards.close();
    }
  }
}
