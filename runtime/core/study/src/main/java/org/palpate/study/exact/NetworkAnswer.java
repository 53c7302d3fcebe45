package org.palpate.study.exact;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.study.dataset.Values;
import org.palpate.study.encoding.Moments;
import org.palpate.study.posterior.ExactFigures;
import org.palpate.study.posterior.KnownValues;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.ScanToAnswer;

/** The mean and the standard deviation that a model's network gives for a scan. */
public record NetworkAnswer(Field mean, Field std) {
  // Enough to tell the mean to a fourteenth of a standard deviation.
  private static final int MOST_SAMPLES = 200;

  /** Samples the network; empty if it overflows on this scan. */
  public static Optional<NetworkAnswer> of(Posterior posterior, ScanToAnswer scan, Request request)
      throws IOException, InterruptedException {
    FieldSpec spec = posterior.model().normalization().field().spec();
    int count = Math.max(2, Math.min(MOST_SAMPLES, request.countFor(posterior.model())));
    Moments moments = new Moments(spec.size());
    boolean[] overflows = {false};
    posterior.sample(
        scan.scan(),
        KnownValues.byKey(
            scan.file().toString(), posterior.model().normalization().numbers(), scan.numbers()),
        new Request(count, request.seed(), request.steps(), request.habits(), List.of()),
        sample -> {
          overflows[0] |= Values.fault(sample.field(), false) != null;
          moments.add(sample.field().values());
        });
    return overflows[0]
        ? Optional.empty()
        : Optional.of(
            new NetworkAnswer(
                Field.generate(spec, moments::mean),
                Field.generate(spec, i -> Math.sqrt(moments.variance(i)))));
  }

  /** Channels may differ in size and unit, so the ratios are taken for each and then averaged. */
  ExactFigures.NetworkError against(Field exactMean, Field exactStd) {
    int pixels = mean.spec().pixels();
    DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
    DoubleSummaryStatistics spreads = new DoubleSummaryStatistics();
    for (int start = 0; start < mean.size(); start += pixels) {
      double missed = 0;
      double variance = 0;
      double exactVariance = 0;
      for (int i = start; i < start + pixels; i++) {
        missed += Math.pow(mean.get(i) - exactMean.get(i), 2);
        variance += Math.pow(std.get(i), 2);
        exactVariance += Math.pow(exactStd.get(i), 2);
      }
      if (exactVariance > 1e-12 * (missed + variance)) {
        distances.accept(missed / exactVariance);
        spreads.accept(variance / exactVariance);
      }
    }
    boolean known = distances.getCount() > 0;
    return new ExactFigures.NetworkError(
        rmse(mean, exactMean),
        rmse(std, exactStd),
        known ? Math.sqrt(distances.getAverage()) : null,
        known ? Math.sqrt(spreads.getAverage()) : null);
  }

  private static double rmse(Field a, Field b) {
    return MathArrays.distance(a.values(), b.values()) / Math.sqrt(a.size());
  }
}
