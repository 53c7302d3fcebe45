package org.palpate.server;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;
import org.palpate.queues.ScanJob;
import org.palpate.queues.ScanQueue;
import org.palpate.study.posterior.Summary;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.Format;

/**
 * A scan's job on disk. {@code payload/} holds the user's file from the start, receives the result,
 * and is then renamed into {@code results/}. A job whose file is not in it has ended, or never
 * began.
 */
record ScanFolder(Path path, ScanRequest request) {
  private static final String REQUEST = "job.json";
  private static final String SCAN = "scan";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Where the file of an option is kept, relative to a scan of this name. */
  static String placeOf(String option, Path file, String scan) {
    String folder = scan.equalsIgnoreCase("options") ? "options-2" : "options";
    return folder + "/" + option + "/" + file.getFileName();
  }

  /**
   * Moves the user's file in, as its last step.
   *
   * @param companions files to copy, by their places relative to the scan
   */
  static ScanFolder create(Path jobs, ScanRequest request, Path file, Map<String, Path> companions)
      throws IOException {
    ScanFolder job = new ScanFolder(jobs.resolve(Job.newId(request.submitted())), request);
    try {
      ScanRequest.FORMAT.write(job.path.resolve(REQUEST), request);
      for (var companion : companions.entrySet()) {
        WholeFiles.write(
            job.scan().resolveSibling(companion.getKey()),
            out -> Files.copy(companion.getValue(), out));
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
        ScanRequest.FORMAT
            .read(path.resolve(REQUEST))
            .map(request -> new ScanFolder(path, request));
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

  Path payload() {
    return path.resolve("payload");
  }

  Path scan() {
    return scanIn(payload(), request.name());
  }

  ScanJob forQueue() {
    return new ScanJob(
        id(),
        request.title(),
        scan(),
        request.modelId(),
        request.architecture(),
        request.recipe(),
        request.prior(),
        request.options());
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
    nameTheJobIn(unpacked.resolve(Summary.FILE));
    for (Path file : Arrivals.entries(unpacked)) {
      String name = String.valueOf(file.getFileName());
      if (!name.equalsIgnoreCase(SCAN)) {
        Files.move(file, payload().resolve(name), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return summary;
  }

  /** A result must say whose it is, wherever it is later moved. */
  private void nameTheJobIn(Path summary) throws IOException {
    ObjectNode keys = (ObjectNode) JSON.readTree(Files.readAllBytes(summary));
    WholeFiles.write(summary, Format.json(keys.put("job", id()).put("folder", request.folder())));
  }

  void removeIfEnded() throws IOException {
    if (!Files.exists(scan(), LinkOption.NOFOLLOW_LINKS)) {
      WholeFiles.delete(path);
    }
  }
}
