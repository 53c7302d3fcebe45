package org.palpate.study.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/** The scales that are chosen for x and y, and the values that samples can take. */
class FieldScaleTest {
  private static final int DRAWS = 1000;
  private static final FieldSpec NUMBER = FieldSpec.vector(List.of("a"), "");
  private static final FieldSpec IMAGE =
      FieldSpec.image(new Grid(4, 4, 1, 1, "", Grid.Site.CELLS), "", "a");

  private static double logUniform(RandomGenerator random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private static List<Field> draws(Function<RandomGenerator, Field> draw) {
    RandomGenerator random = new SplittableRandom(1);
    return IntStream.range(0, DRAWS).mapToObj(i -> draw.apply(random)).toList();
  }

  private static FieldScale fit(Function<RandomGenerator, Field> draw) {
    List<Field> fields = draws(draw);
    return FieldScaleFitter.fit(fields.get(0).spec(), DRAWS, fields::get, Map.of(), true);
  }

  private static FieldScale fitNumber(ToDoubleFunction<RandomGenerator> draw) {
    return fit(random -> Field.of(NUMBER, draw.applyAsDouble(random)));
  }

  private static List<Transform> ofScans(Function<RandomGenerator, Field> draw) {
    List<Field> scans = draws(draw);
    return ScanTransforms.fit(scans.get(0).spec(), DRAWS, scans::get).channels();
  }

  private static Field inclusion(double background, double modulus) {
    return Field.generate(IMAGE, i -> i < 3 ? modulus : background);
  }

  /** What a network's outputs from −1.3 to 1.3 become. */
  private static double[] decoded(FieldScale scale) {
    float[] values = new float[scale.spec().size()];
    return IntStream.rangeClosed(-130, 130)
        .mapToDouble(
            i -> {
              Arrays.fill(values, i / 100f + 0.0013f * Math.abs(i) / 130);
              return scale.decode(values).get(0);
            })
        .toArray();
  }

  @Test
  void ordinaryValuesStayLinear() {
    List<ToDoubleFunction<RandomGenerator>> numbers =
        List.of(
            RandomGenerator::nextGaussian,
            r -> r.nextDouble(0.001, 1000),
            r -> logUniform(r, 1, 10),
            r -> 1e-12 * r.nextGaussian() * r.nextDouble());
    for (ToDoubleFunction<RandomGenerator> number : numbers) {
      assertThat(fitNumber(number).channels().get(0).transform()).isEqualTo(Transform.LINEAR);
      assertThat(ofScans(r -> Field.of(NUMBER, number.applyAsDouble(r)))).isEmpty();
    }
    for (FieldScale image :
        List.of(
            fit(r -> inclusion(0.1, 150)),
            fit(r -> inclusion(r.nextDouble(3, 8), r.nextDouble(100, 200))),
            fit(r -> inclusion(1, r.nextDouble(1, 100))))) {
      assertThat(image.channels().get(0).transform()).isEqualTo(Transform.LINEAR);
    }
    assertThat(ofScans(r -> inclusion(1e-4 * r.nextGaussian(), r.nextDouble(-1, 1)))).isEmpty();
  }

  @Test
  void eachDecadeGetsItsShareOfTheRangeWhateverTheSignTheOffsetAndTheUnit() {
    for (double[] form : new double[][] {{0, 1}, {0, -1}, {0, 1e-15}, {300, 1}}) {
      ToDoubleFunction<RandomGenerator> number = r -> form[0] + form[1] * logUniform(r, 0.1, 1000);
      FieldScale x = fitNumber(number);
      Transform y = ofScans(r -> Field.of(NUMBER, number.applyAsDouble(r))).get(0);
      for (Transform transform : List.of(x.channels().get(0).transform(), y)) {
        double[] at =
            Arrays.stream(new double[] {0.1, 1, 100, 1000})
                .map(v -> transform.apply(form[0] + form[1] * v))
                .toArray();
        assertThat((at[1] - at[0]) / (at[3] - at[2])).isBetween(0.5, 3.0);
      }
      Field small = Field.of(NUMBER, form[0] + form[1] * 0.15);
      assertThat(x.decode(x.encode(small)).get(0))
          .isCloseTo(small.get(0), within(1e-5 * Math.abs(form[1])));
    }
  }

  @Test
  void imagesWhoseSizeSpansDecadesLeaveTheLinearScale() {
    for (FieldScale image :
        List.of(
            fit(r -> inclusion(1, logUniform(r, 1, 300))),
            fit(r -> Field.generate(IMAGE, i -> i == 0 ? 1 : i == 1 ? 1e4 : logUniform(r, 1, 1e4))),
            fit(r -> inclusion(1, logUniform(r, 0.001, 1))))) {
      assertThat(image.channels().get(0).transform()).isEqualTo(Transform.LOG);
    }
    assertThat(ofScans(r -> inclusion(0, -logUniform(r, 0.001, 1))))
        .singleElement()
        .isInstanceOf(Transform.Asinh.class);
  }

  @Test
  void samplesStayWithinTheBoundsWithoutPilingUp() {
    for (FieldScale scale :
        List.of(
            fitNumber(r -> r.nextDouble(0.3, 0.5)),
            fit(r -> Field.generate(IMAGE, i -> r.nextDouble(0.3, 0.5))))) {
      assertThat(Arrays.stream(decoded(scale)))
          .allMatch(value -> value > 0.3 && value < 0.5)
          .doesNotHaveDuplicates();
    }
    assertThat(Arrays.stream(decoded(fit(r -> inclusion(1, r.nextDouble(2, 8))))))
        .as("many draws lie exactly on the background")
        .filteredOn(value -> value == 1)
        .hasSizeGreaterThan(25);
  }

  @Test
  void aDeclaredRangeCountsBeyondTheDataset() {
    List<Field> fields = draws(r -> Field.of(NUMBER, r.nextDouble(0.05, 1)));
    FieldScale scale =
        FieldScaleFitter.fit(
            NUMBER, DRAWS, fields::get, Map.of("a", Distribution.uniform(0, 1)), true);
    assertThat(Arrays.stream(decoded(scale)).min().orElseThrow()).isBetween(0.0, 0.01);
  }

  @Test
  void aDiscreteEntryComesOutDiscrete() {
    double[] values = {0.5, 0.501, 40};
    assertThat(Arrays.stream(decoded(fitNumber(r -> values[r.nextInt(3)]))).distinct())
        .containsExactly(0.5, 0.501, 40.0);
    assertThat(Arrays.stream(decoded(fitNumber(r -> r.nextInt(40) / 4.0))))
        .allMatch(value -> 4 * value == Math.rint(4 * value) && value >= 0 && value < 10);
    assertThat(Arrays.stream(decoded(fitNumber(r -> r.nextInt(1, 5000)))))
        .allMatch(value -> value == Math.rint(value) && value >= 1 && value < 5000);
  }
}
