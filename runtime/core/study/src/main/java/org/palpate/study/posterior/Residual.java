package org.palpate.study.posterior;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.SolveException;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.study.Text;
import org.palpate.study.dataset.Scanner;
import org.palpate.study.dataset.Specimens;
import org.palpate.study.encoding.Moments;
import org.palpate.study.encoding.ScanInvariance;
import org.palpate.study.file.Study;
import org.palpate.study.normalization.Normalization;
import org.palpate.study.result.Findings;

/** Runs posterior samples back through the forward model, to see whether they explain the scan. */
public final class Residual {
  /** How many samples are solved. */
  static final int SOLVES = 5;

  private static final int NOISE_DRAWS = 25;
  // Samples are not exact, so their predictions miss by a little more than the noise.
  private static final double TOLERANCE = 1.15;

  private Residual() {}

  static void measure(
      Study study, Normalization scales, Field scan, List<JointSample> samples, Findings findings)
      throws IOException, InterruptedException {
    List<Field> predictions = predict(study, samples, scan.spec(), findings);
    if (predictions.isEmpty()) {
      return;
    }
    Scanner anyNoise = scales.scanner(study);
    ScanInvariance invariance = scales.invariance();
    double load = invariance.reduce(scan).load();
    Moments average = new Moments(scan.size());
    double closest = Double.POSITIVE_INFINITY;
    DoubleSummaryStatistics noise = new DoubleSummaryStatistics();
    for (int k = 0; k < predictions.size(); k++) {
      Field predicted = predictions.get(k);
      Scanner scanner = anyNoise.at(samples.get(k).parameters());
      Field expected = scanner.beforeNoise(predicted);
      double[] missed = difference(scan, expected, invariance, load);
      average.add(missed);
      closest = Math.min(closest, rootMeanSquare(missed));
      for (int i = 0; i < NOISE_DRAWS; i++) {
        Field noisy =
            scanner.scan(predicted, Seeds.random(study.seed(), "residual", noise.getCount()));
        noise.accept(rootMeanSquare(difference(noisy, expected, invariance, load)));
      }
    }
    findings.residual =
        Field.generate(
            scan.spec().withKind(FieldSpec.Kind.LINEAR),
            i -> average.count(i) == 0 ? Double.NaN : average.mean(i));
    findings.figures.put("residualRms", closest);
    findings.figures.put("noiseRms", noise.getAverage());
    String comparison =
        "Through the forward model, the best of %d samples misses the scan by %s (root mean square), where noise alone gives %s %s."
            .formatted(
                predictions.size(),
                Text.number(closest),
                Text.number(noise.getAverage()),
                scan.spec().unit());
    if (noise.getMax() > 0 && closest > TOLERANCE * noise.getMax()) {
      findings.warnings.add(
          comparison
              + " The samples do not explain the scan: check the loads, the noise and the prior.");
    } else {
      findings.notes.add(comparison);
    }
  }

  private static List<Field> predict(
      Study study, List<JointSample> samples, FieldSpec expected, Findings findings)
      throws IOException, InterruptedException {
    List<Field> predictions = new ArrayList<>();
    try (Specimens specimens = new Specimens(study.simulated(), study.seed(), Specimens.DATASET)) {
      for (JointSample sample : samples) {
        Draw draw = specimens.drawWith(sample.field(), 0);
        Map<String, Double> own = new HashMap<>(sample.parameters());
        own.keySet().retainAll(draw.parameters().keySet());
        predictions.add(specimens.solve(Specimens.with(draw, own)));
      }
    } catch (SolveException e) {
      findings.warnings.add("The forward model failed on a posterior sample: " + e.getMessage());
    }
    if (!predictions.isEmpty()
        && !Arrays.equals(predictions.get(0).spec().shape(), expected.shape())) {
      throw new InputException(
          study.file() + ": its measurements have another shape than the model's scans");
    }
    return predictions;
  }

  /** The difference in what the model sees of both, at the size and the sign of the scan's load. */
  private static double[] difference(
      Field scan, Field predicted, ScanInvariance invariance, double load) {
    Field alike =
        Field.generate(
            predicted.spec(), i -> Double.isNaN(scan.get(i)) ? Double.NaN : predicted.get(i));
    return Arrays.stream(difference(invariance.apply(scan), invariance.apply(alike)))
        .map(gap -> load * gap)
        .toArray();
  }

  /** The scan minus a prediction; for phases, the short way round. */
  public static double[] difference(Field scan, Field predicted) {
    boolean wraps = scan.spec().kind() == FieldSpec.Kind.PHASE;
    return IntStream.range(0, scan.size())
        .mapToDouble(i -> scan.get(i) - predicted.get(i))
        .map(gap -> wraps ? Math.IEEEremainder(gap, 2 * Math.PI) : gap)
        .toArray();
  }

  /** The root mean square of the values that are not NaN. */
  public static double rootMeanSquare(double[] values) {
    return Math.sqrt(
        Arrays.stream(values).filter(v -> !Double.isNaN(v)).map(v -> v * v).average().orElse(0));
  }
}
