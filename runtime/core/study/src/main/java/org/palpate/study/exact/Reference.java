package org.palpate.study.exact;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Measurements;
import org.palpate.api.Quantity;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.diagnostics.importance.ImportanceSampler;
import org.palpate.study.Progress;
import org.palpate.study.Text;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.LocalDraws;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.dataset.ParameterTable;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;
import org.palpate.study.result.Findings;
import org.palpate.study.result.Quantities;
import org.palpate.study.result.ResultFolder;

/** The posterior by self-normalized importance sampling from the prior: no network, many solves. */
public final class Reference {
  /** The most draws. */
  public static final int MAX_DRAWS = 10_000_000;

  /** The key of the effective sample size among a summary's figures. */
  public static final String EFFECTIVE_SIZE = "effectiveSampleSize";

  private static final String STREAM = "reference";
  // Relative noise refers to the largest measurement, which these first draws settle.
  private static final int PILOT_DRAWS = 1000;
  private static final int PILOT_VALUES = 1 << 24;
  private static final int FEW_EFFECTIVE = 100;

  private final Study study;
  private final Request request;
  private final Progress progress;
  private int done;
  private int failed;

  /** Prepares for one call of {@link #answer}. */
  public Reference(Study study, Request request, Progress progress) {
    this.study = study;
    this.request = request;
    this.progress = progress;
  }

  /** Answers all scans from the same draws, each into its own folder under {@code out}. */
  public Map<Path, Summary> answer(List<Path> scans, Path out, int count)
      throws IOException, InterruptedException {
    if (count < 1 || count > MAX_DRAWS) {
      throw new InputException("--draws must be from 1 to " + MAX_DRAWS + ", not " + count);
    }
    if (!study.invariantTo().isEmpty()) {
      throw study
          .top()
          .locate(
              Keys.INVARIANT_TO.invalid(
                  "rules out a reference posterior: that weighs each draw by the likelihood of the whole scan, which depends on the motion and the load. For a scan that is just as simulated, add --set invariant-to=null"));
    }
    if (study.numbers().stream().anyMatch(number -> number.known() && number.varies())) {
      throw new InputException(
          study.file()
              + ": a reference posterior weighs one set of draws for all scans, so it takes no known values. Use 'palpate sample --exact', or give the numbers as constants with --set");
    }
    long seed = request.seedOrDefault();
    Specimens specimens = new Specimens(study.simulated(), seed, STREAM);
    try (Draws draws = new LocalDraws(specimens, IntStream.range(0, count).toArray())) {
      Outcome.Solved first =
          next(draws, count).orElseThrow(() -> new IllegalStateException("no draws"));

      FieldSpec y = first.measurement().spec();
      List<String> names = ScanToAnswer.namesOf(scans);
      List<ScanToAnswer> scansToAnswer =
          IntStream.range(0, scans.size())
              .mapToObj(
                  i ->
                      ScanToAnswer.read(
                          scans.get(i), out.resolve(names.get(i)), request.habits(), y))
              .toList();

      Scanner.of(study, new Measurements(y, 1))
          .logLikelihood(scansToAnswer.get(0).scan(), first.measurement());

      Deque<Outcome.Solved> pilot = pilot(draws, count, first);
      Function<Draw, Field> unknown =
          study.infer() == Keys.Infer.PARAMETERS ? parametersOf(pilot)::vector : Draw::field;
      FieldSpec x = unknown.apply(first.draw()).spec();
      request.formats().forEach(format -> format.check(x));
      int keep = Objects.requireNonNullElse(request.count(), study.sample().get(Keys.SAMPLES));
      List<ImportanceSampler> samplers =
          scansToAnswer.stream().map(toAnswer -> new ImportanceSampler(x, keep, seed)).toList();
      weigh(draws, count, pilot, unknown, scansToAnswer, samplers);

      Map<Path, Summary> results = new LinkedHashMap<>();
      for (int i = 0; i < scansToAnswer.size(); i++) {
        results.put(
            scansToAnswer.get(i).folder(), write(scansToAnswer.get(i), samplers.get(i), x, keep));
      }
      return results;
    }
  }

