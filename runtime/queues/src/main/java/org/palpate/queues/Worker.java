package org.palpate.queues;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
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
  public record Setup(
      String name, Broker broker, Catalog catalog, Sender routes, Progress progress) {}

  /**
   * The server that a worker is part of. It takes that server's jobs alone, and needs no file sent.
   *
   * @param isWanted false for the id of a scan that has been cancelled
   */
  public record HostingServer(
      String owner, ModelStore models, Workers draws, Predicate<String> isWanted) {}

  private final QueueClient client;
  private final ShardWork shards;

  /** Starts working; {@code server} is null for a worker on its own. */
  public Worker(Setup setup, @Nullable HostingServer server) throws IOException {
    client = new QueueClient(setup.broker(), setup.progress()::warn);
    JobRoute route = new JobRoute(client, setup.progress());
    ModelStore models = server != null ? server.models() : new ModelStore(client.scratchFile());
    ScanWork scans = new ScanWork(setup, models, server);
    shards = new ShardWork(setup, server, route);
    route.start(Queues.SCANS, scans::selector, scans::answer);
    route.start(Queues.SHARDS, shards::selector, shards::solve);
  }

  @Override
  public void close() throws IOException {
    try (shards) {
      client.close();
    }
  }
}
