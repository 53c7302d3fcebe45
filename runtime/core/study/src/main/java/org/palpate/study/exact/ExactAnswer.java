package org.palpate.study.exact;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.study.Catalog;
import org.palpate.study.RunFolder;
import org.palpate.study.file.Study;
import org.palpate.study.file.StudyOfModel;
import org.palpate.study.model.Model;
import org.palpate.study.normalization.NumberScales;
import org.palpate.study.normalization.ScaledNumber;
import org.palpate.study.posterior.ExactOptions;
import org.palpate.study.posterior.KnownValues;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;
import org.palpate.study.result.Findings;
import org.palpate.study.result.ResultFolder;

/** Answers a specimen's scans exactly, in the shapes and the units of a trained model. */
public final class ExactAnswer {
  /** Gives the network's answer to the same scan, to set beside the exact one. */
  @FunctionalInterface
  public interface Network {
    Optional<NetworkAnswer> answer(ScanToAnswer scan) throws IOException, InterruptedException;
  }

  private final Model model;
  private final @Nullable Path studyFile;
  private final List<String> overrides;
  private final Catalog catalog;

  /**
   * Refuses a model for which no exact answer exists.
   *
   * @param studyFile the study that the user named; null for the one that the model stores
   * @param overrides changes to that study, each as {@code key=value}
   */
  public ExactAnswer(
      Model model, @Nullable Path studyFile, List<String> overrides, Catalog catalog) {
    this.model = model;
    this.studyFile = studyFile;
    this.overrides = List.copyOf(overrides);
    this.catalog = catalog;
    if (model.normalization().anySize().isPresent()) {
      throw new InputException(
          model.file()
              + ": an exact answer needs a model of one grid. This one takes scans of any size, and knows neither their edges nor their load, so no forward model can repeat a scan");
    }
  }

  /** Finds one posterior from all the scans, and writes it to the folder of the first. */
  public Summary write(List<ScanToAnswer> scans, Request request, ExactJob job, Network network)
      throws IOException, InterruptedException {
    List<Observation> observations = observe(scans, job.options());
    Unknown unknown = new Unknown(model.study().infer(), model.normalization().field().spec());
    ResultFolder.requireWritable(scans.get(0), request, unknown.spec());
    try (ExactPosterior posterior = new ExactPosterior(observations)) {
      unknown.require(observations.get(0).study(), posterior.exampleDraw());
      ExactPosterior.Found found = posterior.find(dataset(), job);
      Findings findings = new Findings();
      ScanToAnswer scan = scans.get(0);
      NumberScales numbers = model.normalization().numbers();
      Map<String, Double> known =
          KnownValues.byKey(scan.file().toString(), numbers, scan.numbers());
      findings.known.putAll(NumberScales.byName(numbers.known(), known));
      findings
          .known
          .keySet()
          .removeIf(name -> scans.size() > 1 && job.options().variations().containsKey(name));
      boolean asTrained = scans.size() == 1 && isAsTrained(study(job.options().overridesFor(0, 1)));
      if (scans.size() > 1) {
        findings.notes.add(
            "This is one posterior from %d scans: %s."
                .formatted(
                    scans.size(),
                    scans.stream()
                        .map(s -> String.valueOf(s.file().getFileName()))
                        .collect(Collectors.joining(", "))));
        scans.stream()
            .skip(1)
            .forEach(
                other ->
                    other
                        .notes()
                        .forEach(
                            note -> findings.notes.add(other.file().getFileName() + ": " + note)));
      } else if (!asTrained) {
        findings.notes.add("The study differs from the one that the network was trained on.");
      }
      if (asTrained && !found.explainsScans()) {
        // These often name the cause, such as a wrong unit or a flipped scan.
        findings.warnings.addAll(model.normalization().warnings(scan.scan(), known));
      }
      return new ExactResult(posterior, found, unknown, request)
          .write(
              model.info().name(),
              model.id(),
              scans.size() == 1 ? network.answer(scan).orElse(null) : null,
              findings);
    }
  }

  /** Pairs each scan with its study, and refuses a study that gives it no likelihood. */
  List<Observation> observe(List<ScanToAnswer> scans, ExactOptions options) {
    List<Observation> observations = new ArrayList<>();
    for (ScanToAnswer scan : scans) {
      List<String> changes =
          new ArrayList<>(options.overridesFor(observations.size(), scans.size()));
      ScanToAnswer own = scan.withNumbers(options.knownFor(observations.size()));
      Study study = study(changes);
      requireKnownNumbers(study);
      if (changes.addAll(KnownOverrides.of(study, own.numbers()))) {
        study = study(changes);
      }
      observations.add(Observation.of(own, study, model.normalization().scanner(study)));
      if (!study
          .simulated()
          .prior()
          .identity()
          .equals(observations.get(0).study().simulated().prior().identity())) {
        throw new InputException(
            study.file()
                + ": the scans of one specimen share its prior, so a known parameter of the prior cannot differ between them. Let the study draw it, as in known: {load: {uniform: [1, 2]}}");
      }
    }
    return observations;
  }

  private Study study(List<String> changes) {
    List<String> all = Stream.concat(overrides.stream(), changes.stream()).toList();
    return studyFile == null
        ? StudyOfModel.read(model.file(), model.study(), all, catalog)
        : Study.read(studyFile, all, catalog);
  }

  /** A value that the study does not ask for would be ignored. */
  private void requireKnownNumbers(Study study) {
    for (ScaledNumber number : model.normalization().numbers().known()) {
      if (study.numbers().stream().noneMatch(n -> n.known() && n.name().equals(number.name()))) {
        throw new InputException(
            "%s: it does not list '%s' as known, as the model's own study does"
                .formatted(study.file(), number.name()));
      }
    }
  }

  /** Where the model's dataset is, if the model still lies in its run. */
  Path dataset() {
    return new RunFolder(Objects.requireNonNull(model.file().toAbsolutePath().getParent()))
        .dataset();
  }

  private boolean isAsTrained(Study study) {
    Map<String, String> now = study.simulated().identity().and(study.noiseIdentity()).values();
    Map<String, String> trained = new HashMap<>(model.info().identity().values());
    trained.keySet().removeIf(key -> !key.matches("(prior|forward|load-cases|noise)\\b.*"));
    return trained.equals(now);
  }
}
