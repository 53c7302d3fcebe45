package org.palpate.study.run;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.diagnostics.calibration.CalibrationResult;
import org.palpate.diagnostics.calibration.CalibrationResult.Coverage;
import org.palpate.diagnostics.calibration.CalibrationResult.Marginal;
import org.palpate.report.Chart;
import org.palpate.report.Page;
import org.palpate.report.Picture;
import org.palpate.study.Text;

/** A calibration check's verdict, table and plots. */
final class CheckReport {
  private static final int MOST_PLOTTED = 6;

  private CheckReport() {}

  static Page addTo(Page page, CalibrationResult result) {
    List<Marginal> tested =
        Stream.concat(Stream.of(result.pixels()), result.quantities().stream())
            .filter(marginal -> !marginal.coverage().isEmpty())
            .toList();
    page.warnings(result.findings())
        .paragraph(result.verdict())
        .table(
            List.of("", "90 % interval covers", "error", "predicted error", "passed"),
            tested.stream().map(CheckReport::row).toList());
    List<Marginal> plotted =
        tested.stream().filter(m -> !m.constant()).limit(MOST_PLOTTED).toList();
    Chart coverage = diagonal("Coverage of credible intervals");
    plotted.forEach(marginal -> line(coverage, marginal.name(), marginal.coverage()));
    page.picture(coverage.picture("coverage", "Below the diagonal, intervals are too narrow."));
    List<Coverage> joint = result.joint().coverage();
    Chart tarp =
        diagonal("The whole field (TARP)")
            .band(
                "passes",
                of(joint, Coverage::level),
                of(joint, Coverage::low),
                of(joint, Coverage::high));
    page.picture(
        line(tarp, "observed", joint).picture("tarp", "The joint test of Lemos et al. 2023."));
    plotted.forEach(marginal -> page.picture(ranks(marginal)));
    return page;
  }

  private static List<String> row(Marginal marginal) {
    Coverage ninety =
        Collections.min(
            marginal.coverage(), Comparator.comparingDouble(c -> Math.abs(c.level() - 0.9)));
    return List.of(
        marginal.name() + (marginal.constant() ? " (fixed by the prior)" : ""),
        Text.number(100 * ninety.observed()) + " %",
        Text.number(marginal.error()) + " " + marginal.unit(),
        Text.number(marginal.spread()) + " " + marginal.unit(),
        marginal.passed() ? "yes" : "no");
  }

  private static Picture ranks(Marginal marginal) {
    int bins = marginal.ranks().size();
    double[] edges = IntStream.rangeClosed(0, bins).mapToDouble(i -> i / (double) bins).toArray();
    return new Chart("Rank of the truth: " + marginal.name())
        .axes("rank among the samples", "share")
        .bars("", edges, of(marginal.ranks(), share -> share))
        .reference("right", 0, 1.0 / bins, 1, 1.0 / bins)
        .picture("ranks", "Flat is right. A U means overconfidence, and a slope a bias.");
  }

  private static Chart diagonal(String title) {
    return new Chart(title)
        .axes("credibility", "share of truths inside")
        .reference("right", 0, 0, 1, 1);
  }

  private static Chart line(Chart chart, String label, List<Coverage> points) {
    return chart.line(label, of(points, Coverage::level), of(points, Coverage::observed));
  }

  private static <T> double[] of(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }
}
