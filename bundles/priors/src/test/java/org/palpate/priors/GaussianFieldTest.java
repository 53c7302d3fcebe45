package org.palpate.priors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.palpate.api.Distribution.constant;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.GridSettings;
import org.palpate.api.Prior;
import org.palpate.api.Settings;

class GaussianFieldTest {
  private static final Settings SMALL =
      Settings.empty()
          .with(GridSettings.ROWS, 5)
          .with(GridSettings.COLUMNS, 8)
          .with(GridSettings.WIDTH, 1.4)
          .with(GridSettings.HEIGHT, 0.4)
          .with(GaussianField.MEAN, constant(3))
          .with(GaussianField.SD, constant(2));

  private final GaussianField prior = new GaussianField();
  private final SplittableRandom random = new SplittableRandom(4);

  /** The values come from SciPy's Bessel function. */
  @ParameterizedTest
  @CsvSource({
    "0.02, 0.5, 0.0925290",
    "0.25, 0.01, 0.9196280",
    "0.25, 1, 0.2861822",
    "0.5, 2, 0.1353353",
    "1, 0.1, 0.9741974",
    "1, 1, 0.4443425",
    "2.5, 0.7, 0.7069427",
    "2.5, 3, 0.0277234",
    "7, 1, 0.5744390",
    "20, 1.5, 0.3171282",
    "100, 1, 0.6042556"
  })
  void layersAddUpToTheMaternCorrelation(double nu, double distance, double correlation) {
    for (double spacing : new double[] {distance, 1e-6}) {
      List<Layer> layers = Matern.layers(nu, 1, spacing);
      assertThat(layers.stream().mapToDouble(Layer::variance).sum()).isCloseTo(1, within(1e-5));
      assertThat(
              layers.stream()
                  .mapToDouble(
                      l -> l.variance() * Math.exp(-Math.pow(distance / l.length(), 2) / 2))
                  .sum())
          .isCloseTo(correlation, within(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.003, 0.1, 0.69, 0.7, 1.3, 4, 1e9})
  void aFilterHasTheSquaredExponentialCorrelation(double spacing) {
    LineFilter filter = LineFilter.of(60, spacing);
    double[][] covariance = new double[60][60];
    for (int input = 0; input < filter.inputs(); input++) {
      double[] impulse = new double[filter.inputs()];
      impulse[input] = 1;
      double[] response = filter.apply(impulse);
      for (int i = 0; i < 3600; i++) {
        covariance[i / 60][i % 60] += response[i / 60] * response[i % 60];
      }
    }
    for (int i = 0; i < 3600; i++) {
      double distance = (i / 60 - i % 60) * spacing;
      assertThat(covariance[i / 60][i % 60])
          .isCloseTo(Math.exp(-distance * distance / 2), within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.3", "1.5, 0.1", "1.5, 20", "0, 0.4"})
  void drawsHaveTheStatedCovariance(double nu, double length) throws Exception {
    Settings settings = SMALL.with(GaussianField.LENGTH, constant(length));
    Prior.Source source =
        prior.configure(
            nu == 0
                ? settings.with(
                    GaussianField.COVARIANCE, GaussianField.Covariance.SQUARED_EXPONENTIAL)
                : settings.with(GaussianField.SMOOTHNESS, constant(nu)));
    int draws = 2000;
    double[] withCorner = new double[40];
    double[] squaredSteps = new double[40];
    for (int draw = 0; draw < draws; draw++) {
      Field x = source.draw(random).field();
      for (int i = 0; i < 40; i++) {
        withCorner[i] += (x.get(0) - 3) * (x.get(i) - 3) / 4 / draws;
        squaredSteps[i] += Math.pow(x.get(0) - x.get(i), 2) / 8 / draws;
      }
    }
    for (int i = 1; i < 40; i++) {
      int row = i / 8;
      double r = Math.hypot(0.1 * row, 0.2 * (i % 8)) / length;
      double z = Math.sqrt(2 * nu) * r;
      double exact = nu == 0 ? Math.exp(-r * r / 2) : (nu == 0.5 ? 1 : 1 + z) * Math.exp(-z);
      assertThat(withCorner[i]).isCloseTo(exact, within(0.11));
      assertThat(squaredSteps[i]).isCloseTo(1 - exact, withinPercentage(12));
    }
  }

  @Test
  void aLogNormalFieldKeepsItsMeanAndSpread() throws Exception {
    Settings settings =
        Settings.empty()
            .with(GridSettings.ROWS, 300)
            .with(GridSettings.COLUMNS, 300)
            .with(GaussianField.LOG_NORMAL, true)
            .with(GaussianField.MEAN, constant(3))
            .with(GaussianField.SD, constant(2))
            .with(GaussianField.LENGTH, constant(0.002));
    Field field = prior.configure(settings).draw(random).field();
    Map<String, Double> found = Measures.of(prior, settings, field);
    assertThat(field.spec().kind()).isEqualTo(FieldSpec.Kind.LOG);
    assertThat(found.get("minimum")).isPositive();
    assertThat(found.get("mean")).isCloseTo(3, within(0.04));
    assertThat(found.get("sd")).isCloseTo(2, within(0.06));
    assertThatThrownBy(() -> prior.configure(settings.with(GaussianField.MEAN, constant(0))))
        .hasMessageStartingWith("mean must be above 0");
  }

  @ParameterizedTest
  @CsvSource({"1e-300, 1", "1e-9, 1e300", "1000, 1e-300", "0.5, 1e308", "1000, 1"})
  void extremeSettingsGiveFiniteFields(double nu, double length) throws Exception {
    Settings settings =
        SMALL
            .with(GaussianField.SMOOTHNESS, constant(nu))
            .with(GaussianField.LENGTH, constant(length));
    assertThat(Arrays.stream(prior.configure(settings).draw(random).field().values()))
        .allMatch(value -> Math.abs(value - 3) < 12);
  }
}
