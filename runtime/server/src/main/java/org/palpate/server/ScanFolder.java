package org.palpate.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;
import org.palpate.queues.ScanJob;
import org.palpate.queues.ScanQueue;
import org.palpate.study.posterior.FolderHabits;
import org.palpate.study.posterior.Summary;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.Format;

/**
 * A scan's job on disk. {@code payload/} holds the user's file from the start, receives the result,
 * and is then renamed into {@code results/}. A job whose file is not in it has ended, or never
 * began.
 */
record ScanFolder(Path path, ScanRequest request) {
  private static final Format<ScanRequest> FORMAT =
      new Format<>("palpate-job", 1, ScanRequest.class)
          .storedAs(StoredRequest.class, StoredRequest::of, StoredRequest::restore);
  private static final String REQUEST = "job.json";
  private static final String SCAN = "scan";

  /**
   * What was asked.
   *
   * @param modelId in the server's {@link ModelStore}
   */
  record ScanRequest(
      String model,
      String name,
      String modelId,
      String architecture,
      String prior,
      long submitted) {}

  /** The keys of {@code job.json}. */
  record StoredRequest(
      String model,
      String name,
      String modelId,
      String architecture,
      String prior,
      long submitted) {
    static StoredRequest of(ScanRequest t) {
      return new StoredRequest(t.model, t.name, t.modelId, t.architecture, t.prior, t.submitted);
    }

    ScanRequest restore() {
      return new ScanRequest(model, name, modelId, architecture, prior, submitted);
    }
  }

  /** Moves the user's file in, as its last step. */
  static ScanFolder create(Path jobs, ScanRequest request, Path file, @Nullable Path habits)
      throws IOException {
    ScanFolder job = new ScanFolder(jobs.resolve(Job.newId()), request);
    try {
      FORMAT.write(job.path.resolve(REQUEST), request);
      if (habits != null) {
        WholeFiles.write(
            job.scan().resolveSibling(FolderHabits.FILE), out -> Files.copy(habits, out));
      }
      Moves.whole(file, job.scan());
    } finally {
      job.removeIfEnded();
    }
    return job;
  }

  /** The job that an earlier server left, if it is still open. */
  static Optional<ScanFolder> recover(Path path) throws IOException {
    Optional<ScanFolder> job =
        FORMAT.read(path.resolve(REQUEST)).map(request -> new ScanFolder(path, request));
    if (job.isPresent()) {
      job.get().removeIfEnded();
    } else if (!Files.exists(path.resolve("payload").resolve(SCAN))
        || Arrivals.entries(path.resolve("payload").resolve(SCAN)).isEmpty()) {
      WholeFiles.delete(path);
    }
    return job.filter(open -> Files.exists(open.scan()));
  }

  /** Where a result keeps the file that it answers. */
  static Path scanIn(Path result, String name) {
    return result.resolve(SCAN).resolve(name);
  }

  String id() {
    return String.valueOf(path.getFileName());
  }

  String title() {
    return request.model + "/" + request.name;
  }

  Path payload() {
    return path.resolve("payload");
  }

  Path scan() {
    return scanIn(payload(), request.name);
  }

  ScanJob forQueue() {
    return new ScanJob(id(), title(), scan(), request.modelId, request.architecture, request.prior);
  }

  /** Puts a worker's files beside the scan, and returns their summary. */
  Summary receive(ScanQueue.Result result) throws IOException {
    Path unpacked = path.resolve("unpacked");
    WholeFiles.delete(unpacked);
    result.unpackInto(unpacked);
    Summary summary =
        Summary.FORMAT
            .read(unpacked.resolve(Summary.FILE))
            .orElseThrow(() -> new InputException("it has no " + Summary.FILE));
    for (Path file : Arrivals.entries(unpacked)) {
      String name = String.valueOf(file.getFileName());
      if (!name.equalsIgnoreCase(SCAN)) {
        Files.move(file, payload().resolve(name), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return summary;
  }

  void removeIfEnded() throws IOException {
    if (!Files.exists(scan(), LinkOption.NOFOLLOW_LINKS)) {
      WholeFiles.delete(path);
    }
  }
}
