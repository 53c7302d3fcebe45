package org.palpate.noise;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Measurements;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** Hides pixels, as a scanner does where it loses track. */
@Component
public final class MissingValues implements NoiseModel {
  enum Direction {
    ROWS,
    COLUMNS,
    EITHER
  }

  static final Setting<Distribution> PATCHES = share("patches", "in square patches");
  static final Setting<Distribution> LINES = share("lines", "in whole lines");
  static final Setting<Distribution> POINTS = share("points", "one by one");
  static final Setting<Distribution> PATCH_SIZE =
      Setting.distribution("patch-size", "The side of a patch")
          .unit("pixels")
          .atLeast(1)
          .orElse(Distribution.constant(8));
  static final Setting<Direction> LINE_DIRECTION =
      Setting.choice("line-direction", "Which lines a scan loses", Direction.class)
          .orElse(Direction.ROWS);

  @Override
  public String type() {
    return "missing";
  }

  @Override
  public String description() {
    return "Patches, lines or points that are not measured";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(PATCHES, LINES, POINTS, PATCH_SIZE, LINE_DIRECTION);
  }

  @Override
  public Noise configure(Settings settings, Measurements measurements) {
    List<Setting<Distribution>> used =
        Stream.of(PATCHES, LINES, POINTS).filter(way -> settings.get(way).quantile(1) > 0).toList();
    if (used.isEmpty()) {
      throw new InputException(
          "missing hides nothing: give patches, lines or points a share above 0");
    }
    if (measurements.spec().grid() == null && !used.get(0).equals(POINTS)) {
      throw used.get(0).invalid("needs an image, but the measurement is a vector: use points");
    }
    if (used.stream().mapToDouble(way -> settings.get(way).quantile(1)).sum() >= 1) {
      throw used.get(used.size() - 1)
          .invalid("can hide every pixel: patches, lines and points must add up to less than 1");
    }
    return new Hidden(settings);
  }

  private static Setting<Distribution> share(String name, String how) {
    return Setting.distribution(name, "The share of all pixels hidden " + how)
        .atLeast(0)
        .below(1)
        .orElse(Distribution.constant(0));
  }

  private record Hidden(Settings settings) implements Noise {
    @Override
    public Field apply(Field clean, RandomGenerator random) {
      FieldSpec spec = clean.spec();
      Mask mask =
          spec.grid() == null
              ? new Mask(1, spec.size(), random)
              : new Mask(spec.rows(), spec.columns(), random);
      Direction direction = settings.get(LINE_DIRECTION);
      boolean rows =
          direction == Direction.EITHER ? random.nextBoolean() : direction == Direction.ROWS;
      mask.hideLines(settings.get(LINES).sample(random), rows);
      mask.hidePatches(
          settings.get(PATCHES).sample(random), settings.get(PATCH_SIZE).sample(random));
      mask.hidePoints(settings.get(POINTS).sample(random));
      return Field.of(spec, mask.applyTo(clean.values()));
    }

    @Override
    public boolean onlyHides() {
      return true;
    }
  }
}
