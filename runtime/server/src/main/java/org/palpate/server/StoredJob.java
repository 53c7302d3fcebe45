package org.palpate.server;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.study.posterior.Summary;
import org.palpate.study.store.Conversions;
import org.palpate.study.store.Format;
import org.palpate.web.Backend;
import org.palpate.web.JobRecord;
import org.palpate.web.LossPoint;

/** The keys of a job's file in the history. They stay as they are when the live types change. */
record StoredJob(
    String id,
    String kind,
    String model,
    String folder,
    String name,
    String state,
    String stage,
    double fraction,
    String detail,
    List<String> warnings,
    long submitted,
    long started,
    long ended,
    Map<String, String> options,
    Map<String, Quantity> quantities,
    String result,
    String digest,
    String fileVersion,
    List<Loss> losses) {
  static final Format<Job.Snapshot> FORMAT =
      new Format<>("palpate-history", 1, Job.Snapshot.class)
          .storedAs(StoredJob.class, StoredJob::of, StoredJob::restore);

  record Quantity(
      String unit,
      double mean,
      double std,
      double median,
      double level,
      double low,
      double high,
      int samples,
      @Nullable Double truth) {
    static Quantity of(Summary.Estimate q) {
      return new Quantity(
          q.unit(),
          q.mean(),
          q.std(),
          q.median(),
          q.level(),
          q.low(),
          q.high(),
          q.samples(),
          q.truth());
    }

    Summary.Estimate restore() {
      return new Summary.Estimate(unit, mean, std, median, level, low, high, samples, truth);
    }
  }

  record Loss(int step, double seconds, double training, double heldOut) {}

  private static StoredJob of(Job.Snapshot snapshot) {
    JobRecord job = snapshot.record();
    return new StoredJob(
        job.id(),
        job.kind().name(),
        job.model(),
        job.folder(),
        job.name(),
        job.state().name(),
        job.stage(),
        job.fraction(),
        job.detail(),
        job.warnings(),
        job.submitted(),
        job.started(),
        job.ended(),
        job.options(),
        Conversions.values(job.quantities(), Quantity::of),
        job.result(),
        snapshot.digest(),
        snapshot.fileVersion(),
        Conversions.each(
            snapshot.losses(), p -> new Loss(p.step(), p.seconds(), p.training(), p.heldOut())));
  }

  private Job.Snapshot restore() {
    Stream.of(id, model, folder, name, stage, detail, result, digest, fileVersion, options)
        .forEach(Objects::requireNonNull);
    JobRecord job =
        new JobRecord(
            id,
            Backend.Kind.valueOf(kind),
            model,
            folder,
            name,
            Backend.State.valueOf(state),
            stage,
            fraction,
            detail,
            List.copyOf(warnings),
            submitted,
            started,
            ended,
            options,
            Conversions.values(quantities, Quantity::restore),
            result);
    return new Job.Snapshot(
        job,
        Conversions.each(losses, p -> new LossPoint(p.step, p.seconds, p.training, p.heldOut)),
        digest,
        fileVersion);
  }
}
