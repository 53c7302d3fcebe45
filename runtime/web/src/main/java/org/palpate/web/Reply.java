package org.palpate.web;

import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import org.palpate.study.store.Format;

/**
 * An HTTP response.
 *
 * @param body text, or a stream
 */
record Reply(int status, String type, Object body) {
  static Reply json(int status, Object data) {
    return new Reply(status, "application/json; charset=utf-8", Format.json(data));
  }

  static Reply refusal(int status, String reason) {
    return json(status, Map.of("error", reason));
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
