package org.palpate.study.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.util.ResizableDoubleArray;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Quantity;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.report.PosteriorPictures;
import org.palpate.study.encoding.Moments;
import org.palpate.study.posterior.Summary;

/** Keeps the moments and the quantities of posterior samples, and the first few samples to show. */
public final class SampleStatistics {

  private static final double LEVEL = 0.9;

  private final FieldSpec spec;
  private final Moments moments;
  private final List<Quantity> quantities;
  private final Function<Quantity, IntervalCorrection> corrections;
  private final List<ResizableDoubleArray> values = new ArrayList<>();
  private final List<Field> first = new ArrayList<>();

  SampleStatistics(
      FieldSpec spec,
      List<Quantity> quantities,
      Function<Quantity, IntervalCorrection> corrections) {
    this.corrections = corrections;
    this.spec = spec;
    this.quantities = quantities;
    moments = new Moments(spec.size());
    for (int i = 0; i < quantities.size(); i++) {
      values.add(new ResizableDoubleArray());
    }
  }

  void add(Field sample) {
    moments.add(sample.values());
    if (first.size() < PosteriorPictures.samplesShown(spec)) {
      first.add(sample);
    }
    for (int i = 0; i < quantities.size(); i++) {
      values.get(i).addElement(quantities.get(i).measure().applyAsDouble(sample));
    }
  }

  public Field mean() {
    return Field.generate(spec, moments::mean);
  }

  public Field std() {
    return Field.generate(spec, i -> Math.sqrt(moments.variance(i)));
  }

  public List<Field> first() {
    return List.copyOf(first);
  }

  /** The quantities that any sample had. */
  Map<String, Summary.Estimate> estimates(@Nullable Field truth) {
    Map<String, Summary.Estimate> estimates = new LinkedHashMap<>();
    for (int i = 0; i < quantities.size(); i++) {
      Quantity quantity = quantities.get(i);
      double[] seen = corrections.apply(quantity).apply(values.get(i).getElements());
      double actual = truth == null ? Double.NaN : quantity.measure().applyAsDouble(truth);
      if (seen.length > 0) {
        estimates.put(quantity.name(), estimate(quantity.unit(), seen, actual));
      }
    }
    return estimates;
  }

  /** The estimate from at least one value; {@code truth} is NaN where it is not known. */
  public static Summary.Estimate estimate(String unit, double[] values, double truth) {
    DescriptiveStatistics seen = new DescriptiveStatistics(values);
    seen.setPercentileImpl(new Percentile().withEstimationType(Percentile.EstimationType.R_8));
    return new Summary.Estimate(
        unit,
        seen.getMean(),
        seen.getStandardDeviation(),
        seen.getPercentile(50),
        LEVEL,
        seen.getPercentile(50 - 50 * LEVEL),
        seen.getPercentile(50 + 50 * LEVEL),
        (int) seen.getN(),
        Double.isFinite(truth) ? truth : null);
  }
}
