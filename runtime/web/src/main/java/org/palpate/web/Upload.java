package org.palpate.web;

import io.vertx.core.file.OpenOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Streams a scan to disk, unless its headers already show that it must be refused. */
final class Upload implements io.vertx.core.Handler<RoutingContext> {
  static final String PATH = "/api/models/:model/scans";

  private final Backend backend;
  private final Path folder;
  private final Map<HttpServerResponse, Received> received = new ConcurrentHashMap<>();

  Upload(Backend backend, Path folder) {
    this.backend = backend;
    this.folder = folder;
  }

  /** A scan that has arrived whole. */
  record Received(String model, String name, Path file) {}

  /** The scan that came with a request, if one did. */
  @Nullable Received of(HttpServerRequest request) {
    return received.get(request.response());
  }

  @Override
  public void handle(RoutingContext context) {
    HttpServerRequest request = context.request().pause();
    Received scan =
        new Received(
            context.pathParam("model"),
            context.queryParam("name").stream().findFirst().orElse("scan"),
            folder.resolve(UUID.randomUUID().toString()));
    Reply refusal = refusal(request, scan);
    if (refusal != null) {
      refusal.end(context);
      return;
    }
    if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
      context.response().writeContinue();
    }
    context.addEndHandler(
        ended -> {
          received.remove(request.response());
          context.vertx().fileSystem().delete(scan.file.toString());
        });
    context
        .vertx()
        .fileSystem()
        .open(scan.file.toString(), new OpenOptions().setCreateNew(true))
        .compose(request::pipeTo)
        .onSuccess(
            done -> {
              received.put(request.response(), scan);
              context.next();
            })
        .onFailure(
            e ->
                Reply.refusal(500, "the scan could not be stored: " + e.getMessage()).end(context));
  }

  private @Nullable Reply refusal(HttpServerRequest request, Received scan) {
    String length = Objects.toString(request.getHeader("Content-Length"), "");
    if (!backend.answers(scan.model)) {
      return Reply.refusal(404, "there is no model '" + scan.model + "'");
    } else if (Objects.toString(request.getHeader("Content-Type"), "").startsWith("multipart/")) {
      return Reply.refusal(
          415, "send the file itself as the body, as curl --data-binary @FILE does");
    } else if (!length.matches("\\d{1,18}") || request.getHeader("Transfer-Encoding") != null) {
      return Reply.refusal(411, "the request needs a Content-Length");
    } else if (Long.parseLong(length) > Backend.MAX_SCAN_BYTES) {
      return Reply.refusal(413, scan.name + ": " + Backend.TOO_LARGE);
    } else if (backend.room() == 0) {
      return Reply.refusal(429, Api.FULL);
    }
    return null;
  }
}
