package org.palpate.study.anysize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.palpate.api.Medians;
import org.palpate.api.Smoothing;

/**
 * What the network sees of a scan: maps of its strain over the usual strain. The unit, and the
 * load's size and sign, drop out. An even strain gives 0, and so does a cell that was not measured.
 *
 * <p>Trained weights depend on every number here. A change needs a new {@link #VERSION}, and this
 * one must stay for the models that name it.
 */
final class StrainView {
  static final int VERSION = 1;

  private final List<double[]> maps = new ArrayList<>();
  private final int pixels;

  private StrainView(int pixels) {
    this.pixels = pixels;
  }

  /** The number of maps for a scan of so many components. */
  static int channels(int components) {
    return components == 2 ? 14 : 6;
  }

  static List<double[]> of(Strain strain) {
    double[][] raw = strain.components;
    double[] usual = strain.usual;
    // Without a usual direction, as under bending, the cells' own sizes give the scale.
    double size = Math.max(strain.size(), 0.4 * Medians.of(Strain.sizes(raw)));
    double gain = size > 0 ? Math.copySign(1 / size, usual[strain.isTensor() ? Strain.YY : 0]) : 0;
    double[][] smooth = strain.smoothed(1.2, 5 * size);
    StrainView view = new StrainView(raw[0].length);
    view.add(i -> Double.isNaN(raw[0][i]) ? 0 : 1);
    for (int c = 0; c < raw.length; c++) {
      double[] sharp = raw[c];
      double[] soft = smooth[c];
      double middle = usual[c];
      view.add(i -> compressed(4 * gain * (sharp[i] - middle)));
      view.add(i -> compressed(6 * gain * (soft[i] - middle)));
    }
    double[] missed = new double[view.pixels];
    Arrays.setAll(missed, i -> roughness(raw, smooth, i, gain));
    double[] noise =
        new Smoothing(missed, strain.grid.rows(), strain.grid.columns(), 1.2).apply(missed);
    view.add(i -> 0.5 * Math.log(8 * noise[i] + 0.03));
    if (strain.isTensor()) {
      view.addTensorMaps(strain, smooth, gain);
    } else {
      double[] broad = strain.smoothed(2.5, 3 * size)[0];
      view.add(i -> compressed(12 * gain * smooth[0][i]) - compressed(12));
      view.add(i -> compressed(12 * gain * broad[i]) - compressed(12));
    }
    return view.maps;
  }

  /** Stiff bodies differ by strains near 0, so some maps are finest there. */
  private void addTensorMaps(Strain strain, double[][] smooth, double gain) {
    double[][] raw = strain.components;
    double xx = gain * strain.usual[Strain.XX];
    double yy = gain * strain.usual[Strain.YY];
    double xy = gain * strain.usual[Strain.XY];
    double[] sharpSizes = Strain.sizes(raw);
    double[] softSizes = Strain.sizes(smooth);
    add(i -> compressed(4 * gain * strain.turns[i]));
    add(i -> Math.log(Math.abs(gain) * sharpSizes[i] + 0.01));
    add(i -> Math.log(Math.abs(gain) * softSizes[i] + 0.01));
    add(
        i ->
            compressed(
                    12
                        * gain
                        * (xx * raw[Strain.XX][i]
                            + yy * raw[Strain.YY][i]
                            + 2 * xy * raw[Strain.XY][i]))
                - compressed(12));
    add(i -> Double.isNaN(raw[0][i]) ? 0 : 2 * xx + 0.5);
    add(i -> Double.isNaN(raw[0][i]) ? 0 : 2 * xy);
  }

  private void add(IntToDoubleFunction value) {
    double[] map = new double[pixels];
    for (int i = 0; i < pixels; i++) {
      double seen = value.applyAsDouble(i);
      map[i] = Double.isFinite(seen) ? seen : 0;
    }
    maps.add(map);
  }

  private static double roughness(double[][] raw, double[][] smooth, int at, double gain) {
    double sum = 0;
    for (int c = 0; c < raw.length; c++) {
      sum += Math.abs(gain * (raw[c][at] - smooth[c][at]));
    }
    return sum > 5 * raw.length ? 5 : sum / raw.length;
  }

  /** Linear near 0 and logarithmic beyond 1, up to a bound, so that wild values do no harm. */
  private static double compressed(double value) {
    double size = Math.abs(value);
    return Math.copySign(Math.log(1 + (size > 100 ? 100 : size)), value);
  }
}
