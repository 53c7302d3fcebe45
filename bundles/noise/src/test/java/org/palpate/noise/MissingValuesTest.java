package org.palpate.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.api.Distribution.constant;
import static org.palpate.noise.Cases.IMAGE;
import static org.palpate.noise.Cases.filled;
import static org.palpate.noise.Cases.given;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

class MissingValuesTest {
  private final SplittableRandom random = new SplittableRandom(8);

  @ParameterizedTest
  @CsvSource({"0.3,0,0,8", "0,0.3,0,8", "0,0,0.3,8", "0.2,0.1,0.4,5", "0.99,0,0,1", "0.5,0,0,1e12"})
  void hidesTheStatedShareInEveryChannel(double patches, double lines, double points, double size) {
    Settings settings =
        given(MissingValues.PATCHES, patches)
            .with(MissingValues.LINES, constant(lines))
            .with(MissingValues.POINTS, constant(points))
            .with(MissingValues.PATCH_SIZE, constant(size))
            .with(MissingValues.LINE_DIRECTION, MissingValues.Direction.EITHER);
    for (int trial = 0; trial < 10; trial++) {
      double[] values = scan(settings, IMAGE.withChannels("u", "v")).values();
      assertThat(Arrays.stream(values).filter(Double::isNaN).count() / 6000.0)
          .isCloseTo(patches + lines + points, within(0.001));
      assertThat(Arrays.copyOf(values, 3000)).isEqualTo(Arrays.copyOfRange(values, 3000, 6000));
    }
  }

  @Test
  void cornersAreAsOftenHiddenAsTheMiddle() {
    for (Setting<Distribution> way :
        List.of(MissingValues.PATCHES, MissingValues.LINES, MissingValues.POINTS)) {
      List<Field> scans = Stream.generate(() -> scan(given(way, 0.3), IMAGE)).limit(1000).toList();
      for (int pixel : new int[] {0, 1530, 2999}) {
        assertThat(scans.stream().filter(x -> Double.isNaN(x.get(pixel))).count())
            .isBetween(250L, 350L);
      }
    }
  }

  @Test
  void holesHaveTheirShapes() {
    Settings lines = given(MissingValues.LINES, 0.3);
    assertThat(sharedWithNeighbour(scan(lines, IMAGE), 0, 1)).isEqualTo(1);
    assertThat(
            sharedWithNeighbour(
                scan(
                    lines.with(MissingValues.LINE_DIRECTION, MissingValues.Direction.COLUMNS),
                    IMAGE),
                1,
                0))
        .isEqualTo(1);
    assertThat(sharedWithNeighbour(scan(given(MissingValues.PATCHES, 0.3), IMAGE), 1, 1))
        .isBetween(0.7, 0.9);
    assertThat(sharedWithNeighbour(scan(given(MissingValues.POINTS, 0.3), IMAGE), 0, 1))
        .isBetween(0.25, 0.35);
  }

  @Test
  void aVectorLosesEntriesButNeverAll() {
    assertThat(Arrays.stream(scan(given(MissingValues.POINTS, 0.999), Cases.VECTOR).values()))
        .filteredOn(value -> value.isNaN())
        .hasSize(3);
    assertThatThrownBy(() -> scan(given(MissingValues.LINES, 0.1), Cases.VECTOR))
        .hasMessageStartingWith("lines needs an image");
  }

  @Test
  void refusesToHideNothingOrEverything() {
    assertThatThrownBy(() -> scan(Settings.empty(), IMAGE)).hasMessageContaining("hides nothing");
    assertThatThrownBy(
            () ->
                scan(
                    given(MissingValues.LINES, 0.5)
                        .with(MissingValues.POINTS, Distribution.uniform(0, 0.5)),
                    IMAGE))
        .hasMessageContaining("less than 1");
  }

  private Field scan(Settings settings, FieldSpec spec) {
    NoiseModel.Noise noise = Cases.noise(new MissingValues(), settings, spec);
    assertThat(noise.onlyHides()).isTrue();
    return noise.apply(filled(spec, 1), random);
  }

  private static double sharedWithNeighbour(Field scan, int down, int right) {
    return IntStream.range(0, 49 * 60)
        .filter(i -> i % 60 < 59 && Double.isNaN(scan.get(i)))
        .map(i -> Double.isNaN(scan.get(i + 60 * down + right)) ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
