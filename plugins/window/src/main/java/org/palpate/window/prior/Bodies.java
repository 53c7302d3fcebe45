package org.palpate.window.prior;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.GridSettings;
import org.palpate.api.Medians;
import org.palpate.api.Prior;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.SmoothNoise;

/** A broad prior on the modulus over the background's, which is the field's median. */
@Component
public final class Bodies implements Prior {
  static final Setting<Double> EMPTY =
      Setting.number("empty", "The share of specimens without a body")
          .atLeast(0)
          .atMost(1)
          .orElse(0.1);
  static final Setting<Integer> MOST =
      Setting.integer("most", "The most bodies in a specimen").atLeast(1).atMost(20).orElse(3);
  static final Setting<Double> SOFT_SHARE =
      Setting.number("soft-share", "The share of bodies that are softer than the background")
          .atLeast(0)
          .atMost(1)
          .orElse(0.25);
  static final Setting<Distribution> STIFF =
      Setting.distribution("stiff", "A stiff body's modulus over the background's")
          .atLeast(1)
          .orElse(Distribution.uniform(1.2, 10));
  static final Setting<Distribution> SOFT =
      Setting.distribution("soft", "A soft body's modulus over the background's")
          .above(0)
          .atMost(1)
          .orElse(Distribution.uniform(0.15, 0.8));
  static final Setting<Distribution> SIZE =
      Setting.distribution("size", "A body's radius, as a share of the shorter side")
          .above(0)
          .atMost(1)
          .orElse(Distribution.uniform(0.04, 0.25));
  static final Setting<Double> GRADED =
      Setting.number("graded", "The share of bodies whose edge is gradual")
          .atLeast(0)
          .atMost(1)
          .orElse(0.15);
  static final Setting<Distribution> DRIFT =
      Setting.distribution("drift", "The standard deviation of a smooth change of the log modulus")
          .atLeast(0)
          .orElse(Distribution.uniform(0, 0.1));

  static final Setting<Double> ROUND =
      Setting.number(
              "round",
              "The share of specimens that are round about the middle column, as a ball is")
          .atLeast(0)
          .atMost(1)
          .orElse(0.0);

  /** The parameter that is 1 for a round specimen, which {@code window} then solves as one. */
  public static final String ROUND_PARAMETER = "round";

  private static final double TEXTURED = 0.3;

  @Override
  public String type() {
    return "bodies";
  }

  @Override
  public String description() {
    return "Stiff and soft ellipses, bent bands, layers and blobs, relative to the background";
  }

  @Override
  public List<Setting<?>> settings() {
    return GridSettings.after(EMPTY, MOST, SOFT_SHARE, STIFF, SOFT, SIZE, GRADED, DRIFT, ROUND);
  }

  @Override
  public Source configure(Settings settings) {
    FieldSpec spec =
        FieldSpec.image(GridSettings.grid(settings), "", "modulus over background")
            .withKind(FieldSpec.Kind.LOG);
    return random -> draw(settings, spec, random);
  }

  private static Draw draw(Settings settings, FieldSpec spec, RandomGenerator random) {
    Grid grid = spec.requireGrid();
    double[] logModulus = new double[grid.pixels()];
    boolean mayBeRound = settings.get(ROUND) > 0;
    boolean round = mayBeRound && random.nextDouble() < settings.get(ROUND);
    // The lesser of two draws makes few bodies likelier than many.
    int most = settings.get(MOST);
    int count =
        random.nextDouble() < settings.get(EMPTY)
            ? 0
            : 1 + Math.min(random.nextInt(most), random.nextInt(most));
    for (int body = 0; body < count; body++) {
      addBody(settings, grid, round, logModulus, random);
    }
    double drift = settings.get(DRIFT).sample(random);
    double[] smooth = smooth(grid, random.nextDouble(0.1, 0.6), random);
    for (int i = 0; i < logModulus.length; i++) {
      logModulus[i] += drift * smooth[i];
    }
    if (round) {
      mirrorRightHalf(grid, logModulus);
    }
    double background = Medians.of(logModulus);
    Map<String, Double> parameters =
        new TreeMap<>(Map.of("bodies", (double) count, "drift", drift));
    if (mayBeRound) {
      parameters.put(ROUND_PARAMETER, round ? 1.0 : 0.0);
    }
    return new Draw(Field.generate(spec, i -> Math.exp(logModulus[i] - background)), parameters);
  }

  /** The column about which a round specimen is round. The solver must take the same one. */
  public static int axisColumn(Grid grid) {
    return (grid.columns() - 1) / 2;
  }

  private static void mirrorRightHalf(Grid grid, double[] values) {
    int axis = axisColumn(grid);
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i + 2 * Math.max(0, axis - i % grid.columns())];
    }
  }

  /** A later body covers the earlier ones. */
  private static void addBody(
      Settings settings, Grid grid, boolean round, double[] logModulus, RandomGenerator random) {
    boolean soft = random.nextDouble() < settings.get(SOFT_SHARE);
    double level = Math.log(settings.get(soft ? SOFT : STIFF).sample(random));
    double radius = settings.get(SIZE).sample(random) * Math.min(grid.width(), grid.height());
    double[] depth =
        round ? Shapes.ball(grid, radius, random) : Shapes.depths(grid, radius, random);
    double edge =
        random.nextDouble() < settings.get(GRADED) ? random.nextDouble(0.03, 0.3) * radius : 0;
    double texture = random.nextDouble() < TEXTURED ? random.nextDouble(0.2) : 0;
    double[] smooth = smooth(grid, random.nextDouble(0.05, 0.3), random);
    for (int i = 0; i < depth.length; i++) {
      double inside = edge > 0 ? 1 / (1 + Math.exp(-depth[i] / edge)) : depth[i] > 0 ? 1 : 0;
      logModulus[i] += inside * (level + texture * smooth[i] - logModulus[i]);
    }
  }

  /** Smooth noise whose correlation length is this share of the shorter side. */
  static double[] smooth(Grid grid, double share, RandomGenerator random) {
    double length = share * Math.min(grid.width(), grid.height());
    return SmoothNoise.draw(
        grid.rows(),
        grid.columns(),
        length / grid.rowSpacing(),
        length / grid.columnSpacing(),
        random);
  }
}
