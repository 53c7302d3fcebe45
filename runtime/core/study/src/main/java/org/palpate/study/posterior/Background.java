package org.palpate.study.posterior;

import java.util.function.Consumer;
import org.palpate.formats.Amount;
import org.palpate.study.anysize.WindowSamples;

/** What turns a map of ratios into one of Young's modulus. */
public sealed interface Background permits Background.Stated, PlateLoad {
  /** The unit of the modulus. */
  String unit();

  /**
   * The background's modulus in each sample.
   *
   * @param warnings takes the reasons to doubt it
   * @throws org.palpate.api.InputException when the scan does not allow it to be found
   */
  double[] moduli(WindowSamples samples, Consumer<String> warnings, Consumer<String> notes);

  /** The user knows the background's modulus. */
  record Stated(Amount modulus) implements Background {
    @Override
    public String unit() {
      return modulus.unit();
    }

    @Override
    public double[] moduli(
        WindowSamples samples, Consumer<String> warnings, Consumer<String> notes) {
      return samples.logRatios().stream().mapToDouble(sample -> modulus.value()).toArray();
    }
  }
}
