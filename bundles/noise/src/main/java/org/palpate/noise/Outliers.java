package org.palpate.noise;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.Measurements;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/**
 * Throws a few values far off. It has no likelihood, since the other values stay exact and so have
 * no density.
 */
@Component
public final class Outliers implements NoiseModel {
  static final Setting<Distribution> SHARE =
      Setting.distribution("share", "The chance that a value is an outlier").atLeast(0).atMost(1);

  @Override
  public String type() {
    return "outliers";
  }

  @Override
  public String description() {
    return "Large normal errors in a few values";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SHARE, Levels.SIGMA, Levels.RELATIVE);
  }

  @Override
  public Noise configure(Settings settings, Measurements measurements) {
    Distribution share = settings.get(SHARE);
    Levels levels = Levels.of(settings, measurements);
    return (clean, random) -> {
      double chance = share.sample(random);
      IntToDoubleFunction sigma = levels.sample(random);
      double[] values = clean.values();
      for (int i = 0; i < values.length; i++) {
        if (random.nextDouble() < chance) {
          values[i] += sigma.applyAsDouble(i) * random.nextGaussian();
        }
      }
      return Scans.of(clean.spec(), values);
    };
  }
}
