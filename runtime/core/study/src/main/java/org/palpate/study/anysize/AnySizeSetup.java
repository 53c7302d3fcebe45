package org.palpate.study.anysize;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Measurements;
import org.palpate.api.Medians;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.WeightSpec;
import org.palpate.diffusion.recipe.AnySizeFormulas;
import org.palpate.diffusion.recipe.Constants;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.NoisyPairs;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Study;

/**
 * All that a model for scans of any size stores besides its weights.
 *
 * @param stored the dataset's scans
 * @param constants the recipe's, and those of the view and the contrast
 */
public record AnySizeSetup(FieldSpec stored, Constants constants) {
  private static final String VIEW = "strain-view";
  private static final String KNEE = "contrast-knee";
  private static final String LEAST = "least-log-ratio";
  private static final String MOST = "most-log-ratio";
  // The few specimens beyond the range are those whose background is itself a body.
  private static final double TAIL = 0.002;

  /** Refuses a view that this release does not know. */
  public AnySizeSetup {
    if (constants.count(VIEW) != StrainView.VERSION) {
      throw new IllegalArgumentException(
          "this Palpate knows no strain view " + constants.count(VIEW) + "; a newer one may");
    }
  }

  /**
   * The setup for a study's dataset. Refuses a study that is not of a modulus and its displacement.
   */
  public static AnySizeSetup fit(Study study, Dataset dataset) {
    FieldSpec x = dataset.fieldSpec();
    FieldSpec y = dataset.scanSpec();
    Grid grid = y.grid();
    require(study, study.infer() == Keys.Infer.FIELD, "infer: field");
    require(
        study,
        grid != null
            && grid.equals(x.grid())
            && x.channels().size() == 1
            && y.channels().size() <= 2
            && y.kind() == FieldSpec.Kind.LINEAR,
        "one modulus and, on the same grid, both components of the displacement or the vertical one");
    require(
        study,
        y.unit().equals(y.requireGrid().unit()),
        "the displacement in the grid's length-unit");
    require(
        study,
        TrainingWindows.side(y) >= WorkingGrid.SMALLEST_SIDE
            && WorkingGrid.hasSquareCells(y.requireGrid()),
        "square cells, and at least 16 × 16 of them");
    double[] lows = new double[dataset.count()];
    double[] highs = new double[lows.length];
    for (int pair = 0; pair < lows.length; pair++) {
      Field modulus = dataset.x(pair);
      require(
          study,
          IntStream.range(0, modulus.size()).allMatch(i -> modulus.get(i) > 0),
          "a positive modulus");
      DoubleSummaryStatistics range =
          Arrays.stream(overBackground(modulus).values()).summaryStatistics();
      lows[pair] = Math.log(range.getMin());
      highs[pair] = Math.log(range.getMax());
    }
    Arrays.sort(lows);
    Arrays.sort(highs);
    int beyond = (int) (TAIL * lows.length);
    return new AnySizeSetup(
        y,
        Constants.NONE
            .with(VIEW, StrainView.VERSION)
            .with(KNEE, 1.3)
            .with(LEAST, lows[beyond])
            .with(MOST, highs[highs.length - 1 - beyond]));
  }

  /** A modulus over its median, which is what such a model calls the background. */
  public static Field overBackground(Field modulus) {
    double background = Medians.of(modulus.values());
    return Field.generate(modulus.spec().withUnit(""), i -> modulus.get(i) / background);
  }

  /** The shapes on the smallest canvas; no weight depends on the size. */
  public Problem problem() {
    int side = Canvas.sideFor(WorkingGrid.SMALLEST_SIDE);
    TensorShape view = new TensorShape(StrainView.channels(stored.channels().size()), side, side);
    return Problem.of(view, view.withChannels(2));
  }

  /** Refuses an architecture whose weights depend on the grid. */
  public void requireAnySize(Study study, Formulas formulas) {
    AnySizeFormulas other = ((AnySizeFormulas) formulas).on(40, 28);
    require(
        study,
        layout(study, formulas.shapes()).equals(layout(study, other.shapes())),
        "an architecture that takes any size, such as any-size-unet; '"
            + study.architecture().type()
            + "' has weights for one grid");
  }

  /** Training pairs of many sizes; {@code largest} is what relative noise refers to. */
  public Pairs windows(NoisyPairs pairs, double largest, long seed, String purpose) {
    return TrainingWindows.of(
        pairs.pairs(),
        spec -> pairs.scanner().resized(new Measurements(spec, largest)),
        contrast(),
        seed,
        purpose);
  }

  Contrast contrast() {
    return new Contrast(constants.get(KNEE), constants.get(LEAST), constants.get(MOST));
  }

  /** The points of the largest window in training. */
  int mostPoints() {
    return TrainingWindows.side(stored) * TrainingWindows.side(stored);
  }

  private static List<WeightSpec> layout(Study study, NetworkShapes shapes) {
    return new Network(
            study.architecture().call((a, settings) -> a.build(settings, shapes)), shapes, 0)
        .layout();
  }

  private static void require(Study study, boolean met, String what) {
    if (!met) {
      throw study.train().locate(Keys.RECIPE.invalid("any-size needs " + what));
    }
  }
}
