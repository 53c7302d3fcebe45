package org.palpate.routes;

import org.apache.camel.builder.RouteBuilder;

/** The routes behind the command line. A failure goes back to the sender as it is. */
public final class BuiltInRoutes extends RouteBuilder {
  @Override
  public void configure() {
    errorHandler(noErrorHandler());
    from("direct:palpate-generate").routeId("palpate-generate").to("palpate:generate");
    from("direct:palpate-normalize")
        .routeId("palpate-normalize")
        .to("direct:palpate-generate")
        .to("palpate:normalize");
    from("direct:palpate-train")
        .routeId("palpate-train")
        .to("direct:palpate-normalize")
        .to("palpate:train");
    from("direct:palpate-run")
        .routeId("palpate-run")
        .to("direct:palpate-train")
        .to("palpate:cases")
        .split(header(Headers.CASES))
        .stopOnException()
        .to("direct:palpate-sample")
        .end()
        .to("palpate:report");
    from("direct:palpate-sample").routeId("palpate-sample").to("palpate:sample");
    from("direct:palpate-check").routeId("palpate-check").to("palpate:check");
  }
}
