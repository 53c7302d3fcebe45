package org.palpate.study.posterior;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.Limits;
import org.palpate.api.Settings;
import org.palpate.formats.ResultFormat;
import org.palpate.study.file.Keys;
import org.palpate.study.model.Model;
import org.palpate.study.normalization.Normalization;

/**
 * How to answer scans.
 *
 * @param count samples for each scan; null for the study's
 * @param seed null for 1
 * @param steps denoising steps; null for the study's, or else the model's own
 * @param habits values of {@link FolderHabits#SETTINGS} and of {@link ResultOptions#SETTINGS}
 * @param formats further formats for the mean and the standard deviation
 */
public record Request(
    @Nullable Integer count,
    @Nullable Long seed,
    @Nullable Integer steps,
    Settings habits,
    List<ResultFormat> formats) {
  /** Every default. */
  public static final Request DEFAULT = new Request(null, null, null, Settings.empty(), List.of());

  /** Refuses numbers out of range. */
  public Request {
    require("count", count, Keys.SAMPLES.limits());
    require("steps", steps, Keys.SAMPLER_STEPS.limits());
    formats = List.copyOf(formats);
  }

  /** The seed that was asked for, or else 1. */
  public long seedOrDefault() {
    return seed == null ? 1 : seed;
  }

  /** The number of samples that was asked for, or else that of the model's study. */
  public int countFor(Model model) {
    return Objects.requireNonNullElse(count, model.study().sample().get(Keys.SAMPLES));
  }

  int stepsFor(Model model) {
    Normalization scales = model.normalization();
    return scales
        .namedRecipe()
        .constants()
        .stepsFor(Objects.requireNonNullElse(steps, scales.samplerSteps(model.study().sample())));
  }

  private static void require(String name, @Nullable Integer value, Limits limits) {
    if (value != null && !limits.contains(value)) {
      throw new InputException("--" + name + " must be " + limits.describe() + ", not " + value);
    }
  }
}
