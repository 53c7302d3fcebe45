package org.palpate.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.openqa.selenium.Keys.ARROW_DOWN;
import static org.openqa.selenium.Keys.ARROW_LEFT;
import static org.openqa.selenium.Keys.ARROW_RIGHT;
import static org.openqa.selenium.Keys.ARROW_UP;
import static org.openqa.selenium.Keys.ENTER;
import static org.openqa.selenium.Keys.ESCAPE;

import java.awt.image.BufferedImage;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.testing.Browser;
import org.palpate.testing.Needs;

/** A report's explorer in a real browser. NumPy and SciPy work out what it should say. */
@Tag("slow")
class ExplorerTest {
  private static final int ROWS = 20;
  private static final int COLUMNS = 30;
  private static final int COUNT = 100;
  private static final Grid GRID = new Grid(ROWS, COLUMNS, 14.5, 19, "mm", Grid.Site.NODES);
  private static final FieldSpec MODULUS =
      FieldSpec.image(GRID, "kPa", "modulus").withKind(FieldSpec.Kind.LOG);

  /** The start of each script that checks a saved table. The first three rows were not measured. */
  private static final String NUMPY =
      """
      import csv, sys
      import numpy as np
      from scipy.ndimage import map_coordinates
      s = np.fromfile(sys.argv[1], ">f4").reshape(-1, 20, 30).astype(float)
      x, z = np.meshgrid(-5 + 0.5 * np.arange(30), 10 + np.arange(20))
      measured = z >= 13
      rows = list(csv.DictReader(open(sys.argv[2], encoding="utf-8-sig")))
      column = lambda name: np.array([float(row[name] or "nan") for row in rows])
      def check(name, samples, percent, at=slice(None)):
          wanted = np.percentile(samples, percent, axis=0, method="median_unbiased")
          error = np.abs(column(name)[at] - wanted) / samples.std(axis=0)
          assert error.max() < 0.03, (name, error.max())
      def check_figure(name, samples):
          at = [row["figure"] for row in rows].index(name)
          for key, percent in ("median", 50), ("low", 5), ("high", 95):
              check(key, samples, percent, at)
      """;

  @TempDir private static Path folder;
  private static Browser browser;
  private static List<Field> samples;
  private static String report;

  @BeforeAll
  static void start() throws IOException {
    samples = samples(MODULUS, COUNT);
    try (var out = new DataOutputStream(Files.newOutputStream(folder.resolve("samples")))) {
      for (Field sample : samples) {
        for (double value : sample.values()) {
          out.writeFloat((float) value);
        }
      }
    }
    report = write("report", window("lesion", List.of())).toUri().toString();
    browser = new Browser(folder);
  }

