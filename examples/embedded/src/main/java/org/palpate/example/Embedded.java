package org.palpate.example;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.palpate.routes.Headers;
import org.palpate.routes.PalpateComponent;
import org.palpate.runtime.platform.Platform;
import org.palpate.study.Progress;

/** A Camel application of your own that trains a study and answers a scan. */
public final class Embedded {
  private Embedded() {}

  /** Takes Palpate's folder, a study, a scan and a folder for all that is written. */
  public static void main(String[] arguments) throws Exception {
    Path out = Path.of(arguments[3]);
    Consumer<String> problems = System.err::println;
    try (Platform plugins = new Platform(Path.of(arguments[0]), List.of(), problems);
        CamelContext camel = new DefaultCamelContext()) {
      camel.addComponent("palpate", new PalpateComponent(plugins, Progress.SILENT));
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
