package org.palpate.noise;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.Grid;
import org.palpate.api.Measurements;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** Smooths each channel with a Gaussian, as a scanner of limited resolution does. */
@Component
public final class Blur implements NoiseModel {
  static final Setting<Distribution> PIXELS =
      Setting.distribution("pixels", "The Gaussian's standard deviation, in pixels")
          .atLeast(0)
          .optional();
  static final Setting<Distribution> LENGTH =
      Setting.distribution("length", "The Gaussian's standard deviation, as a length")
          .unit("length-unit")
          .atLeast(0)
          .optional();

  @Override
  public String type() {
    return "blur";
  }

  @Override
  public String description() {
    return "A Gaussian blur of each channel";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(PIXELS, LENGTH);
  }

  @Override
  public Noise configure(Settings settings, Measurements measurements) {
    boolean inPixels = settings.find(PIXELS).isPresent();
    if (inPixels == settings.find(LENGTH).isPresent()) {
      throw inPixels
          ? LENGTH.invalid("cannot be given with pixels: keep one of them")
          : PIXELS.invalid("is missing: give either pixels or length");
    }
    Grid grid = measurements.spec().requireGrid();
    Distribution width = settings.get(inPixels ? PIXELS : LENGTH);
    if (width.isConstant()) {
      return Fixed.of(grid, width.quantile(0.5), inPixels);
    }
    return (clean, random) -> Fixed.of(grid, width.sample(random), inPixels).apply(clean, random);
  }

  private record Fixed(Grid grid, BlurKernel down, BlurKernel across) implements Noise {
    static Fixed of(Grid grid, double width, boolean inPixels) {
      return new Fixed(
          grid,
          new BlurKernel(grid.rows(), inPixels ? width : width / grid.rowSpacing(), grid.at()),
          new BlurKernel(
              grid.columns(), inPixels ? width : width / grid.columnSpacing(), grid.at()));
    }

    @Override
    public boolean isDeterministic() {
      return true;
    }

    @Override
    public Field apply(Field clean, RandomGenerator random) {
      double[] values = clean.values();
      boolean phase = Scans.isPhase(clean.spec());
      if (!phase && !hasHoles(values)) {
        return Field.of(clean.spec(), smooth(values));
      }
      // Both are ratios, in which the weight that the holes lack cancels.
      double[] above = smooth(measured(values, phase ? Math::sin : value -> value));
      double[] below = smooth(measured(values, phase ? Math::cos : value -> 1));
      for (int i = 0; i < values.length; i++) {
        if (!Double.isNaN(values[i])) {
          values[i] = phase ? Math.atan2(above[i], below[i]) : above[i] / below[i];
        }
      }
      return Scans.of(clean.spec(), values);
    }

    /** Blurs in place, in the single precision of a dataset, and all channels side by side. */
    private double[] smooth(double[] values) {
      int rows = grid.rows();
      int columns = grid.columns();
      int channels = values.length / grid.pixels();
      float[][] byRow = new float[rows][channels * columns];
      for (int line = 0; line < channels * rows; line++) {
        float[] row = byRow[line % rows];
        int start = line / rows * columns;
        for (int column = 0; column < columns; column++) {
          row[start + column] = (float) values[line * columns + column];
        }
      }
      float[][] byColumn = new float[columns][channels * rows];
      float[] sum = new float[channels * columns];
      for (int row = 0; row < rows; row++) {
        down.blur(byRow, row, sum);
        for (int channel = 0; channel < channels; channel++) {
          for (int column = 0; column < columns; column++) {
            byColumn[column][channel * rows + row] = sum[channel * columns + column];
          }
        }
      }
      sum = new float[channels * rows];
      for (int column = 0; column < columns; column++) {
        across.blur(byColumn, column, sum);
        for (int line = 0; line < sum.length; line++) {
          values[line * columns + column] = sum[line];
        }
      }
      return values;
    }
  }

  private static boolean hasHoles(double[] values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  private static double[] measured(double[] values, DoubleUnaryOperator part) {
    double[] parts = new double[values.length];
    Arrays.setAll(parts, i -> Double.isNaN(values[i]) ? 0 : part.applyAsDouble(values[i]));
    return parts;
  }
}
