package org.palpate.web;

import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is under {@code /api}. It takes scans, and nothing that could run as code. */
final class Api {
  static final String FULL = "the queue is full; try again when some scans have been answered";

  private static final int JOBS_ON_THE_PAGE = 100;
  private static final Pattern JOB =
      Pattern.compile("(GET|POST) /api/jobs/([\\w-]+)(?:/(cancel|retry)|/files/([\\w-][\\w.-]*))?");
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html; charset=utf-8",
          "json",
          "application/json; charset=utf-8",
          "png",
          "image/png");

  private final Backend backend;

  Api(Backend backend) {
    this.backend = backend;
  }

  Reply health() {
    boolean well = backend.vitals().brokerReachable();
    return Reply.json(well ? 200 : 503, Map.of("status", well ? "up" : "the broker is away"));
  }

  Reply answer(HttpServerRequest request, Upload.@Nullable Received scan) throws IOException {
    if (scan != null) {
      return submit(scan);
    }
    String asked = request.method().name() + " " + request.path();
    Matcher job = JOB.matcher(asked);
    return switch (asked) {
      case "GET /api/models" -> Reply.json(200, backend.models());
      case "GET /api/jobs" -> Reply.json(200, backend.jobs());
      case "GET /api/plugins" -> Reply.json(200, backend.plugins());
      case "GET /api/routes" -> Reply.json(200, backend.routes());
      case "GET /api/overview" -> Reply.json(200, overview());
      default -> job.matches() ? aboutJob(job) : Reply.refusal(404, "the API has no " + asked);
    };
  }

  private synchronized Reply submit(Upload.Received scan) throws IOException {
    if (backend.room() == 0) {
      return Reply.refusal(429, FULL);
    }
    try (FileChannel file = FileChannel.open(scan.file(), StandardOpenOption.WRITE)) {
      file.force(false);
    }
    return Reply.json(202, backend.submit(scan.model(), scan.name(), scan.file()));
  }

  /** The latest jobs, and any older one that is at work or needs a decision. */
  private Map<String, Object> overview() {
    List<Backend.JobCard> all = backend.jobs();
    Stream<Backend.JobCard> older =
        all.stream()
            .skip(JOBS_ON_THE_PAGE)
            .filter(
                job ->
                    job.kind() == Backend.Kind.STUDY
                        || job.state() == Backend.State.RUNNING
                        || job.state() == Backend.State.DEAD);
    return Map.of(
        "models", backend.models(),
        "jobs", Stream.concat(all.stream().limit(JOBS_ON_THE_PAGE), older).toList(),
        "plugins", backend.plugins(),
        "routes", backend.routes(),
        "vitals", backend.vitals());
  }

  private Reply aboutJob(Matcher asked) throws IOException {
    String id = asked.group(2);
    String action = asked.group(3);
    Backend.JobCard job = backend.job(id).orElse(null);
    if (job == null) {
      return Reply.refusal(404, "there is no job " + id);
    } else if (asked.group(1).equals("POST") != (action != null)) {
      return Reply.refusal(405, action == null ? "this takes GET" : "this takes POST");
    } else if (action != null) {
      boolean done = action.equals("cancel") ? backend.cancel(id) : backend.retry(id);
      return done
          ? Reply.json(200, backend.job(id).orElse(job))
          : Reply.refusal(
              409,
              "cannot " + action + " a job that is " + job.state().name().toLowerCase(Locale.ROOT));
    }
    return asked.group(4) == null ? Reply.json(200, job) : file(id, asked.group(4));
  }

  private Reply file(String id, String name) throws IOException {
    Path file = backend.folder(id).map(folder -> folder.resolve(name)).orElse(null);
    if (file == null || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return Reply.refusal(404, "this job has no file " + name);
    }
    String type =
        TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "application/octet-stream");
    return new Reply(200, type, Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS));
  }
}
