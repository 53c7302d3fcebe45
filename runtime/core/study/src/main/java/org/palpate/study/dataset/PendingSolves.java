package org.palpate.study.dataset;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.palpate.api.FieldSpec;
import org.palpate.study.file.Study;
import org.palpate.study.store.StoredOrigin;
import org.palpate.study.store.StoredSpec;

/**
 * The finished solves that are in no shard yet. Each is written to a {@link SolveLog} at once, so a
 * process that is stopped or killed loses only the solves that were still running. A log is deleted
 * when all its solves are in shards.
 */
final class PendingSolves implements Closeable {
  private final Path folder;
  private final Study study;
  private final Map<String, String> identity;
  private final Map<String, StoredOrigin> origins;
  private final Map<Integer, Outcome.Solved> recovered = new HashMap<>();

  /** For each log, the draws in it that are in no shard yet. */
  private final Map<Path, Set<Integer>> logs = new HashMap<>();

  private @Nullable OpenLog open;
  private int reused;
  private boolean closed;

  private record OpenLog(OutputStream out, FieldSpec x, FieldSpec y, Set<Integer> draws) {}

  /**
   * Reads the logs that an earlier process left, and deletes those of another study.
   *
   * @param pluginsChecked true when the plugins are known to solve as they did for this dataset
   * @param needed tells the draws that have no pair in any shard
   */
  PendingSolves(Path folder, Study study, boolean pluginsChecked, IntPredicate needed)
      throws IOException {
    this.folder = folder;
    this.study = study;
    identity = study.datasetIdentity().values();
    origins = StoredOrigin.of(study.sourceOrigins());
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "pending-*.log")) {
      for (Path file : files) {
        Set<Integer> draws = new HashSet<>();
        for (Outcome.Solved solve :
            SolveLog.read(
                file,
                header ->
                    header.identity().equals(identity)
                        && (pluginsChecked || header.origins().equals(origins)))) {
          if (needed.test(solve.index())) {
            recovered.put(solve.index(), solve);
            draws.add(solve.index());
          }
        }
        logs.put(file, draws);
      }
    }
    forget(List.of());
  }

  /** The outcomes of these draws. Only those that no log holds are solved. */
  Draws start(Draws.Place place, int[] indices) throws IOException {
    int[] unsolved = Arrays.stream(indices).filter(i -> !recovered.containsKey(i)).toArray();
    Draws solving = unsolved.length == 0 ? null : place.start(study, unsolved);
    boolean reportsEarly = solving != null && solving.reportTo(this::add);
    return new Draws() {
      private int next;

      @Override
      public Outcome next() throws IOException, InterruptedException {
        Outcome known = recovered.remove(indices[next++]);
        if (known != null) {
          reused++;
          return known;
        }
        Outcome outcome = Objects.requireNonNull(solving).next();
        if (!reportsEarly) {
          add(outcome);
        }
        return outcome;
      }

      @Override
      public void close() {
        if (solving != null) {
          solving.close();
        }
      }
    };
  }

  /** How many outcomes came from the logs of an earlier process. */
  int reused() {
    return reused;
  }

  /** Takes note that these outcomes are now in a shard. Later solves go to a new log. */
  synchronized void forget(List<Outcome> stored) throws IOException {
    closeLog();
    for (Map.Entry<Path, Set<Integer>> log : Map.copyOf(logs).entrySet()) {
      stored.forEach(outcome -> log.getValue().remove(outcome.index()));
      if (log.getValue().isEmpty()) {
        Files.deleteIfExists(log.getKey());
        logs.remove(log.getKey());
      }
    }
  }

  /** Failures are not kept, since stopping a run can itself make a solver fail. */
  private synchronized void add(Outcome outcome) throws IOException {
    if (closed || !(outcome instanceof Outcome.Solved solve)) {
      return;
    }
    FieldSpec x = solve.draw().field().spec();
    FieldSpec y = solve.measurement().spec();
    try {
      OpenLog log = open != null && open.x.equals(x) && open.y.equals(y) ? open : newLog(x, y);
      SolveLog.write(log.out, solve);
      log.draws.add(solve.index());
    } catch (IOException e) {
      throw new IOException("cannot write a solve to " + folder + ": " + e.getMessage(), e);
    }
  }

  private OpenLog newLog(FieldSpec x, FieldSpec y) throws IOException {
    closeLog();
    Path file = Files.createDirectories(folder).resolve("pending-" + UUID.randomUUID() + ".log");
    // Unlike a channel, this stream is not closed when its thread is interrupted.
    OpenLog log = new OpenLog(new FileOutputStream(file.toFile()), x, y, new HashSet<>());
    open = log;
    logs.put(file, log.draws);
    SolveLog.write(
        log.out, new SolveLog.Header(identity, origins, StoredSpec.of(x), StoredSpec.of(y)));
    return log;
  }

  private void closeLog() throws IOException {
    if (open != null) {
      open.out.close();
      open = null;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    closeLog();
  }
}
