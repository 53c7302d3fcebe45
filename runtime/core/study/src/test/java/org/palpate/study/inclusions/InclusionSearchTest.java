package org.palpate.study.inclusions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.formats.Placement;

class InclusionSearchTest {
  private static final int SIDE = 49;
  private static final int COUNT = 60;

  /** Points 0.5 mm apart, with x from 100 and z downward from 10. */
  private static final Placement PLACEMENT =
      new Placement(
          new Placement.Axis("x", 100, 0.5, SIDE),
          new Placement.Axis("z", 10, 0.5, SIDE),
          "mm",
          false);

  /** A disc with a soft edge, in points. */
  private record Disc(double row, double column, double radius, double ratio) {
    double at(int point) {
      double outside = Math.hypot(Math.floorDiv(point, SIDE) - row, point % SIDE - column) - radius;
      return Math.log(ratio) / (1 + Math.exp(3 * outside));
    }
  }

  /** Each sample has its discs, and noise of 8 % that is correlated over 4 points. */
  private static List<Inclusion> search(IntFunction<List<Disc>> discs, IntPredicate isMeasured) {
    Random random = new Random(1);
    List<float[]> samples = new ArrayList<>();
    boolean[] measured = new boolean[SIDE * SIDE];
    for (int i = 0; i < COUNT; i++) {
      double[] white =
          DoubleStream.generate(random::nextGaussian).limit((SIDE + 4L) * SIDE).toArray();
      float[] sample = new float[SIDE * SIDE];
      List<Disc> own = discs.apply(i);
      for (int point = 0; point < sample.length; point++) {
        measured[point] = isMeasured.test(point);
        for (int k = 0; k < 16; k++) {
          sample[point] += (float) (0.02 * white[point + k / 4 * SIDE + k % 4]);
        }
        for (Disc disc : own) {
          sample[point] += (float) disc.at(point);
        }
      }
      samples.add(sample);
    }
    return new InclusionSearch(PLACEMENT, samples, measured)
        .find(i -> 10).stream().map(InclusionSearch.Found::inclusion).toList();
  }

  private static List<Inclusion> search(Disc... discs) {
    return search(i -> List.of(discs), point -> true);
  }

  @Test
  void noiseIsNoInclusion() {
    assertThat(search()).isEmpty();
    assertThat(search(new Disc(20, 20, 1.2, 5))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1.5, 4, 40})
  void aDiscIsMeasuredInTheScansCoordinates(double ratio) {
    List<Inclusion> all = search(new Disc(30.4, 15, 8, ratio));
    assertThat(all).hasSize(1);
    Inclusion found = all.get(0);
    assertThat(found.kind()).isEqualTo(ratio > 1 ? "stiffer" : "softer");
    assertThat(found.probability()).isEqualTo(1);
    assertThat(found.x().median()).isCloseTo(107.5, within(0.1));
    assertThat(found.y().median()).isCloseTo(25.2, within(0.1));
    assertThat(found.diameter().median()).isCloseTo(8, withinPercentage(3));
    assertThat(found.ratio().median()).isCloseTo(ratio, withinPercentage(4));
    assertThat(Objects.requireNonNull(found.modulus()).median())
        .isCloseTo(10 * ratio, withinPercentage(4));
    assertThat(found.atEdge() || found.atLimit()).isFalse();
  }

  @Test
  void intervalsFollowTheSamples() {
    Inclusion found =
        search(
                i ->
                    List.of(
                        new Disc(
                            24,
                            22 + 4.0 * (i * 7 % COUNT) / COUNT,
                            6 + 4.0 * (i * 13 % COUNT) / COUNT,
                            3 + 2.0 * i / COUNT)),
                point -> true)
            .get(0);
    assertThat(found.ratio().low()).isCloseTo(3.1, withinPercentage(5));
    assertThat(found.ratio().high()).isCloseTo(4.9, withinPercentage(5));
    assertThat(found.diameter().low()).isCloseTo(6.2, withinPercentage(4));
    assertThat(found.diameter().high()).isCloseTo(9.8, withinPercentage(4));
    assertThat(found.x().high() - found.x().low()).isCloseTo(1.8, within(0.2));
  }

  @Test
  void theProbabilityIsTheShareOfSamplesThatHaveIt() {
    List<Disc> disc = List.of(new Disc(24, 24, 7, 3));
    Inclusion found = search(i -> i % 10 < 7 ? disc : List.of(), point -> true).get(0);
    assertThat(found.probability()).isCloseTo(0.7, within(0.04));
    assertThat(found.ratio().median()).isCloseTo(3, withinPercentage(4));
    assertThat(search(i -> i % 10 < 3 ? disc : List.of(), point -> true)).isEmpty();
  }

  @Test
  void neighboursAreToldApart() {
    List<Inclusion> found =
        search(new Disc(24, 16, 6, 30), new Disc(24, 31, 6, 2), new Disc(38, 24, 5, 0.4));
    assertThat(found.stream().mapToDouble(one -> Math.log(one.ratio().median())).toArray())
        .containsExactly(new double[] {Math.log(30), Math.log(2), Math.log(0.4)}, within(0.06));
    assertThat(search(new Disc(24, 17.5, 6, 4), new Disc(24, 30.5, 6, 4))).hasSize(2);
  }

  @Test
  void edgesAndLimitsAreFlagged() {
    Inclusion half = search(new Disc(24, 0, 10, 95)).get(0);
    assertThat(half.atEdge()).isTrue();
    assertThat(half.atLimit()).isTrue();
    assertThat(half.diameter().median()).isCloseTo(10 / Math.sqrt(2), withinPercentage(2));
  }

  @Test
  void aLostLineDoesNotSplitAnInclusionAndNoneIsFoundWhereNothingWasMeasured() {
    List<Disc> discs = List.of(new Disc(30, 24, 7, 3), new Disc(6, 24, 4, 3));
    List<Inclusion> found = search(i -> discs, point -> point / SIDE > 14 && point / SIDE != 30);
    assertThat(found).hasSize(1);
    assertThat(found.get(0).diameter().median()).isCloseTo(7, withinPercentage(3));
  }
}
