package org.palpate.runtime.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.api.NumericArray;
import org.palpate.formats.Formats;
import org.palpate.routes.Headers;
import org.palpate.runtime.bench.Measured.Part;
import org.palpate.runtime.bench.PointScan.Point;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Progress;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;
import org.palpate.testing.Needs;

/**
 * The scoring of {@code bench measured}. A route with known answers replaces the models: 1/strain
 * for a plate, and the true circle for the ultrasound scan.
 */
class MeasuredTest {
  @Test
  void aMethodThatIsInvariantButBiasedIsScoredSo(@TempDir Path work) throws Exception {
    List<Figure> figures = measure(work, Part.PLATES, Part.INVARIANCE);
    assertThat(figures)
        .filteredOn(figure -> figure.name().endsWith("ratio off by"))
        .hasSize(54)
        .allSatisfy(figure -> assertThat(figure.value()).as(figure.name()).isLessThan(0.01));
    // The ratio of strains is known to be about 1.3 where that of the moduli is 2.05.
    Figure median = named(figures, "Stiff2_Hetero_0020: median ratio");
    assertThat(median.value()).isBetween(1.2, 1.5);
    assertThat(median.met()).isFalse();
  }

  @Test
  void theTrueCircleHasADiceOfOne(@TempDir Path work) throws Exception {
    List<Figure> figures = measure(work, Part.ULTRASOUND);
    assertThat(named(figures, "ultrasound: Dice").value()).isEqualTo(1);
    assertThat(named(figures, "ultrasound: falsely stiff points").value()).isZero();
    assertThat(named(figures, "ultrasound: the circle's median ratio").value())
        .isCloseTo(3, within(1e-9));
    assertThat(named(figures, "ultrasound: inclusions above 0.9").met()).isFalse();
  }

  private static Figure named(List<Figure> figures, String name) {
    return figures.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
  }

  private static List<Figure> measure(Path work, Part... parts) throws Exception {
    Path reference = Needs.reference("measured").resolve("..");
    try (Host host = new Host(List.of(), Progress.SILENT)) {
      host.camel().getRouteController().stopRoute("palpate-sample");
      host.camel().removeRoute("palpate-sample");
      RouteBuilder.addRoutes(
          host.camel(),
          routes ->
              routes.from("direct:palpate-sample").process(sent -> answer(sent.getMessage())));
      MemoryTrace memory = new MemoryTrace(Progress.SILENT);
      return new Measured(Path.of("plate"), Path.of("ultrasound"), Set.of(parts), null, 1)
          .measure(new Bench(host, memory, Needs.checkout("."), reference, work, "", List.of()));
    }
  }

  private static void answer(Message message) throws IOException {
    Path file = message.getBody(Path.class);
    boolean axial = message.getHeader(Headers.MODEL).equals(Path.of("ultrasound"));
    PointScan scan = PointScan.read(file, "", axial);
    double[] map =
        axial
            ? scan.points().stream()
                .mapToDouble(p -> Math.hypot(p.x() - 18.9, p.y() - 25.5) < 4.55 ? 3 : 1)
                .toArray()
            : IntStream.range(0, scan.points().size())
                .mapToDouble(i -> 1 / strain(scan, i))
                .toArray();
    Path result = message.getHeader(Headers.OUT, Path.class).resolve(ScanToAnswer.nameOf(file));
    for (String name : List.of("mean.npy", "std.npy")) {
      new Formats().write(result.resolve(name), new NumericArray(scan.labels().shape(), map));
    }
    int[] stack = {1, scan.rows(), scan.columns()};
    new Formats().write(result.resolve("samples.npy"), new NumericArray(stack, map));
    Summary.FORMAT.write(
        result.resolve(Summary.FILE),
        new Summary("", "", "", 1, 1, Map.of(), List.of(), List.of(), Map.of(), List.of()));
    message.setHeader(Headers.RESULT, result.toString());
  }

  /** The norm of twice the Green strain, which no rigid motion changes. */
  private static double strain(PointScan scan, int point) {
    int columns = scan.columns();
    int row = Math.max(1, Math.min(scan.rows() - 2, point / columns));
    int inner = row * columns + Math.max(1, Math.min(columns - 2, point % columns));
    double[] a = tangent(scan, inner, 1);
    double[] b = tangent(scan, inner, columns);
    double xx = a[0] * a[0] + a[1] * a[1] - 1;
    double yy = b[0] * b[0] + b[1] * b[1] - 1;
    double xy = a[0] * b[0] + a[1] * b[1];
    return Math.sqrt(xx * xx + yy * yy + 2 * xy * xy);
  }

  private static double[] tangent(PointScan scan, int point, int step) {
    Point from = scan.points().get(point - step);
    Point to = scan.points().get(point + step);
    double length = 2 * scan.spacing();
    return new double[] {
      (to.x() + to.u() - from.x() - from.u()) / length,
      (to.y() + to.v() - from.y() - from.v()) / length
    };
  }
}
