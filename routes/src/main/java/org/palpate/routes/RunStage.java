package org.palpate.routes;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.support.SynchronizationAdapter;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.diagnostics.calibration.CalibrationResult;
import org.palpate.study.Catalog;
import org.palpate.study.file.Section;
import org.palpate.study.file.Spelling;
import org.palpate.study.file.Study;
import org.palpate.study.run.Cases;
import org.palpate.study.run.Check;
import org.palpate.study.run.Run;
import org.palpate.study.run.RunReport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The endpoints that work on a run. The body names the study, and is left as it is. */
final class RunStage implements Processor {
  enum Stage {
    GENERATE,
    NORMALIZE,
    TRAIN,
    CASES,
    REPORT,
    CHECK;

    static Stage named(String name) {
      List<String> all = PalpateComponent.ENDPOINTS;
      if (!all.contains(name)) {
        throw new InputException(
            "there is no endpoint palpate:" + name + "; " + Spelling.advice(name, all));
      }
      return valueOf(name.toUpperCase(Locale.ROOT));
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(RunStage.class);
  private static final String OPEN_RUN = "PalpateOpenRun";
  static final String SET = "set.";
  static final Setting<String> OUT = Setting.text("out", "The run's folder").optional();

  /** A run that an exchange holds, and what was asked for when it was opened. */
  private record OpenRun(Path study, List<String> overrides, Run run, Catalog services) {}

  private final Stage stage;
  private final List<Setting<?>> declared;
  private final Map<String, String> options = new LinkedHashMap<>();
  private final List<String> overrides = new ArrayList<>();
  private final PalpateComponent component;

  RunStage(Stage stage, Map<String, String> given, PalpateComponent component) {
    this.stage = stage;
    this.component = component;
    declared = stage == Stage.CHECK ? List.of(OUT, Check.CASES, Check.SAMPLES) : List.of(OUT);
    given.forEach(
        (key, value) -> {
          if (key.startsWith(SET)) {
            overrides.add(key.substring(SET.length()) + "=" + value);
          } else {
            options.put(key, value);
          }
        });
    Section.ofFlags(declared, options);
  }

  @Override
  public void process(Exchange exchange) throws IOException, InterruptedException {
    Settings settings =
        stage == Stage.CHECK
            ? Messages.options(exchange, declared, options)
            : Section.ofFlags(declared, options);
    Run run = open(exchange, settings);
    Message message = exchange.getMessage();
    message.setHeader(Headers.RUN, run.folder().path().toString());
    switch (stage) {
      case GENERATE -> run.generate();
      case NORMALIZE -> run.normalize();
      case TRAIN -> message.setHeader(Headers.MODEL, run.train().file().toString());
      case CASES -> {
        message.setHeader(Headers.CASES, Cases.prepare(run));
        message.setHeader(Headers.MODEL, run.folder().model().toString());
      }
      case REPORT -> message.setHeader(Headers.REPORT, RunReport.write(run).toString());
      case CHECK -> {
        CalibrationResult result =
            component
                .models()
                .use(
                    run.trained().file(),
                    model -> Check.perform(run, model, settings, component.progress(exchange)));
        message.setHeader(Headers.PASSED, result.passed());
        message.setHeader(Headers.REPORT, run.folder().checkReport().toString());
      }
    }
    component.announce(
        Event.stageFinished(stage.name().toLowerCase(Locale.ROOT), run.folder().path()));
  }

  /** The exchange keeps its run, the lock and its plugins from its first stage to its end. */
  private Run open(Exchange exchange, Settings settings) throws IOException, InterruptedException {
    Path file = Messages.file(exchange, "a study");
    Optional<Path> folder =
        Messages.path(exchange, Headers.RUN).or(() -> settings.find(OUT).map(Path::of));
    OpenRun held = exchange.getProperty(OPEN_RUN, OpenRun.class);
    List<String> all = new ArrayList<>(overrides);
    if (held != null && held.study.equals(file)) {
      // What an earlier endpoint's URI set holds for the rest of the chain.
      all.addAll(0, held.overrides);
    }
    all.addAll(Messages.overrides(exchange));
    Catalog services = held != null ? held.services : lease(exchange);
    Study study = Study.read(file, all, services);
    Path path = folder.orElse(Path.of("runs", study.name()));
    if (held != null) {
      if (held.run.folder().path().equals(path)
          && held.run.study().resolved().equals(study.resolved())) {
        return held.run;
      }
      held.run.close();
    }
    boolean fresh =
        Boolean.parseBoolean(String.valueOf(exchange.getMessage().removeHeader(Headers.FRESH)));
    Run run = Run.open(study, path, fresh, component.place(), component.progress(exchange));
    exchange.setProperty(OPEN_RUN, new OpenRun(file, all, run, services));
    closeAtEnd(exchange, run);
    return run;
  }

  private Catalog lease(Exchange exchange) {
    Catalog.Lease services = component.catalog().lease();
    closeAtEnd(exchange, services::close);
    return services;
  }

  private static void closeAtEnd(Exchange exchange, Closeable held) {
    exchange
        .getExchangeExtension()
        .addOnCompletion(
            new SynchronizationAdapter() {
              @Override
              public void onDone(Exchange done) {
                done.removeProperty(OPEN_RUN);
                try {
                  held.close();
                } catch (IOException e) {
                  LOG.warn("could not unlock a run: {}", e.toString());
                }
              }
            });
  }
}
