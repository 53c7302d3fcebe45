package org.palpate.routes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.study.Catalog;
import org.palpate.study.Progress;
import org.palpate.study.file.Section;
import org.palpate.study.file.Study;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.Question;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.Summary;
import org.palpate.study.run.Cases;

/** {@code palpate:sample}: a scan's path in, the text of its {@code summary.json} out. */
final class Sampling implements Processor {
  private final Map<String, String> options;
  private final Catalog catalog;
  private final WarmModel warm;
  private final Progress progress;

  Sampling(Map<String, String> options, Catalog catalog, WarmModel warm, Progress progress) {
    this.options = options;
    this.catalog = catalog;
    this.warm = warm;
    this.progress = progress;
    Section.ofFlags(SampleOptions.endpoint(), options);
  }

  @Override
  public void process(Exchange exchange) throws IOException, InterruptedException {
    Settings settings = Messages.options(exchange, SampleOptions.endpoint(), options);
    Request request = SampleOptions.request(settings);
    Message message = exchange.getMessage();
    Cases.Case known = message.getBody() instanceof Cases.Case specimen ? specimen : null;
    Path scan = known != null ? known.scan() : Messages.file(exchange, "a scan");
    Optional<Path> truth =
        known != null ? Optional.of(known.truth()) : settings.find(SampleOptions.TRUTH);
    Path result =
        known != null
            ? known.result()
            : path(exchange, Headers.OUT, settings, SampleOptions.OUT).resolve(name(message, scan));
    Study study =
        settings
            .find(SampleOptions.STUDY)
            .map(file -> Study.read(file, Messages.overrides(exchange), catalog))
            .orElse(null);
 if (study != null) {
 // Refuses a study without a forward model before the sampling, not after it.
 study.simulated();
 }
 Summary summary =
        warm.use(
            path(exchange, Headers.MODEL, settings, SampleOptions.MODEL),
            posterior -> {
              Question asked = Posterior.ask(posterior.model(), scan, result, request.habits());
              FieldSpec x = posterior.model().normalization().field().spec();
              Question question = truth.map(file -> asked.withTruth(file, x)).orElse(asked);
              return posterior.answer(question, request, study, progress);
            });
    summary.tell(String.valueOf(result.getFileName()), progress);
    message.setHeader(Headers.RESULT, result.toString());
    message.setHeader(Headers.REPORT, result.resolve("report.html").toString());
    message.setHeader(Headers.WARNINGS, summary.warnings());
    message.setBody(Summary.FORMAT.encode(summary));
  }

  private static String name(Message message, Path scan) {
    String name = Objects.toString(message.getHeader(Headers.NAME), Question.nameOf(scan));
    if (name.matches("\\.*") || !name.equals(String.valueOf(Path.of(name).getFileName()))) {
      throw new InputException(Headers.NAME + " must be a plain name, not '" + name + "'");
    }
    return name;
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
