package org.palpate.noise;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.palpate.api.Distribution;
import org.palpate.api.FieldSpec;
import org.palpate.api.Measurements;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/**
 * The noise levels of a scan: one for all its values, or one for each channel. Each entry of a
 * vector is a channel.
 *
 * @param run how many consecutive values share a level
 */
record Levels(List<Level> each, int run) {
  static final Setting<List<Distribution>> SIGMA =
      Setting.perChannel("sigma", "The standard deviation, in the measurement's unit")
          .atLeast(0)
          .optional();
  static final Setting<List<Distribution>> RELATIVE =
      Setting.perChannel(
              "relative", "The standard deviation as a share of the dataset's largest value")
          .atLeast(0)
          .optional();

  /** The levels that exactly one of the two settings gives. */
  static Levels of(Settings settings, Measurements measurements) {
    boolean absolute = settings.find(SIGMA).isPresent();
    if (absolute == settings.find(RELATIVE).isPresent()) {
      throw absolute
          ? RELATIVE.invalid("cannot be given with sigma: keep one of them")
          : SIGMA.invalid("is missing: give either sigma or relative");
    }
    return absolute
        ? of(settings, SIGMA, 1, measurements.spec())
        : of(settings, RELATIVE, measurements.largest(), measurements.spec());
  }

  /** The levels of one setting, each multiplied by {@code scale}. */
  static Levels of(
      Settings settings, Setting<List<Distribution>> setting, double scale, FieldSpec spec) {
    List<Distribution> given = settings.get(setting);
    int channels = spec.channels().size();
    if (given.size() != 1 && given.size() != channels) {
      throw setting.invalid(
          "lists %d levels, but the measurement has %d %s. Give one level, or one for each; a range is written {uniform: [min, max]}"
              .formatted(
                  given.size(),
                  channels,
                  spec.grid() == null
                      ? (channels == 1 ? "entry" : "entries")
                      : (channels == 1 ? "channel" : "channels")));
    }
    return new Levels(
        given.stream().map(level -> new Level(level, scale)).toList(), spec.size() / given.size());
  }

  /** Draws one scan's levels, and returns the level at each index of the scan. */
  IntToDoubleFunction sample(RandomGenerator random) {
    double[] drawn = each.stream().mapToDouble(level -> level.sample(random)).toArray();
    return drawn.length == 1 ? index -> drawn[0] : index -> drawn[index / run];
  }

  /** The density of normal residuals at each level, if all levels have one. */
  Optional<List<GaussianEvidence>> evidence() {
    return each.stream().allMatch(Level::hasDensity)
        ? Optional.of(each.stream().map(level -> new GaussianEvidence(level, run)).toList())
        : Optional.empty();
  }
}
