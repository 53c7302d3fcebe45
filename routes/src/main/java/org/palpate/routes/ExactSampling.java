package org.palpate.routes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.palpate.api.Settings;
import org.palpate.study.Catalog;
import org.palpate.study.exact.ExactAnswer;
import org.palpate.study.exact.ExactJob;
import org.palpate.study.exact.NetworkAnswer;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.ExactOptions;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;

/** The part of {@code palpate:sample} that gives an exact answer. */
final class ExactSampling {
  private final PalpateComponent component;
  private final Exchange exchange;
  private final Settings settings;
  private final ExactOptions options;

  ExactSampling(
      PalpateComponent component, Exchange exchange, Settings settings, ExactOptions options) {
    this.component = component;
    this.exchange = exchange;
    this.settings = settings;
    this.options = options;
  }

  /** The scans of the same specimen that a message names besides its body. */
  static List<Path> furtherScans(Exchange exchange) {
    return Messages.list(exchange, Headers.FURTHER_SCANS).stream().map(Path::of).toList();
  }

  /** The network is loaded only after the solves, so a refusal is quick and other scans go on. */
  Summary answer(Model model, Supplier<ScanToAnswer> scan, Catalog services)
      throws IOException, InterruptedException {
    Request request = SampleOptions.request(settings);
    ExactAnswer answer =
        new ExactAnswer(
            model,
            settings.find(SampleOptions.STUDY).orElse(null),
            Messages.overrides(exchange),
            services);
    List<ScanToAnswer> scans = new ArrayList<>(List.of(scan.get()));
    for (Path further : furtherScans(exchange)) {
      scans.add(Posterior.read(model, further, scans.get(0).folder(), request.habits()));
    }
    return answer.write(
        scans,
        request,
        new ExactJob(
            options, request.seedOrDefault(), component.place(), component.progress(exchange)),
        measured ->
            component
                .models()
                .use(
                    model.file(),
                    () -> model,
                    posterior -> NetworkAnswer.of(posterior, measured, request)));
  }
}