  private Deque<Outcome.Solved> pilot(Draws draws, int count, Outcome.Solved first)
      throws IOException, InterruptedException {
    Deque<Outcome.Solved> waiting = new ArrayDeque<>(List.of(first));
    int size = first.measurement().size() + first.draw().field().size();
    while (done < Math.min(count, Math.min(PILOT_DRAWS, PILOT_VALUES / size))) {
      next(draws, count).ifPresent(waiting::add);
    }
    return waiting;
  }

  private ParameterTable parametersOf(Collection<Outcome.Solved> pilot) {
    return study
        .simulated()
        .prior()
        .section()
        .locating(() -> ParameterTable.of(pilot.stream().map(Outcome.Solved::draw).toList()));
  }

  private void weigh(
      Draws draws,
      int count,
      Deque<Outcome.Solved> waiting,
      Function<Draw, Field> unknown,
      List<ScanToAnswer> scansToAnswer,
      List<ImportanceSampler> samplers)
      throws IOException, InterruptedException {

    double largest =
        waiting.stream()
            .mapToDouble(pair -> Scanner.largest(pair.measurement()))
            .max()
            .orElseThrow();
    Scanner scanner =
        Scanner.of(study, new Measurements(waiting.element().measurement().spec(), largest));
    while (!waiting.isEmpty()) {
      Outcome.Solved pair = waiting.remove();
      for (int i = 0; i < scansToAnswer.size(); i++) {
        double weight = scanner.logLikelihood(scansToAnswer.get(i).scan(), pair.measurement());
        samplers.get(i).add(unknown.apply(pair.draw()), weight);
      }
      if (waiting.isEmpty()) {
        next(draws, count).ifPresent(waiting::add);
      }
    }
  }

  /** The next draw that could be solved, if any is left. */
  private Optional<Outcome.Solved> next(Draws draws, int count)
      throws IOException, InterruptedException {
    while (done < count) {
      Outcome outcome = draws.next();
      progress.advance("reference", ++done / (double) count, done + " of " + count + " draws");
      if (outcome instanceof Outcome.Solved pair) {
        return Optional.of(pair);
      }
      if (++failed == done && done >= Math.min(3, count)) {
        throw new InputException(
            study.file()
                + ": none of the first draws could be solved: "
                + ((Outcome.Failed) outcome).cause().getMessage());
      }
    }
    return Optional.empty();
  }

  private Summary write(ScanToAnswer toAnswer, ImportanceSampler sampler, FieldSpec x, int keep)
      throws IOException {
    Findings findings = new Findings();
    double effective = sampler.effectiveSampleSize();
    if (effective == 0) {
      throw new InputException(toAnswer.file() + ": no draw of the prior can have given this scan");
    }
    findings.figures.put(EFFECTIVE_SIZE, effective);
    findings.figures.put("draws", (double) done);
    String size =
        "The effective sample size is "
            + Text.number(effective)
            + " of "
            + Text.count(done)
            + " draws";
    if (effective < FEW_EFFECTIVE) {
      findings.warnings.add(size + ": too few to trust. Raise --draws.");
    } else {
      findings.notes.add(size + ".");
    }
    if (failed > 0) {
      findings.warnings.add(failed + " draws could not be solved and are left out.");
    }
    List<Quantity> quantities = Quantities.of(study.infer(), study.simulated().prior(), x);
    try (ResultFolder result =
        new ResultFolder(
            toAnswer, request, keep, x, quantities, quantity -> IntervalCorrection.NONE)) {
      for (Field sample : sampler.samples()) {
        result.add(sample);
      }
      return result.finish(
          study.name() + " (importance sampling)", "", sampler.mean(), sampler.std(), findings);
    }
  }
}
