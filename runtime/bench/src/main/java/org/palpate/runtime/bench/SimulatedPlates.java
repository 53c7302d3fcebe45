package org.palpate.runtime.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.palpate.api.NumericArray;
import org.palpate.runtime.bench.Scores.Interval;

/**
 * Coverage and error on plates from FEniCS, beside 1/strain and a total-variation inversion. Each
 * figure of points is a mean over the specimens.
 */
final class SimulatedPlates {
  private SimulatedPlates() {}

  /** One inclusion's true ratio, and the answer for it. */
  private record Ratio(double truth, Interval found) {}

  /**
   * One answered specimen. Palpate's estimate of the log modulus is the mean of its samples' logs.
   */
  private static final class Case {
    final String load;
    final Specimen.Baselines baselines;
    final double[] labels;
    final double[] covered;
    final double rmse;
    final double rmseOfMean;
    final List<Ratio> ratios;

    Case(Specimen specimen, Answer answer) throws IOException {
      Specimen.Drawn drawn = specimen.drawn();
      NumericArray truth = specimen.truth();
      double[] logTruth = Scores.log(truth.values());
      double[][] samples = answer.logSamples(truth.shape());
      load = drawn.load();
      baselines = specimen.baselines();
      labels = specimen.labels();
      covered = Scores.covered(samples, logTruth);
      rmse = Scores.rmse(Scores.average(samples), logTruth);
      rmseOfMean = Scores.rmse(Scores.log(answer.mean().values()), logTruth);
      ratios =
          IntStream.range(0, drawn.ratios().size())
              .mapToObj(k -> new Ratio(drawn.ratios().get(k), Scores.ratio(samples, labels, k + 1)))
              .toList();
    }

    double covered(int sign) {
      return Scores.mean(covered, i -> Math.signum(labels[i]) == sign);
    }
  }

  static List<Figure> accuracy(Bench bench, Answers answers, int count) throws Exception {
    List<Case> cases = new ArrayList<>();
    for (Specimen specimen : Specimen.first(bench, count)) {
      Optional<Answer> answer = answers.specimen(specimen.scan());
      if (answer.isPresent()) {
        cases.add(new Case(specimen, answer.get()));
      }
    }
    List<Figure> figures = new ArrayList<>();
    figures.add(Figure.of("specimens answered", cases.size(), "").atLeast(Measured.SPECIMENS));
    if (!cases.isEmpty()) {
      figures.addAll(coverage(cases));
      figures.addAll(errors(cases));
    }
    return figures;
  }

  private static List<Figure> coverage(List<Case> cases) {
    List<Ratio> ratios = cases.stream().flatMap(each -> each.ratios.stream()).toList();
    double points = mean(cases, each -> Scores.mean(each.covered, i -> true));
    double held = mean(ratios, each -> each.found.covers(each.truth) ? 100 : 0);
    double under = mean(ratios, each -> each.found.high() < each.truth ? 100 : 0);
    double apart = Math.exp(mean(ratios, each -> Math.log(each.found.high() / each.found.low())));
    return List.of(
        Figure.of("90 % intervals cover: points", points, "%").atLeast(85).atMost(95),
        Figure.of("90 % intervals cover: the matrix", mean(cases, each -> each.covered(0)), "%"),
        Figure.of("90 % intervals cover: interfaces", mean(cases, each -> each.covered(-1)), "%"),
        Figure.of("90 % intervals cover: cores", mean(cases, each -> each.covered(1)), "%"),
        Figure.of("90 % intervals cover: ratios", held, "%").atLeast(85).atMost(95),
        Figure.of("ratios above their interval", under, "%"),
        Figure.of("ratios' high over low end, geometric mean", apart, "×"));
  }

  private static List<Figure> errors(List<Case> cases) {
    Function<Case, Map<String, Double>> strain = each -> each.baselines.inverseStrain();
    Function<Case, Map<String, Double>> inversion = each -> each.baselines.totalVariation();
    String smoothing = bestSetting(cases.stream().map(strain).toList());
    String weight = bestSetting(cases.stream().map(inversion).toList());
    double ofStrain = mean(cases, each -> at(strain.apply(each), smoothing));
    double ofInversion = mean(cases, each -> at(inversion.apply(each), weight));
    double own = mean(cases, each -> each.rmse);
    List<Figure> figures = new ArrayList<>();
    figures.add(Figure.of("RMSE of the log modulus", own, ""));
    figures.add(Figure.of("RMSE of the log of mean.npy", mean(cases, each -> each.rmseOfMean), ""));
    figures.add(Figure.of("RMSE of 1/strain, smoothed over " + smoothing + " cells", ofStrain, ""));
    figures.add(Figure.of("RMSE of total variation, at weight " + weight, ofInversion, ""));
    figures.add(
        Figure.of(
            "the same, at each specimen's best weight",
            mean(cases, each -> Collections.min(inversion.apply(each).values())),
            ""));
    figures.add(Figure.of("RMSE against 1/strain", own / ofStrain, "×").below(0.5));
    figures.add(Figure.of("RMSE against total variation", own / ofInversion, "×").below(1));
    for (String load : cases.stream().map(each -> each.load).distinct().sorted().toList()) {
      List<Case> some = cases.stream().filter(each -> each.load.equals(load)).toList();
      double ratio =
          mean(some, each -> each.rmse) / mean(some, each -> at(inversion.apply(each), weight));
      figures.add(Figure.of("RMSE against total variation: " + load, ratio, "×"));
    }
    return figures;
  }

  /** The one setting with the least mean error, which is to tune it on the truth. */
  static String bestSetting(List<Map<String, Double>> errors) {
    return Collections.min(
        errors.get(0).keySet(),
        Comparator.comparingDouble(setting -> mean(errors, each -> at(each, setting))));
  }

  private static double at(Map<String, Double> errors, String setting) {
    return Objects.requireNonNull(errors.get(setting), setting);
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).average().orElseThrow();
  }
}
