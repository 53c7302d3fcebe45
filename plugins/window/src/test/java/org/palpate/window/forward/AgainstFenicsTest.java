package org.palpate.window.forward;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.testing.Needs;
import org.palpate.window.forward.WindowSettings.Plane;

/** A clamped block with a stiff middle, against FEniCS on quadratic triangles. */
@Tag("slow")
class AgainstFenicsTest {
  private static final int ROWS = 28;
  private static final int COLUMNS = 20;
  private static final double WIDTH = 1.5;
  private static final double HEIGHT = 2;

  @ParameterizedTest
  @CsvSource({"STRESS, 0.48, 0.1, 0.4", "STRAIN, 0.45, 0.1, 0.4", "AXISYMMETRIC, 0.45, 0, -0.3"})
  void agreesAtLargeAndAtSmallStrain(
      Plane plane, double poisson, double u, double v, @TempDir Path folder) throws Exception {
    double[] young =
        IntStream.range(0, ROWS * COLUMNS)
            .mapToDouble(i -> Math.hypot(i / COLUMNS - 12, i % COLUMNS - 7) < 6 ? 4 : 1)
            .toArray();
    double[] ratios = new double[young.length];
    Arrays.fill(ratios, poisson);
    Body body =
        new Body(
            new Axis(ROWS + 1, HEIGHT / ROWS, 0, 0),
            new Axis(COLUMNS + 1, WIDTH / COLUMNS, 0, 0),
            plane,
            young,
            ratios);
    Loading loading = new Loading(body);
    for (int column = 0; column <= COLUMNS; column++) {
      loading.hold(0, column, 0, u);
      loading.hold(0, column, 1, v);
      loading.hold(ROWS, column, 0, 0);
      loading.hold(ROWS, column, 1, 0);
    }
    Equilibrium equilibrium = new Equilibrium(body, loading);
    double[] large = fenics(body, false, u, v, folder);
    double[] small = fenics(body, true, u, v, folder);

    // Bilinear cells on this mesh miss by up to 0.2 % of the load.
    double error = distance(equilibrium.neoHookean(), large) / Math.abs(v);
    assertThat(error).isLessThan(0.003);
    assertThat(distance(equilibrium.linear(), small) / Math.abs(v)).isLessThan(0.003);
    // The two laws differ by far more than that, so the test tells them apart.
    assertThat(distance(small, large) / Math.abs(v)).isGreaterThan(3 * error);
  }

  private static double[] fenics(Body body, boolean linear, double u, double v, Path folder)
      throws Exception {
    ObjectMapper json = new ObjectMapper();
    Path problem = folder.resolve("problem.json");
    Path answer = folder.resolve("answer.json");
    json.writeValue(
        problem.toFile(),
        Map.of(
            "rows",
            ROWS,
            "columns",
            COLUMNS,
            "width",
            WIDTH,
            "height",
            HEIGHT,
            "plane",
            body.plane().name().toLowerCase(Locale.ROOT),
            "linear",
            linear,
            "poisson",
            body.poisson()[0],
            "young",
            body.young(),
            "top",
            List.of(u, v)));
    Process python =
        new ProcessBuilder(
                Needs.python("dolfin"),
                Needs.checkout("plugins/window/src/test/python/neo_hookean.py").toString(),
                problem.toString(),
                answer.toString())
            .redirectErrorStream(true)
            .start();
    byte[] log = python.getInputStream().readAllBytes();
    assertThat(python.waitFor())
        .as(new String(log, java.nio.charset.StandardCharsets.UTF_8))
        .isZero();
    return json.treeToValue(json.readTree(answer.toFile()).get("displacement"), double[].class);
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length)
            .mapToDouble(i -> Math.pow(a[i] - b[i], 2))
            .average()
            .orElseThrow());
  }
}
