package org.palpate.example;

import java.nio.file.Path;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.palpate.routes.Headers;
import org.palpate.routes.PalpateComponent;

/** A Camel application of your own that trains a study and answers a scan. */
public final class Embedded {
  private Embedded() {}

  /** Takes Palpate's folder, a study, a scan and a folder for all that is written. */
  public static void main(String[] arguments) throws Exception {
    Path out = Path.of(arguments[3]);
    try (CamelContext camel = new DefaultCamelContext()) {
      // This line is not needed when the class path is the installation's lib/.
      camel.getComponent("palpate", PalpateComponent.class).setInstallation(arguments[0]);
      camel.addRoutes(
          new RouteBuilder() {
            @Override
            public void configure() {
              from("direct:answer")
                  .setHeader(Headers.RUN, constant(out.resolve("run")))
                  .to("palpate:train")
                  .setBody(header("scan"))
                  .setHeader(Headers.OUT, constant(out))
                  .to("palpate:sample?count=100");
            }
          });
      camel.start();
      System.out.println(
          camel
              .createProducerTemplate()
              .requestBodyAndHeader(
                  "direct:answer", arguments[1], "scan", arguments[2], String.class));
    }
  }
}