  @AfterEach
  void theConsoleIsClean() {
    assertThat(browser.errors()).isEmpty();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void theMapsIntervalsAndProbabilitiesAreThoseOfTheSamples() throws Exception {
    browser.open(report);
    browser.awaitText(".held", "from all 100 samples");
    browser.click("Probability");
    browser.awaitDrawing();
    browser.type("[name=threshold]", Keys.chord(Keys.CONTROL, "a"), "35");
    checkWithNumpy(
        browser.save("Save map as CSV", "lesion map.csv"),
        """
        assert (column("x (mm)") == x[measured]).all() and (column("z (mm)") == z[measured]).all()
        np.testing.assert_allclose(column("mean"), s.mean(0)[measured], rtol=1e-5)
        check("low", s[:, measured], 5)
        check("high", s[:, measured], 95)
        error = column("Probability that it is stiffer than 35 kPa") - (s > 35).mean(0)[measured]
        assert np.abs(error).max() < 0.035 and np.abs(error).mean() < 0.002
        """);
    browser.click("Samples");
    browser.click("Previous");
    checkWithNumpy(
        browser.save("Save map as CSV", "lesion map.csv"),
        "np.testing.assert_allclose(column('Sample 100 of 100'), s[99][measured], rtol=0.005)");
  }

  @Test
  void aPointerReadsPointsAndDrawsAProfileAndARegion() throws Exception {
    browser.open(report);
    moveTo(browser.actions(), 1, 4).perform();
    browser.awaitText(".readout", "x = -3 mm, z = 11 mm\nNothing was measured here.");
    browser.click("Line");
    drag(0, 2, 17, 27);
    browser.awaitText(".profile", "a line from (-4, 10) to (8.5, 27)");
    checkWithNumpy(
        browser.save("Save profile as CSV", "lesion profile.csv"),
        """
        row, col = column("z (mm)") - 10, 2 * (column("x (mm)") + 5)
        assert np.isnan(column("mean")[row < 2.4]).all() and len(rows) > 50
        along = np.array([map_coordinates(one, [row, col], order=1) for one in s])[:, row >= 3]
        check("low", along, 5, row >= 3)
        check("high", along, 95, row >= 3)
        np.testing.assert_allclose(column("mean")[row >= 3], along.mean(0), rtol=1e-4)
        """);
    browser.click("Circle");
    drag(6, 15, 10, 15);
    browser.awaitText(".region", "a circle at (2.5, 16) with a diameter of 8");
    checkWithNumpy(
        browser.save("Save region as CSV", "lesion region.csv"),
        """
        circle = np.hypot(x - 2.5, z - 16) <= 4
        inside, rest = s[:, circle & measured], s[:, ~circle & measured]
        assert column("points")[0] == inside.shape[1] < circle.sum()
        check_figure("Mean", inside.mean(1))
        check_figure("Ratio of geometric means", np.exp(np.log(inside).mean(1) - np.log(rest).mean(1)))
        """);
    browser.click("Freehand");
    Actions pen = moveTo(browser.actions(), 5, 0).clickAndHold();
    moveTo(moveTo(pen, 5, 28), 19, 0).release().perform();
    // The triangle has 14 rows, of 28, 26, … 2 points.
    browser.awaitText(".region", "lesion: 210 measured points");
  }

  @Test
  void theKeyboardDrawsARegionAndItsBackgroundOnALinearField() throws Exception {
    FieldSpec linear = FieldSpec.image(GRID, "kPa", "E");
    browser.open(write("linear", onGrid("plain", linear, samples)).toUri().toString());
    browser.find(".choices input");
    // Past the layers, to the fourth tool, and past the checkbox to the map.
    type(Keys.TAB, Keys.TAB, ARROW_RIGHT, ARROW_RIGHT, ARROW_RIGHT);
    type(Keys.TAB, Keys.TAB);
    browser.awaitText(".readout", "x = 7.5 mm, y = 9 mm\nMean ");
    type(ENTER, ARROW_RIGHT, ARROW_RIGHT, ARROW_UP, ENTER);
    browser.awaitText(".region", "a rectangle from (7.5, 9) to (8.5, 10)");
    type(ENTER, ARROW_LEFT, ARROW_DOWN, ESCAPE);
    browser.actions().keyDown(Keys.SHIFT).sendKeys(Keys.TAB).keyUp(Keys.SHIFT).perform();
    type(Keys.SPACE, Keys.TAB, ARROW_DOWN, ENTER);
    browser
        .actions()
        .keyDown(Keys.SHIFT)
        .sendKeys(ARROW_LEFT, ARROW_DOWN)
        .keyUp(Keys.SHIFT)
        .perform();
    type(ENTER);
    browser.awaitText(".region", "The background is a rectangle from (8, 8) to (5.5, 3)");
    checkWithNumpy(
        browser.save("Save region as CSV", "plain region.csv"),
        """
        inside, rest = s[:, 9:11, 15:18].mean((1, 2)), s[:, 11:17, 11:17].mean((1, 2))
        check_figure("Difference", inside - rest)
        check_figure("Ratio", inside / rest)
        """);
  }

  @Test
  void aSavedPictureFollowsTheZoomAndTheColourRange() throws Exception {
    browser.open(report);
    browser.type("[name=high]", Keys.chord(Keys.CONTROL, "a"), "30");
    int stiffest = ColourMap.DIVERGING.rgb(1);
    int grey = ColourMap.DIVERGING.rgb(Double.NaN);
    BufferedImage whole = savedMap();
    assertThat(pixels(whole, grey)).isGreaterThan(5000);
    moveTo(browser.actions(), 10, 15).click().sendKeys("++").perform();
    BufferedImage close = savedMap();
    assertThat(pixels(close, grey)).isLessThan(100);
    assertThat(pixels(close, stiffest)).isGreaterThan(3 * pixels(whole, stiffest));
    browser.click("Automatic");
    assertThat(pixels(savedMap(), stiffest)).isLessThan(pixels(close, stiffest) / 4);
  }

  @Test
  void anotherReportStandsBesideItWithItsWarningsAsText() throws Exception {
    String markup = "=1+</script><img src=x>";
    browser.open(report);
    browser.type("[name=report]", folder.resolve("samples").toString());
    browser.awaitText(".caution", "samples: It holds no map to explore");
    Path other = write("other", window(markup, List.of(markup)));
    browser.type("[name=report]", other.toString());
    browser.awaitText(".maps .caution", markup);
    moveTo(browser.actions(), 10, 15).perform();
    browser.awaitText(".maps > :last-child .readout", "x = 2.5 mm, z = 20 mm");
    assertThat(browser.count("img")).isZero();
    browser.open(other.toUri().toString());
    Path table = browser.save("Save map as CSV", "=1+__script__img src=x_ map.csv");
    assertThat(table).content(UTF_8).contains("\n\"'" + markup + "\",");
  }

  @Test
  void aFingerDrawsOnAPhoneAndNothingIsWiderThanItsScreen() {
    browser.openOnPhone(report);
    browser.click("Rectangle");
    browser.awaitDrawing();
    Actions finger = browser.actions().setActivePointer(PointerInput.Kind.TOUCH, "finger");
    moveTo(moveTo(finger, 5, 5).clickAndHold(), 14, 14).release().perform();
    browser.awaitText(".region", "lesion: 100 measured points");
    assertThat(browser.run("return document.documentElement.scrollWidth")).isEqualTo(360L);
    assertThat(browser.find(".u-over").getSize().width).isGreaterThan(240);
  }

  @Test
  void aLargeResultIsThinnedAndSaysSo() throws Exception {
    Grid grid = new Grid(200, 201, 200, 199, "mm", Grid.Site.NODES);
    FieldSpec spec = FieldSpec.image(grid, "", "E");
    Field column = Field.generate(spec, i -> i % 201);
    ExplorerSamples kept = new ExplorerSamples(spec, 414);
    for (int i = 0; i < 414; i++) {
      double number = i;
      kept.add(i % 2 == 0 ? Field.generate(spec, point -> number) : column);
    }
    Path file = write("large", new ExplorerView(view("large", column, column), kept));
    assertThat(Files.size(file)).isLessThan(3_500_000);
    browser.open(file.toUri().toString());
    browser.awaitText(".partly", "holds 207 of the 414 samples");
    browser.awaitText(".partly", "one row in 2");
    browser.type(".map", ARROW_RIGHT);
    // The even numbers up to 412 have their 5th and 95th percentiles at 19.4 and 392.6.
    String[] ends =
        browser
            .awaitText(".readout", "x = 102 mm, y = 99 mm\nMean 102,")
            .split("interval | to ", -1);
    assertThat(Double.parseDouble(ends[1])).isCloseTo(19.4, within(0.002 * 412));
    assertThat(Double.parseDouble(ends[2])).isCloseTo(392.6, within(0.002 * 412));
  }

  @Test
  void aVectorHasNoExplorerAndItsPageNoScript() {
    FieldSpec spec = FieldSpec.vector(List.of("a", "b"), "");
    Field field = Field.of(spec, new double[] {1, 2});
    ExplorerView vector = onGrid("vector", spec, List.of(field));
    assertThat(new Page("a").explorer(List.of(vector)).html()).doesNotContain("<script", "Explore");
  }

  /** A stiff disc whose modulus is uncertain as a whole, so that its points are correlated. */
  private static List<Field> samples(FieldSpec spec, int count) {
    Random random = new Random(1);
    List<Field> drawn = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double disc = 1.3 + 0.3 * random.nextGaussian();
      drawn.add(
          Field.generate(
              spec,
              point -> {
                int row = point / COLUMNS;
                boolean inside = Math.hypot(row - 10, 0.5 * (point % COLUMNS - 15)) < 4;
                return 10 * Math.exp((inside ? disc : 0) + 0.1 * random.nextGaussian());
              }));
    }
    return drawn;
  }

