package org.palpate.sbitasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Augmentation;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Settings;

class SbiTaskTest {
  private static double mean(Task task, double[] theta, ToDoubleFunction<double[]> of) {
    RandomGenerator random = new SplittableRandom(1);
    return Stream.generate(() -> task.simulate(theta, random))
        .limit(200_000)
        .mapToDouble(of)
        .average()
        .orElseThrow();
  }

  @Test
  void eachHasTheMomentsOfItsDefinition() {
    double[] moons = {0.1, -0.5};
    assertThat(mean(Task.TWO_MOONS, moons, y -> y[0]))
        .isCloseTo(0.2 / Math.PI + 0.25 - 0.4 / Math.sqrt(2), within(5e-4));
    assertThat(mean(Task.TWO_MOONS, moons, y -> y[1])).isCloseTo(-0.6 / Math.sqrt(2), within(5e-4));
    assertThat(mean(Task.GAUSSIAN_LINEAR, new double[10], y -> y[9] * y[9]))
        .isCloseTo(0.1, within(1e-3));
    // Both entries share the component, so their squares go together.
    assertThat(mean(Task.GAUSSIAN_MIXTURE, new double[2], y -> Math.pow(y[0] * y[1], 2)))
        .isCloseTo(0.50005, within(0.02));
    double[] slcp = {1, -2, 1.2, -0.5, 0.7};
    assertThat(mean(Task.SLCP, slcp, y -> (y[6] - 1) * (y[7] + 2)))
        .isCloseTo(1.44 * 0.25 * Math.tanh(0.7), within(4e-3));
    assertThat(mean(Task.SLCP, slcp, y -> Math.pow(y[1] + 2, 2))).isCloseTo(0.0625, within(1e-3));
  }

  @Test
  void slcpsVariantsAreAllDifferentAndKeepEachPointWhole() {
    Field theta = vector(1, 2, 3, 4, 5);
    Field data = vector(1, 10, 2, 20, 3, 30, 4, 40);
    Set<String> seen =
        new HashSet<>(Set.of(Arrays.toString(theta.values()) + Arrays.toString(data.values())));
    for (Augmentation.Variant variant : SlcpSymmetries.all().variants()) {
      double[] x = variant.field().apply(theta).values();
      double[] y = variant.scan().apply(data).values();
      assertThat(new double[] {x[0], x[1], Math.abs(x[2]), Math.abs(x[3]), x[4]})
          .containsExactly(theta.values());
      IntStream.range(0, 4).forEach(i -> assertThat(y[2 * i + 1]).isEqualTo(10 * y[2 * i]));
      seen.add(Arrays.toString(x) + Arrays.toString(y));
    }
    assertThat(seen).hasSize(96);
  }

  @ParameterizedTest
  @CsvSource({"TWO_MOONS,3", "GAUSSIAN_MIXTURE,7", "GAUSSIAN_LINEAR,1", "SLCP,7"})
  void reflectedDataAreTheDataOfTheReflectedParameters(Task task, int count) {
    Field theta = vector(new SplittableRandom(3).doubles(task.parameters, 0.2, 0.9).toArray());
    ToDoubleFunction<double[]> wave =
        y -> Math.sin(IntStream.range(0, y.length).mapToDouble(i -> y[i] / (1 + i * i % 5)).sum());
    var variants = Reflections.added(task, Augmentation.NONE).variants();
    assertThat(variants.stream().map(v -> Arrays.toString(v.field().apply(theta).values())))
        .hasSize(count)
        .doesNotHaveDuplicates();
    for (Augmentation.Variant variant : variants) {
      Field like = vector(task.simulate(theta.values(), new SplittableRandom(1)));
      assertThat(
              mean(
                  task,
                  theta.values(),
                  y -> wave.applyAsDouble(variant.scan().apply(Field.of(like.spec(), y)).values())))
          .isCloseTo(mean(task, variant.field().apply(theta).values(), wave), within(0.01));
    }
  }

  @Test
  void aDrawAlwaysGetsTheSameDataAndAWrongPriorIsRefused() throws Exception {
    Settings settings = Settings.empty().with(SbiTask.TASK, Task.TWO_MOONS);
    Draw draw = new Draw(vector(0.1, 0.2));
    assertThat(new SbiTask().configure(settings, draw.field().spec()).solve(draw).values())
        .containsExactly(
            new SbiTask().configure(settings, draw.field().spec()).solve(draw).values());
    assertThatThrownBy(() -> new SbiTask().configure(settings, vector(1, 2, 3).spec()))
        .hasMessageContaining("2 parameters");
  }

  @Test
  void blockMeansAverageEachChannel() throws Exception {
    FieldSpec x = FieldSpec.image(new Grid(2, 4, 1, 1, "mm", Grid.Site.CELLS), "kPa", "a", "b");
    assertThat(
            new BlockMeans()
                .configure(Settings.empty(), x)
                .solve(new Draw(Field.generate(x, i -> i)))
                .values())
        .containsExactly(2.5, 4.5, 10.5, 12.5);
  }

  private static Field vector(double... values) {
    return Field.of(
        FieldSpec.vector(IntStream.range(0, values.length).mapToObj(i -> "v" + i).toList(), ""),
        values);
  }
}
