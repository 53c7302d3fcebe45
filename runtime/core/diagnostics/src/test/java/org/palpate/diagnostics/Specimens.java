package org.palpate.diagnostics;

import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.diagnostics.screen.ScanScreen;
import org.palpate.diagnostics.screen.Simulations;

/** A made-up experiment: a prior of measurements, and a scanner. */
public record Specimens(
    Function<RandomGenerator, Field> prior, BiFunction<Field, RandomGenerator, Field> noise) {
  public static final int SIDE = 24;
  public static final FieldSpec SQUARE = FieldSpec.image(grid(SIDE, SIDE), "mm", "v");
  public static final double SIGMA = 0.03;

  /** A slope with one bump, anywhere near the middle. */
  public static final Specimens BUMPS =
      new Specimens(
          random -> bump(SQUARE, random, 0.5), (clean, random) -> noisy(clean, SIGMA, random));

  public static Grid grid(int rows, int columns) {
    return new Grid(rows, columns, 1, 1, "mm", Grid.Site.CELLS);
  }

  /** The slope differs from channel to channel, and has no symmetry. */
  public static Field bump(FieldSpec spec, RandomGenerator random, double height) {
    Grid grid = spec.requireGrid();
    double centreX = random.nextDouble(0.25, 0.75);
    double centreY = random.nextDouble(0.25, 0.75);
    return Field.generate(
        spec,
        i -> {
          int channel = i / grid.pixels();
          double x = grid.x(i % grid.columns());
          double y = grid.y(i / grid.columns() % grid.rows());
          double distance = Math.hypot(x - centreX, y - centreY) / 0.15;
          return 0.2 + y + (0.4 + channel) * x + height * Math.exp(-distance * distance);
        });
  }

  public static Field noisy(Field clean, double sigma, RandomGenerator random) {
    return map(clean, value -> value + sigma * random.nextGaussian());
  }

  public static Field hide(Field scan, double share, RandomGenerator random) {
    return map(scan, value -> random.nextDouble() < share ? Double.NaN : value);
  }

  public static Field map(Field field, DoubleUnaryOperator change) {
    return Field.generate(field.spec(), i -> change.applyAsDouble(field.get(i)));
  }

  public Specimens withNoise(BiFunction<Field, RandomGenerator, Field> other) {
    return new Specimens(prior, other);
  }

  public Field scan(RandomGenerator random) {
    return noise.apply(prior.apply(random), random);
  }

  public ScanScreen screen(int training, int heldOut) {
    return ScanScreen.fit(
        simulations(0, training), simulations(training, heldOut), 1, scan -> scan);
  }

  Simulations simulations(int first, int count) {
    return new Simulations() {
      @Override
      public int count() {
        return count;
      }

      @Override
      public Field clean(int index) {
        return prior.apply(new SplittableRandom(first + index));
      }

      @Override
      public Field scan(int index, RandomGenerator random) {
        return noise.apply(clean(index), random);
      }
    };
  }
}
