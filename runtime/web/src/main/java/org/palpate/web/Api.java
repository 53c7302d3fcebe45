package org.palpate.web;

import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Passes each request under {@code /api} to its operation. None takes anything that runs as code.
 */
final class Api {
  private static final Pattern STRICT = Pattern.compile("(?i)\\bhandling\\s*=\\s*\"?strict");

  /** A request, with the parts of its path that stand in braces in its operation's. */
  private record Call(Matcher path, Query query, Upload.@Nullable Received received) {
    String model() {
      return Objects.requireNonNull(received).model();
    }

    Path upload() {
      return Objects.requireNonNull(received).file();
    }
  }

  @FunctionalInterface
  private interface Handler<T> {
    Reply answer(T asked) throws IOException;
  }

  private record Operation(String method, String path, Pattern pattern, Handler<Call> handler) {}

  private final Backend backend;
  private final List<Operation> operations = new ArrayList<>();

  Api(Backend backend, OptionFiles optionFiles) {
    this.backend = backend;
    ScanApi scans = new ScanApi(backend, optionFiles);
    JobApi jobs = new JobApi(backend);
    add("POST", Upload.SCANS, call -> scans.submit(call.model(), call.query, call.upload()));
    add("POST", Upload.PREVIEWS, call -> scans.preview(call.model(), call.query, call.upload()));
    add("POST", Upload.FILES, call -> scans.keepFile(call.query, call.upload()));
    add("GET", "/api/jobs", call -> jobs.list(call.query));
    add("GET", "/api/jobs/{id}", call -> withJob(call, job -> Reply.json(200, job)));
    add("POST", "/api/jobs/{id}/cancel", call -> withJob(call, jobs::cancel));
    add("POST", "/api/jobs/{id}/retry", call -> withJob(call, jobs::retry));
    add("GET", "/api/jobs/{id}/loss", call -> withJob(call, jobs::losses));
    add(
        "GET",
        "/api/jobs/{id}/files/{name}",
        call -> withJob(call, job -> jobs.file(job, call.path.group("name"))));
    add("GET", "/api/quantities", call -> jobs.quantities(call.query));
    add("GET", "/api/quantities.csv", call -> jobs.quantitiesAsCsv(call.query));
    add("GET", "/api/waiting", call -> Reply.json(200, backend.waiting()));
    add("GET", "/api/models", call -> Reply.json(200, backend.models()));
    add("GET", "/api/plugins", call -> Reply.json(200, backend.plugins()));
    add("GET", "/api/routes", call -> Reply.json(200, backend.routes()));
    add("GET", "/api/overview", call -> Reply.json(200, Overview.of(backend)));
    add("GET", "/api/openapi.json", call -> Reply.json(200, OpenApi.describe(backend.options())));
  }

  private void add(String method, String path, Handler<Call> handler) {
    String pattern =
        path.replace(".", "\\.")
            .replace("{model}", "[^/]+")
            .replace("{id}", "(?<id>[\\w-]+)")
            .replace("{name}", "(?<name>[\\w-][\\w.-]*)");
    operations.add(new Operation(method, path, Pattern.compile(pattern + "/?"), handler));
  }

  /** Each operation's method and path, as the OpenAPI description must list them. */
  List<String> operations() {
    return operations.stream().map(operation -> operation.method + " " + operation.path).toList();
  }

  Reply health() {
    Optional<String> problem =
        backend
            .storageProblem()
            .or(
                () ->
                    Optional.of("the broker is away")
                        .filter(p -> !backend.vitals().brokerReachable()));
    return Reply.json(problem.isEmpty() ? 200 : 503, Map.of("status", problem.orElse("up")));
  }

  Reply answer(HttpServerRequest request, Upload.@Nullable Received received) throws IOException {
    String method = request.method().name();
    for (Operation operation : operations) {
      Matcher path = operation.pattern.matcher(request.path());
      if (!path.matches()) {
        continue;
      } else if (!operation.method.equals(method)) {
        return Reply.refusal(405, "this takes " + operation.method)
            .header("Allow", operation.method);
      }
      boolean strict = STRICT.matcher(String.join(",", request.headers().getAll("Prefer"))).find();
      return operation.handler.answer(new Call(path, new Query(request.uri(), strict), received));
    }
    return Reply.refusal(404, "the API has no " + method + " " + request.path());
  }

  private Reply withJob(Call call, Handler<JobRecord> handler) throws IOException {
    String id = call.path.group("id");
    Optional<JobRecord> job = backend.job(id);
    return job.isEmpty() ? Reply.refusal(404, "there is no job " + id) : handler.answer(job.get());
  }
}
