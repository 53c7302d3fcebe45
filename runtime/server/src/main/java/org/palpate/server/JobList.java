package org.palpate.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import org.palpate.api.InputException;
import org.palpate.study.Progress;
import org.palpate.study.store.Arrivals;
import org.palpate.web.Backend;
import org.palpate.web.JobPage;
import org.palpate.web.JobQuery;
import org.palpate.web.JobRecord;
import org.palpate.web.LossPoint;
import org.slf4j.LoggerFactory;

/**
 * Every job that a home has had. They are listed from memory, and each has a file in {@code
 * .palpate/history/}. A scan gets that file only as it ends, since until then its {@link
 * ScanFolder} holds it.
 */
final class JobList {
  private final Home home;
  private final Path folder;
  private final NavigableMap<String, Job> jobs = new ConcurrentSkipListMap<>();
  private final Set<String> unsaved = new HashSet<>();

  /** Reads the history. A home that has none gets one from the results that it holds. */
  JobList(Home home, Progress progress) throws IOException {
    this.home = home;
    folder = home.state("history");
    if (!Files.isDirectory(folder)) {
      EarlierJobs.writeHistory(home, folder, progress);
    }
    for (Path file : Arrivals.files(folder, ".json")) {
      try {
        StoredJob.FORMAT.read(file).ifPresent(stored -> add(new Job(stored)));
      } catch (InputException e) {
        progress.warn(e.getMessage() + ". That job is not listed");
      }
    }
  }

  /** Lists a job, in place of any that has its id. */
  void add(Job job) {
    jobs.put(job.id(), job);
  }

  /** Writes a job's file, without listing the job. */
  synchronized void write(Job job) throws IOException {
    StoredJob.FORMAT.write(folder.resolve(job.id() + ".json"), job.snapshot());
  }

  /** Writes the file of a listed job now, or else in a later {@link #saveTheRest}. */
  synchronized void save(Job job) {
    unsaved.add(job.id());
    try {
      saveTheRest();
    } catch (IOException e) {
      LoggerFactory.getLogger(JobList.class).info("cannot save a job yet: {}", e.toString());
    }
  }

  /** Writes the files that could not be written earlier, for example on a full disk. */
  synchronized void saveTheRest() throws IOException {
    for (String id : List.copyOf(unsaved)) {
      write(Objects.requireNonNull(jobs.get(id)));
      unsaved.remove(id);
    }
  }

  JobPage search(JobQuery query) {
    List<JobRecord> matches =
        jobs.descendingMap().values().stream().map(Job::record).filter(query.filter()).toList();
    return new JobPage(
        matches.stream().skip(query.offset()).limit(query.limit()).toList(), matches.size());
  }

  Optional<JobRecord> record(String id) {
    return find(id).map(Job::record);
  }

  /** The folder of a job that is done, unless its files have since been moved or replaced. */
  Optional<Path> folder(String id) {
    return find(id)
        .map(Job::snapshot)
        .flatMap(
            job ->
                new JobFiles(job.record().result(), job.digest()).find(job.record().kind(), home));
  }

  List<LossPoint> losses(String id) {
    return find(id).map(job -> job.snapshot().losses()).orElse(List.of());
  }

  /** The jobs of studies, oldest first. */
  List<Job> studies() {
    return jobs.values().stream().filter(job -> job.record().kind() == Backend.Kind.STUDY).toList();
  }

  private Optional<Job> find(String id) {
    return Optional.ofNullable(jobs.get(id));
  }
}