  /** Its depth runs down from 10 mm, and its first three rows were not measured. */
  private static ExplorerView window(String name, List<String> warnings) {
    Field mean = pointwise(MODULUS, samples, values -> values.average().orElseThrow());
    WindowView view =
        new WindowView(
            new MapAxis("x (mm)", -5, 9.5),
            new MapAxis("z (mm)", 10, 29),
            mean,
            true,
            10,
            mean,
            Field.generate(MODULUS, i -> 1),
            List.of(),
            null,
            point -> point >= 3 * COLUMNS,
            List.of());
    return new ExplorerView(name, warnings, view, kept(MODULUS, samples));
  }

  private static ExplorerView onGrid(String name, FieldSpec spec, List<Field> drawn) {
    Field mean = pointwise(spec, drawn, values -> values.average().orElseThrow());
    return new ExplorerView(view(name, mean, Field.generate(spec, i -> 1)), kept(spec, drawn));
  }

  private static PosteriorView view(String name, Field mean, Field std) {
    return new PosteriorView(
        name, mean, null, mean, std, List.of(), 1, List.of(), List.of(), List.of(), null);
  }

  private static Field pointwise(
      FieldSpec spec, List<Field> drawn, ToDoubleFunction<DoubleStream> statistic) {
    return Field.generate(
        spec, i -> statistic.applyAsDouble(drawn.stream().mapToDouble(one -> one.get(i))));
  }

