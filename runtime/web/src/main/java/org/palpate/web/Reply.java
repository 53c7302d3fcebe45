package org.palpate.web;

import io.vertx.ext.web.RoutingContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.palpate.study.store.Format;

/**
 * An HTTP response.
 *
 * @param body text, or a stream
 */
record Reply(int status, String type, Object body, Map<String, String> headers) {
  private static final int LONGEST_WARNING = 2000;

  Reply(int status, String type, Object body) {
    this(status, type, body, Map.of());
  }

  static Reply json(int status, Object data) {
    return new Reply(status, "application/json; charset=utf-8", Format.json(data));
  }

  static Reply refusal(int status, String reason) {
    return json(status, Map.of("error", reason));
  }

  Reply header(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Reply(status, type, body, more);
  }

  /** Adds warnings about the request as a header, which may hold only printable ASCII. */
  Reply warning(List<String> warnings) {
    String text = String.join(" | ", warnings).replaceAll("[^ -~]", "?");
    return text.isEmpty()
        ? this
        : header("Palpate-Warning", text.substring(0, Math.min(text.length(), LONGEST_WARNING)));
  }

  /**
   * Sends it without going through Camel, discards the request's body and closes the connection.
   */
  void end(RoutingContext context) {
    if (context.response().closed() || context.response().ended()) {
      return;
    }
    context
        .response()
        .setStatusCode(status)
        .putHeader("Content-Type", type)
        .putHeader("Connection", "close")
        .end(body.toString());
    // A client that is still sending must get the chance to read this.
    context.request().handler(unread -> {}).resume();
    context.vertx().setTimer(2000, late -> context.request().connection().close());
  }
}
