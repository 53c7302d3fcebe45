package org.palpate.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.palpate.routes.Headers;
import org.palpate.routes.Sender;
import org.palpate.study.DifferentStudyException;
import org.palpate.study.Progress;
import org.palpate.study.RunFolder;
import org.palpate.web.Backend;
import org.palpate.web.LossPoint;
import org.slf4j.LoggerFactory;

/** Sends one study through the built-in route, on the thread that calls {@link #run}. */
final class StudyJob implements Progress {
  private final ServerParts parts;
  private final Path file;
  private final String name;
  private final Job job;
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private volatile @Nullable Path log;

  StudyJob(ServerParts parts, Path file, Job job) {
    this.parts = parts;
    this.file = file;
    name = job.record().model();
    this.job = job;
  }

  /** Trains and publishes. A changed study starts over, and its run keeps the earlier results. */
  void run(Sender routes, ModelFolder modelFolder) throws Exception {
    Path run = parts.home().runs().resolve(name);
    for (Job earlier : parts.jobList().studies()) {
      if (earlier.record().model().equals(name) && !earlier.snapshot().digest().isEmpty()) {
        earlier.giveUpFolder();
        parts.jobList().save(earlier);
      }
    }
    job.advance("generate", 0, "");
    try {
      routes.send("run", file, Map.of(Headers.RUN, run, Headers.PROGRESS, this));
    } catch (DifferentStudyException changed) {
      routes.send(
          "run", file, Map.of(Headers.RUN, run, Headers.PROGRESS, this, Headers.FRESH, true));
    }
    modelFolder.publish(name, new RunFolder(run).model());
    JobFiles files = JobFiles.of(Backend.Kind.STUDY, parts.home(), run, run);
    job.finish(files, warnings, Map.of(), System.currentTimeMillis());
    parts.jobList().save(job);
  }

  @Override
  public void opened(Path run) {
    log = new RunFolder(run).log();
  }

  @Override
  public void advance(String stage, double fraction, String detail) {
    job.advance(stage, fraction, detail);
  }

  @Override
  public void loss(int step, double seconds, double training, double heldOut) {
    job.addLoss(new LossPoint(step, seconds, training, heldOut));
  }

  @Override
  public void say(String message) {
    parts.progress().say(name + ": " + message);
    note(message);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
    parts.progress().warn(name + ": " + message);
    note("warning: " + message);
  }

  private void note(String message) {
    Path target = log;
    try {
      if (target != null) {
        String line = Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + message + "\n";
        Files.writeString(target, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(StudyJob.class).info("cannot write {}: {}", target, e.toString());
    }
  }
}
