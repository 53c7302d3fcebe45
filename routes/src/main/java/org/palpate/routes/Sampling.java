package org.palpate.routes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.study.Catalog;
import org.palpate.study.Causes;
import org.palpate.study.file.Section;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.ExactOptions;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;
import org.palpate.study.run.Cases;

/** {@code palpate:sample}: a scan in, the text of its {@code summary.json} out. */
final class Sampling implements Processor {
  private final Map<String, String> options;
  private final PalpateComponent component;

  Sampling(Map<String, String> options, PalpateComponent component) {
    this.options = options;
    this.component = component;
    Section.ofFlags(SampleOptions.endpoint(), options);
  }

  @Override
  public void process(Exchange exchange) throws IOException, InterruptedException {
    Settings given = Messages.options(exchange, SampleOptions.endpoint(), options);
    Settings settings =
        exchange.getMessage().getBody() instanceof Cases.Case specimen
            ? specimen.withKnown(given)
            : given;
    Path model = path(exchange, Headers.MODEL, settings, SampleOptions.MODEL);
    Message message = exchange.getMessage();
    // A report's own cases are no news, and a worker's scans are announced by their server.
    boolean quiet =
        message.getBody() instanceof Cases.Case || message.getHeader(Headers.QUIET) != null;
    Consumer<Event> events = quiet ? event -> {} : component::announce;
    try (ScanBody scan = new ScanBody(exchange);
        Catalog.Lease services = component.catalog().lease()) {
      Path result = scan.result(() -> path(exchange, Headers.OUT, settings, SampleOptions.OUT));
      Summary summary;
      try {
        summary = answer(exchange, settings, scan, model, result, services);
      } catch (InputException e) {
        InputException refusal = scan.underItsName(e);
        events.accept(Event.scanRefused(scan.shown(), model, Causes.describe(refusal)));
        throw refusal;
      }
      summary.tell(String.valueOf(result.getFileName()), component.progress(exchange));
      message.setHeader(Headers.RESULT, result.toString());
      message.setHeader(Headers.REPORT, result.resolve("report.html").toString());
      message.setHeader(Headers.WARNINGS, summary.warnings());
      message.setBody(Summary.FORMAT.encode(summary));
      events.accept(Event.scanAnswered(scan.shown(), model, result, summary.warnings()));
    }
  }

  private Summary answer(
      Exchange exchange,
      Settings settings,
      ScanBody scan,
      Path model,
      Path result,
      Catalog services)
      throws IOException, InterruptedException {
    Request request = SampleOptions.request(settings);
    Optional<ExactOptions> exact = ExactOptions.askedFor(scan.file(), request.habits(), settings);
    Study study = exact.isPresent() ? null : studyToCheckWith(exchange, settings, services);
    Path modelFile =
        component.catalog().readyModels().locate(model, component.progress(exchange)::say);
    Optional<ReadScan> read = takeRead(exchange.getMessage(), modelFile, scan.file(), result);
    Supplier<Model> reader = () -> read.map(ReadScan::model).orElseGet(() -> Model.read(modelFile));
    Function<Model, ScanToAnswer> toAnswer =
        trained -> {
          ScanToAnswer asked =
              read.map(ReadScan::toAnswer)
                  .orElseGet(() -> Posterior.read(trained, scan.file(), result, request.habits()))
                  .shownAs(scan.shown())
                  .withNumbers(scan.trueNumbers());
          return scan.truth()
              .or(() -> settings.find(SampleOptions.TRUTH))
              .map(file -> asked.withTruth(file, trained.normalization().field().spec()))
              .orElse(asked);
        };
    if (exact.isPresent()) {
      Model trained = reader.get();
      return new ExactSampling(component, exchange, settings, exact.get())
          .answer(trained, () -> toAnswer.apply(trained), services);
    }
    if (!ExactSampling.furtherScans(exchange).isEmpty()) {
      throw new InputException(
          "one posterior from several scans needs --exact, since the network answers one scan at a time");
    }
    return component
        .models()
        .use(
            modelFile,
            reader,
            posterior ->
                posterior.answer(
                    toAnswer.apply(posterior.model()),
                    request,
                    study,
                    component.progress(exchange)));
  }

  private static @Nullable Study studyToCheckWith(
      Exchange exchange, Settings settings, Catalog services) {
    Optional<Study> study =
        settings
            .find(SampleOptions.STUDY)
            .map(file -> Study.read(file, Messages.overrides(exchange), services));
    // Refuses a study without a forward model before the sampling, not after it.
    study.ifPresent(Study::simulated);
    return study.orElse(null);
  }

  /** What the sender has read, unless a route has since changed the model, scan or folder. */
  private static Optional<ReadScan> takeRead(Message message, Path model, Path scan, Path result) {
    return message.removeHeader(Headers.READ) instanceof ReadScan read
            && read.model().file().equals(model)
            && read.toAnswer().file().equals(scan)
            && read.toAnswer().folder().equals(result)
        ? Optional.of(read)
        : Optional.empty();
  }

  private static Path path(
      Exchange exchange, String header, Settings settings, Setting<String> option) {
    return Messages.path(exchange, header)
        .or(() -> settings.find(option).map(Path::of))
        .orElseThrow(
            () ->
                new InputException(
                    "palpate:sample needs the option "
                        + option.name()
                        + " or the header "
                        + header));
  }
}
