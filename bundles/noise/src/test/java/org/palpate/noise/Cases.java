package org.palpate.noise;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Measurements;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** What the tests of noise share. */
final class Cases {
  /** A pixel is 0.1 wide and 0.2 high. */
  static final FieldSpec IMAGE =
      FieldSpec.image(new Grid(50, 60, 6, 10, "mm", Grid.Site.CELLS), "mm", "u");

  static final FieldSpec VECTOR = FieldSpec.vector(List.of("a", "b", "c", "d"), "");

  private Cases() {}

  static Settings given(Setting<Distribution> setting, double value) {
    return Settings.empty().with(setting, Distribution.constant(value));
  }

  static Settings levels(Setting<List<Distribution>> setting, double... values) {
    return Settings.empty()
        .with(setting, Arrays.stream(values).mapToObj(Distribution::constant).toList());
  }

  /** The noise for a dataset whose largest value is 4. */
  static NoiseModel.Noise noise(NoiseModel model, Settings settings, FieldSpec spec) {
    return model.configure(settings, new Measurements(spec, 4));
  }

  static Field filled(FieldSpec spec, double value) {
    return Field.generate(spec, i -> value);
  }

  static double rms(Field field) {
    return Math.sqrt(StatUtils.sumSq(field.values()) / field.size());
  }
}
