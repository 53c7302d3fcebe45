package org.palpate.formats.scan;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.Placement;
import org.palpate.formats.array.ArrayView;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Arrangement;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;
import org.palpate.formats.points.PointTable;

/**
 * Puts a scan's images on the grid of a model: by their coordinates if they have any, and otherwise
 * pixel for pixel.
 */
public final class OnModelGrid {
  private final FieldSpec expected;
  private final Settings habits;
  private final Contents contents;
  private final ChosenScan chosen;

  public OnModelGrid(ChosenScan chosen, FieldSpec expected, Settings habits, Contents contents) {
    this.chosen = chosen;
    this.expected = expected;
    this.habits = habits;
    this.contents = contents;
  }

  /**
   * The images of a table of scattered points, interpolated straight to the model's pixels; empty
   * for any other file.
   */
  public Optional<NumericArray> scattered() throws IOException {
    PointTable table = PointTable.of(contents).filter(PointTable::isScattered).orElse(null);
    Grid grid = expected.grid();
    if (table == null || grid == null) {
      return Optional.empty();
    }
    int[] shape = Arrangement.planar(habits).shapeAfter(chosen.array().shape);
    Placement own = arranged(chosen.coordinates().orElseThrow()).placement();
    Optional<ModelFit> fit = fit(shape, grid, false);
    fit.ifPresent(
        found -> contents.note("placed the scan by its coordinates: it " + found.sizes()));
    Placement pixels =
        fit.orElseGet(() -> ModelFit.stretching(own.down().count(), own.across().count(), grid))
            .pixelsIn(own);
    double[] values = table.images(chosen.array().name, table.direction(), pixels, false);
    ArrayView view =
        new ArrayView(
            new int[] {
              table.sources(chosen.array().name).size(), pixels.y().count(), pixels.x().count()
            },
            values);
    if (pixels.transposed()) {
      view.move(2, 1);
    }
    return Optional.of(Arrangement.choosing(habits).apply(view.copy(), contents::note));
  }

  /**
   * An array in the model's shape.
   *
   * @param split true when its first axis holds the real and the imaginary parts
   */
  public NumericArray fitted(NumericArray array, boolean split) throws BadFile {
    int[] shape = Shapes.squeezed(array.shape());
    Grid grid = expected.grid();
    if (split && shape.length == (grid == null ? 2 : 4) && shape[0] == 2) {
      // Complex channels become twice as many real ones.
      shape = Shapes.rest(shape);
      shape[0] *= 2;
    }
    int channels = expected.channels().size();
    boolean images = channels == 1 ? shape.length == 2 : shape.length == 3 && shape[0] == channels;
    boolean sameShape = Arrays.equals(shape, Shapes.squeezed(expected.shape()));
    if (grid == null || !images) {
      if (sameShape) {
        return array;
      }
      throw ShapeMismatch.of(shape, split, expected, contents.notes());
    }
    Optional<ModelFit> fit =
        PointTable.of(contents).filter(PointTable::isScattered).isPresent()
            ? Optional.empty()
            : fit(shape, grid, true);
    NumericArray stored = new NumericArray(shape, array.values());
    if (fit.isPresent() && fit.get().needsNoInterpolation()) {
      return placed(stored, fit.get(), Habits.Resample.NEAREST, grid);
    }
    if (fit.isEmpty() && sameShape) {
      return array;
    }
    Habits.Resample method = habits.find(Habits.RESAMPLE).orElse(null);
    if (method == null) {
      throw fit.isEmpty()
          ? ShapeMismatch.of(shape, split, expected, contents.notes())
          : new BadFile(
              "%s, but its points (%s) are not the model's (%s); add --resample linear"
                  .formatted(
                      fit.get().sizes(),
                      NumericArray.describe(shape),
                      NumericArray.describe(expected.shape())));
    }
    contents.note(
        "resampled %s to %s (%s); this changes the noise, in size or in how neighbours agree, so the uncertainty may be wrong"
            .formatted(
                NumericArray.describe(shape),
                NumericArray.describe(expected.shape()),
                Habits.word(method)));
    return placed(
        stored,
        fit.orElse(ModelFit.stretching(shape[shape.length - 2], shape[shape.length - 1], grid)),
        method,
        grid);
  }

  private NumericArray placed(NumericArray array, ModelFit fit, Habits.Resample method, Grid grid)
      throws BadFile {
    int[] image = ScanArrays.lastTwo(array.shape());
    Resampler resampler = new Resampler(method, fit, image, grid);
    if (resampler.keepsPixels()) {
      return array;
    }
    long outside = resampler.pixelsOutside();
    if (outside == grid.pixels()) {
      throw new BadFile(
          fit.sizes()
              + ", and none of the model's points lies within the scan; check --origin and the unit of the coordinates");
    }
    if (!fit.sizes().isEmpty()) {
      contents.note(
          "placed the scan by its coordinates: it %s%s"
              .formatted(
                  fit.sizes(),
                  outside == 0 ? "" : ", so %s points outside it are missing".formatted(outside)));
    }
    return resampler.apply(array, expected.kind() == FieldSpec.Kind.PHASE);
  }

  private Optional<ModelFit> fit(int[] shape, Grid grid, boolean regular) throws BadFile {
    Optional<Coordinates> coordinates =
        chosen.coordinates().map(this::arranged).filter(found -> found.fit(shape));
    if (coordinates.isEmpty()) {
      Stream.of(Habits.SPACING, Habits.ORIGIN)
          .filter(setting -> habits.find(setting).isPresent())
          .forEach(
              setting ->
                  contents.note(
                      "did not apply --%s: the file has no coordinates, and this model has a grid of its own"
                          .formatted(setting.name())));
      return Optional.empty();
    }
    String stated = coordinates.get().xUnit();
    if (chosen.unit().isEmpty()
        && habits.find(Habits.UNIT).isEmpty()
        && !coordinates.get().unitAssumed()
        && Units.ratio(stated, expected.unit()).orElse(1) != 1) {
      contents.note(
          "the coordinates are in %1$s, but the values have no unit, so they were taken to be in %2$s; if they are in %1$s, give --unit %1$s"
              .formatted(stated, expected.unit()));
    }
    return ModelFit.of(
        coordinates.get(),
        grid,
        chosen.unit().isEmpty() ? expected.unit() : chosen.unit(),
        regular,
        habits,
        contents::note);
  }

  private Coordinates arranged(Coordinates upright) {
    Arrangement planar = Arrangement.planar(habits);
    return upright.with(planar.crop(planar.turn(upright.placement())));
  }
}
