package org.palpate.report;

import java.util.List;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/** Plain vectors: a short one entry by entry, and a long one as a curve. */
final class VectorPanels {
  private static final int LONGEST_LIST = 16;
  private static final int MOST_TICKS = 200;
  private static final int MOST_CURVES = 4;

  private VectorPanels() {}

  static Panel values(String title, Field vector) {
    return vector.size() <= LONGEST_LIST
        ? new BarsPanel(title, vector)
        : chart(title, vector).line("", entries(vector), vector.values()).panel();
  }

  static Panel posterior(String title, PosteriorView view, List<Field> samples) {
    Field mean = view.mean();
    Field truth = view.truth();
    if (mean.size() <= LONGEST_LIST) {
      return new IntervalsPanel(
          title, mean, view.std(), truth, samples.stream().limit(MOST_TICKS).toList());
    }
    double[] entries = entries(mean);
    Chart chart =
        chart(title, mean)
            .line("mean", entries, mean.values())
            .band("± 2 std", entries, shifted(view, -2), shifted(view, 2));
    if (truth != null) {
      chart.line("truth", entries, truth.values());
    }
    for (int i = 0; i < Math.min(MOST_CURVES, samples.size()); i++) {
      chart.line("sample " + (i + 1), entries, samples.get(i).values());
    }
    return chart.panel();
  }

  private static Chart chart(String title, Field vector) {
    Chart chart = new Chart(title).axes("entry", Numerals.labelled("value", vector.spec().unit()));
    return vector.spec().kind() == FieldSpec.Kind.LOG ? chart.logY() : chart;
  }

  private static double[] entries(Field vector) {
    return IntStream.rangeClosed(1, vector.size()).asDoubleStream().toArray();
  }

  private static double[] shifted(PosteriorView view, double stds) {
    return IntStream.range(0, view.mean().size())
        .mapToDouble(i -> view.mean().get(i) + stds * view.std().get(i))
        .toArray();
  }
}
