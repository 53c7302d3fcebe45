package org.palpate.routes;

import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;

/** Sends files through the built-in routes. Several threads may use it at once. */
public final class Sender {
  private final ProducerTemplate template;

  /** A sender into a context that has the {@link BuiltInRoutes}. */
  public Sender(CamelContext camel) {
    template = camel.createProducerTemplate();
  }

  /** Works on this thread, and throws what the route threw. */
  public org.apache.camel.Message send(String route, Path body, Map<String, Object> headers)
      throws Exception {
    Exchange exchange =
        template.send(
            "direct:palpate-" + route,
            sent -> {
              sent.getMessage().setBody(body);
              sent.getMessage().getHeaders().putAll(headers);
            });
    if (exchange.getException() != null) {
      throw exchange.getException();
    }
    return exchange.getMessage();
  }
}
