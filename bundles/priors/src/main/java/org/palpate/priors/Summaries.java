package org.palpate.priors;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Quantity;

/** The quantities of a field about whose structure nothing is known. */
final class Summaries {
  private static final int MOST_ENTRIES = 32;

  private Summaries() {}

  /**
   * A short vector's entries; otherwise the mean, spread and range, of each channel of an image.
   */
  static List<Quantity> of(FieldSpec spec) {
    int channels = spec.channels().size();
    if (spec.grid() == null && channels <= MOST_ENTRIES) {
      return entries(spec);
    }
    if (spec.kind() == FieldSpec.Kind.PHASE) {
      return List.of();
    }
    if (spec.grid() == null || channels == 1) {
      return statistics("", spec.unit(), 0, spec.size());
    }
    List<Quantity> all = new ArrayList<>();
    for (int channel = 0; channel < channels; channel++) {
      String prefix = spec.channels().get(channel) + " ";
      all.addAll(statistics(prefix, spec.unit(), channel * spec.pixels(), spec.pixels()));
    }
    return List.copyOf(all);
  }

  /** Each entry of a vector, under its name. */
  static List<Quantity> entries(FieldSpec spec) {
    return IntStream.range(0, spec.channels().size())
        .mapToObj(i -> new Quantity(spec.channels().get(i), spec.unit(), x -> x.get(i)))
        .toList();
  }

  /** Adds a quantity that is a multiple of a setting, if that setting is a constant. */
  static void putIfConstant(
      Map<String, Double> fixed, String name, Distribution setting, double factor) {
    if (setting.isConstant()) {
      fixed.put(name, factor * setting.quantile(0));
    }
  }

  private static List<Quantity> statistics(String prefix, String unit, int start, int count) {
    Function<Field, Statistics> of = new CachedAnalysis<>(x -> Statistics.of(x, start, count));
    return List.of(
        new Quantity(prefix + "mean", unit, x -> of.apply(x).mean()),
        new Quantity(prefix + "sd", unit, x -> of.apply(x).sd()),
        new Quantity(prefix + "minimum", unit, x -> of.apply(x).minimum()),
        new Quantity(prefix + "maximum", unit, x -> of.apply(x).maximum()));
  }

  private record Statistics(double mean, double sd, double minimum, double maximum) {
    static Statistics of(Field field, int start, int count) {
      DoubleSummaryStatistics all = new DoubleSummaryStatistics();
      for (int i = start; i < start + count; i++) {
        all.accept(field.get(i));
      }
      double mean = all.getAverage();
      double squares = 0;
      for (int i = start; i < start + count; i++) {
        squares += (field.get(i) - mean) * (field.get(i) - mean);
      }
      return new Statistics(mean, Math.sqrt(squares / count), all.getMin(), all.getMax());
    }
  }
}
