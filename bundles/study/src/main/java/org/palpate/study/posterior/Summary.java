package org.palpate.study.posterior;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.study.Progress;
import org.palpate.study.store.Format;

/**
 * A result's {@code summary.json}.
 *
 * @param model the model's name
 * @param modelId tells one training from another; empty for a reference posterior
 * @param warnings reasons not to trust the answer; empty when all is well
 * @param notes conversions that were made, and other things worth knowing
 * @param figures further numbers, such as the effective sample size
 * @param files the result's other files
 */
public record Summary(
    String model,
    String modelId,
    String scan,
    long seed,
    int count,
    Map<String, Estimate> quantities,
    List<String> warnings,
    List<String> notes,
    Map<String, Double> figures,
    List<String> files) {
  /** The file's name. A result's folder is whole once it holds this. */
  public static final String FILE = "summary.json";

  /** The key of the number of denoising steps among the figures. */
  public static final String STEPS = "steps";

  public static final Format<Summary> FORMAT = new Format<>("palpate-summary", 1, Summary.class);

  /** Passes on the notes and the warnings, under the result's name. */
  public void tell(String name, Progress progress) {
    notes.forEach(note -> progress.say(name + ": " + note));
    warnings.forEach(warning -> progress.warn(name + ": " + warning));
  }

  /**
   * A quantity's posterior.
   *
   * @param low with {@code high}, the central credible interval that holds {@code level}
   * @param samples how many samples had this quantity
   */
  public record Estimate(
      String unit,
      double mean,
      double std,
      double median,
      double level,
      double low,
      double high,
      int samples,
      @Nullable Double truth) {}
}