  private static ExplorerSamples kept(FieldSpec spec, List<Field> drawn) {
    ExplorerSamples kept = new ExplorerSamples(spec, drawn.size());
    drawn.forEach(kept::add);
    return kept;
  }

  private static Path write(String name, ExplorerView result) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".html"), new Page(name).explorer(List.of(result)).html());
  }

  private static Actions moveTo(Actions actions, int row, int column) {
    browser.awaitDrawing();
    WebElement map = browser.find(".map .u-over");
    return actions.moveToElement(
        map,
        (int) Math.round(map.getSize().width * ((column + 0.5) / COLUMNS - 0.5)),
        (int) Math.round(map.getSize().height * ((row + 0.5) / ROWS - 0.5)));
  }

  private static void drag(int row, int column, int toRow, int toColumn) {
    Actions pressed = moveTo(browser.actions(), row, column).clickAndHold();
    moveTo(pressed, toRow, toColumn).release().perform();
  }

  private static void type(CharSequence... keys) {
    browser.actions().sendKeys(keys).perform();
    browser.awaitDrawing();
  }

  private static BufferedImage savedMap() throws IOException {
    browser.awaitDrawing();
    Path file = browser.save("Save map as PNG", "lesion map.png");
    BufferedImage image = ImageIO.read(file.toFile());
    Files.delete(file);
    return image;
  }

  private static int pixels(BufferedImage image, int rgb) {
    int count = 0;
    int width = image.getWidth();
    for (int pixel : image.getRGB(0, 0, width, image.getHeight(), null, 0, width)) {
      count += (pixel & 0xffffff) == rgb ? 1 : 0;
    }
    return count;
  }

  private static void checkWithNumpy(Path table, String script) throws Exception {
    String python = Needs.python("numpy", "scipy");
    Process check =
        new ProcessBuilder(
                python,
                "-c",
                NUMPY + script,
                folder.resolve("samples").toString(),
                table.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(check.getInputStream().readAllBytes(), UTF_8);
    assertThat(check.waitFor()).as(output).isZero();
    Files.delete(table);
  }
}
