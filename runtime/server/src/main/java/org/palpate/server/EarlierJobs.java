package org.palpate.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;
import org.palpate.study.Causes;
import org.palpate.study.Progress;
import org.palpate.study.RunFolder;
import org.palpate.study.posterior.Summary;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.Format;
import org.palpate.web.Backend;

/** Makes the history of a home that has none, such as one from release 0.1, from what it holds. */
final class EarlierJobs {
  private static final Format<FinishedStudies> STUDIES =
      new Format<>("palpate-studies", 1, FinishedStudies.class);

  /** The keys of release 0.1's {@code studies.json}, by the names of the study files. */
  record FinishedStudies(Map<String, Entry> studies) {
    record Entry(String name, long size, long modifiedMicros, boolean cancelled) {}
  }

  private final Home home;
  private final Progress progress;
  private final List<Job> jobs = new ArrayList<>();

  private EarlierJobs(Home home, Progress progress) {
    this.home = home;
    this.progress = progress;
  }

  /** The folder {@code history} appears whole or not at all. */
  static void writeHistory(Home home, Path history, Progress progress) throws IOException {
    EarlierJobs earlier = new EarlierJobs(home, progress);
    earlier.addStudies();
    for (Path model : Arrivals.entries(home.results())) {
      earlier.addResults(String.valueOf(model.getFileName()), model, "");
    }
    Path partial = history.resolveSibling("history.partial");
    WholeFiles.delete(partial);
    Files.createDirectories(partial);
    for (Job job : earlier.jobs) {
      // Flushing each of thousands of files to the disk would hold up the first start.
      Files.writeString(
          partial.resolve(job.id() + ".json"), StoredJob.FORMAT.encode(job.snapshot()));
    }
    Files.move(partial, history, StandardCopyOption.ATOMIC_MOVE);
  }

  private void addStudies() throws IOException {
    Map<String, FinishedStudies.Entry> finished =
        STUDIES.read(home.state("studies.json")).map(FinishedStudies::studies).orElse(Map.of());
    for (var named : finished.entrySet()) {
      FinishedStudies.Entry study = named.getValue();
      long saved = study.modifiedMicros / 1000;
      String version = Job.fileVersion(study.size, study.modifiedMicros);
      Job job = Job.ofStudy(Job.newId(saved), study.name, named.getKey(), saved, version);
      Path run = home.runs().resolve(study.name);
      Path model = new RunFolder(run).model();
      if (study.cancelled) {
        job.enter(Backend.State.CANCELLED, "", saved);
      } else if (Files.isReadable(model)) {
        JobFiles files = JobFiles.of(Backend.Kind.STUDY, home, run, run);
        job.finish(files, List.of(), Map.of(), Files.getLastModifiedTime(model).toMillis());
      } else {
        job.enter(Backend.State.DONE, "", saved);
      }
      jobs.add(job);
    }
  }

  /** Adds the results that are in {@code place}, which is {@code folder} below the model's. */
  private void addResults(String model, Path place, String folder) {
    try {
      for (Path entry : Files.isDirectory(place) ? Arrivals.entries(place) : List.<Path>of()) {
        if (Files.exists(entry.resolve(Summary.FILE))) {
          addResult(model, entry, folder);
        } else if (!Files.isSymbolicLink(entry)) {
          addResults(model, entry, ScanRequest.path(folder, TextNames.of(entry)));
        }
      }
    } catch (IOException e) {
      progress.warn(Causes.describe(e) + ". The results there are not listed");
    }
  }

  private void addResult(String model, Path result, String folder) {
    try {
      Path file = result.resolve(Summary.FILE);
      Summary summary = Summary.FORMAT.decode(Files.readAllBytes(file), file.toString());
      long written = Files.getLastModifiedTime(file).toMillis();
      Job job = Job.ofScan(Job.newId(written), model, folder, summary.scan(), written, Map.of());
      JobFiles files = JobFiles.of(Backend.Kind.SCAN, home, result, result);
      job.finish(files, summary.warnings(), JobQuantities.of(summary), written);
      jobs.add(job);
    } catch (IOException | InputException e) {
      progress.warn(Causes.describe(e) + ". That result is not listed");
    }
  }
}
