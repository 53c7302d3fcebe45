package org.palpate.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The requests that list jobs, and those about one job. */
final class JobApi {
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html; charset=utf-8",
          "json",
          "application/json; charset=utf-8",
          "png",
          "image/png");

  /** A point of a loss curve. JSON has no NaN, so a loss that is no number is null. */
  record Loss(int step, double seconds, @Nullable Double training, @Nullable Double heldOut) {}

  private final Backend backend;

  JobApi(Backend backend) {
    this.backend = backend;
  }

  Reply list(Query query) {
    JobPage page = backend.jobs(JobFilters.ofJobs(query));
    return counted(Reply.json(200, page.jobs()), page, query);
  }

  Reply quantities(Query query) {
    JobPage page = backend.jobs(JobFilters.ofResults(query));
    return counted(Reply.json(200, new QuantityTable(page.jobs()).rows()), page, query);
  }

  Reply quantitiesAsCsv(Query query) {
    JobPage page = backend.jobs(JobFilters.ofResults(query));
    Reply table = new Reply(200, "text/csv; charset=utf-8", new QuantityTable(page.jobs()).csv());
    return counted(
        table.header("Content-Disposition", "attachment; filename=\"quantities.csv\""),
        page,
        query);
  }

  private static Reply counted(Reply reply, JobPage page, Query query) {
    return reply
        .header("X-Total-Count", Integer.toString(page.total()))
        .warning(query.unknown("filter"));
  }

  Reply cancel(JobRecord job) throws IOException {
    return changed(job, "cancel", backend.cancel(job.id()));
  }

  Reply retry(JobRecord job) throws IOException {
    return changed(job, "retry", backend.retry(job.id()));
  }

  private Reply changed(JobRecord job, String action, boolean done) {
    String state = job.state().name().toLowerCase(Locale.ROOT);
    return done
        ? Reply.json(200, backend.job(job.id()).orElse(job))
        : Reply.refusal(409, "cannot " + action + " a job that is " + state);
  }

  Reply losses(JobRecord job) {
    List<Loss> losses =
        backend.losses(job.id()).stream()
            .map(
                point ->
                    new Loss(
                        point.step(),
                        point.seconds(),
                        QuantityTable.finite(point.training()),
                        QuantityTable.finite(point.heldOut())))
            .toList();
    return Reply.json(200, losses);
  }

  Reply file(JobRecord job, String name) throws IOException {
    Optional<Path> folder = backend.folder(job.id());
    if (folder.isEmpty() && job.state() == Backend.State.DONE) {
      return Reply.refusal(
          404,
          "this job's files are no longer in " + job.result() + ": they were moved or replaced");
    }
    Path file = folder.map(found -> found.resolve(name)).orElse(null);
    if (file == null || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return Reply.refusal(404, "this job has no file " + name);
    }
    String type =
        TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "application/octet-stream");
    return new Reply(200, type, Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS));
  }
}
