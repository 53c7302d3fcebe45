package org.palpate.web;

import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.platform.http.vertx.HttpMessage;
import org.palpate.api.InputException;
import org.palpate.report.Explorer;
import org.palpate.study.Causes;

/** The routes of the page and the API. */
final class HttpRoutes extends RouteBuilder {
  private static final String PAGE_POLICY =
      "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
  // A result may come from another machine, so the browser must not trust it as it does the page.
  // It has no origin, and the only script that it can run is this server's own explorer.
  private static final String RESULT_POLICY =
      "sandbox allow-scripts allow-downloads; default-src 'none'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'; script-src "
          + Explorer.SCRIPT_SOURCE;

  @FunctionalInterface
  private interface Responder {
    Reply answer(HttpServerRequest request) throws IOException;
  }

  private final Backend backend;
  private final Upload upload;
  private final Api api;

  HttpRoutes(Backend backend, Upload upload, OptionFiles optionFiles) {
    this.upload = upload;
    this.backend = backend;
    api = new Api(backend, optionFiles);
  }

  @Override
  public void configure() {
    serve("page", "/?", PAGE_POLICY, request -> Assets.page());
    serve("script", "/page.js?", PAGE_POLICY, request -> Assets.script());
    serve("style", "/page.css?", PAGE_POLICY, request -> Assets.style());
    serve("health", "/health?", RESULT_POLICY, request -> api.health());
    serve("metrics", "/metrics?", RESULT_POLICY, request -> Metrics.of(backend));
    serve(
        "api",
        "/api?matchOnUriPrefix=true&",
        RESULT_POLICY,
        request -> api.answer(request, upload.of(request)));
  }

  private void serve(String id, String path, String policy, Responder responder) {
    from("platform-http:"
            + path
            + "useBodyHandler=false&httpMethodRestrict="
            + (id.equals("api") ? "GET,POST,PUT,DELETE" : "GET,HEAD"))
        .routeId("palpate-http-" + id)
        .streamCache("false")
        .process(
            exchange -> {
              HttpMessage message = (HttpMessage) exchange.getMessage();
              Reply reply = reply(responder, message.getRequest());
              // Camel would echo the request's headers.
              message.getHeaders().clear();
              reply.headers().forEach(message::setHeader);
              message.setHeader(Exchange.HTTP_RESPONSE_CODE, reply.status());
              message.setHeader(Exchange.CONTENT_TYPE, reply.type());
              message.setHeader("Content-Security-Policy", policy);
              message.setBody(
                  reply.body() instanceof String text
                      ? text.getBytes(StandardCharsets.UTF_8)
                      : reply.body());
            });
  }

  private Reply reply(Responder responder, HttpServerRequest request) {
    try {
      return responder.answer(request);
    } catch (InputException | InvalidPathException e) {
      return Reply.refusal(400, Causes.describe(e));
    } catch (IOException | RuntimeException e) {
      log.info("a request failed", e);
      // A full disk is worth trying again later.
      return backend
          .storageProblem()
          .map(problem -> Reply.refusal(507, problem))
          .orElseGet(() -> Reply.refusal(500, Causes.describe(e)));
    }
  }
}
