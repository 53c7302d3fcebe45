package org.palpate.web;

import io.vertx.core.file.FileSystem;
import io.vertx.core.file.OpenOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Streams a request's body to disk, unless its headers already show that it must be refused. */
final class Upload {
  static final String SCANS = "/api/models/{model}/scans";
  static final String PREVIEWS = "/api/models/{model}/previews";
  static final String FILES = "/api/files";

  private final Backend backend;
  private final Path folder;
  private final Map<HttpServerResponse, Received> received = new ConcurrentHashMap<>();

  Upload(Backend backend, Path folder) {
    this.backend = backend;
    this.folder = folder;
  }

  /**
   * A body that has arrived whole. Its folder is deleted when the request has been answered.
   *
   * @param model empty where the path names none
   */
  record Received(String model, Path file) {}

  /** Takes the bodies of the requests that have one, before Camel sees them. */
  void addTo(Router router) {
    for (String path : List.of(SCANS, PREVIEWS, FILES)) {
      router.post(path.replace("{model}", ":model")).order(-1).handler(call -> receive(path, call));
    }
  }

  /** The file that came with a request, if one did. */
  @Nullable Received of(HttpServerRequest request) {
    return received.get(request.response());
  }

  private void receive(String path, RoutingContext context) {
    HttpServerRequest request = context.request().pause();
    Path own = folder.resolve(UUID.randomUUID().toString());
    Received body =
        new Received(context.pathParams().getOrDefault("model", ""), own.resolve("body"));
    Reply refusal = refusal(path, request, body.model);
    if (refusal != null) {
      refusal.end(context);
      return;
    }
    if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
      context.response().writeContinue();
    }
    FileSystem files = context.vertx().fileSystem();
    var opened =
        files
            .mkdirs(own.toString())
            .compose(
                made -> files.open(body.file.toString(), new OpenOptions().setCreateNew(true)));
    context.addEndHandler(
        ended -> {
          received.remove(request.response());
          opened.onComplete(whenever -> files.deleteRecursive(own.toString()));
        });
    opened
        .compose(request::pipeTo)
        .onSuccess(
            done -> {
              received.put(request.response(), body);
              context.next();
            })
        .onFailure(e -> notStored(e).end(context));
  }

  /** The answer when a file could not be written. A full disk is worth trying again later. */
  private Reply notStored(Throwable failure) {
    return backend
        .storageProblem()
        .map(problem -> Reply.refusal(507, problem))
        .orElseGet(
            () -> Reply.refusal(500, "the file could not be stored: " + failure.getMessage()));
  }

  private @Nullable Reply refusal(String path, HttpServerRequest request, String model) {
    String length = Objects.toString(request.getHeader("Content-Length"), "");
    if (!path.equals(FILES) && !backend.answers(model)) {
      return Reply.refusal(404, "there is no model '" + model + "'");
    } else if (Objects.toString(request.getHeader("Content-Type"), "").startsWith("multipart/")) {
      return Reply.refusal(
          415, "send the file itself as the body, as curl --data-binary @FILE does");
    } else if (!length.matches("\\d{1,18}") || request.getHeader("Transfer-Encoding") != null) {
      return Reply.refusal(411, "the request needs a Content-Length");
    } else if (Long.parseLong(length) > Backend.MAX_SCAN_BYTES) {
      return Reply.refusal(413, request.getParam("name", "scan") + ": " + Backend.TOO_LARGE);
    } else if (path.equals(SCANS) && backend.room() == 0) {
      return Reply.refusal(429, ScanApi.FULL);
    }
    return backend.storageProblem().map(problem -> Reply.refusal(507, problem)).orElse(null);
  }
}
