package org.palpate.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.palpate.testing.Browser;
import org.palpate.testing.Needs;

/** The page in a real browser, in front of a whole server. The web module tests its details. */
class ServerPageTest {
  /** Holds the saved region against samples.npy, and against the same circle given as an option. */
  private static final String CHECK =
      """
      import csv, json, os, sys
      import numpy as np
      rows = {row["figure"]: row for row in csv.DictReader(open(sys.argv[1], encoding="utf-8-sig"))}
      os.chdir(sys.argv[2])
      s = np.load("samples.npy").astype(float)
      x, y = np.meshgrid(np.load("x.npy"), np.load("y.npy"))
      means = s[:, np.hypot(x - 10, y - 11.5) <= 2.5].mean(1)
      shown = lambda figure: [float(rows[figure][key]) for key in ("median", "low", "high")]
      wanted = np.percentile(means, [50, 5, 95], method="median_unbiased")
      np.testing.assert_allclose(shown("Mean"), wanted, rtol=2e-3)
      ratio = json.load(open("summary.json"))["regions"][0]["ratio"]
      np.testing.assert_allclose(shown("Ratio of geometric means"), list(ratio.values()), rtol=2e-3)
      assert len(s) == 20 and rows["Mean"]["quantity"] == "modulus (kPa)"
      """;

  @Test
  void aScanIsPreviewedAnsweredAndExplored(@TempDir Path folder) throws Exception {
    String python = Needs.python("numpy");
    Path regions =
        Files.writeString(
            folder.resolve("regions.yaml"), "circles: {core: {x: 10, y: 11.5, diameter: 5}}");
    try (Browser browser = new Browser(folder);
        Station station = new Station(new Lab(folder))) {
      browser.open(station.addresses.page());
      browser.awaitText("#models", "plate");
      browser.type("#model", "plate");
      browser
          .find("#files")
          .sendKeys(Needs.checkout("examples/scans/simulated-plate.csv").normalize().toString());
      browser.awaitText("#read", "48 rows × 40 columns of u, v");
      browser.click("More habits of the scanner");
      browser.click("Options of the answer");
      browser.type("[name=background]", "25kPa");
      browser.type("[name=count]", "20");
      browser.type("[name=regions]", regions.toString());
      browser.click("Answer");

      browser.awaitText("#result", "core");
      browser.click("Circle");
      browser.type(".map", Keys.ENTER, Keys.chord(Keys.SHIFT, Keys.ARROW_UP), Keys.ENTER);
      browser.awaitText(".region", "a circle at (10, 11.5) with a diameter of 5");
      Path table = browser.save("Save region as CSV", "simulated-plate.csv region.csv");
      Path result = station.home.resolve("results/plate/simulated-plate");
      Process check =
          new ProcessBuilder(python, "-c", CHECK, table.toString(), result.toString())
              .redirectErrorStream(true)
              .start();
      assertThat(new String(check.getInputStream().readAllBytes(), UTF_8)).isEmpty();
      assertThat(check.waitFor()).isZero();
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void aBadScanFailsAndAStudyIsCancelledAndRetried(@TempDir Path folder) throws Exception {
    Lab lab = new Lab(folder);
    Station.publish(lab, "chain");
    try (Browser browser = new Browser(folder);
        Station station = new Station(lab)) {
      station.put("plugins/<img src=x>.jar", "half a jar");
      station.put("routes/broken.yaml", "- route: [");
      station.put(
          "studies/slow.yaml",
          Lab.STUDY
              .replace("name: chain", "name: slow")
              .replace("{type: pair-sums}", "{type: pair-sums, sleep: 2000}"));
      browser.open(station.addresses.page());
      browser.awaitText("#plugins", "<img src=x>.jar cannot be read");
      browser.awaitText("#routes", "broken.yaml");
      browser.type("#files", lab.scan("long.npy", 1, 2, 3, 4).toString());
      assertThat(browser.awaitText("#read", "long.npy has the shape 4")).startsWith("long.npy");
      browser.click("Answer");
      browser.awaitText("#complaint", "long.npy has the shape 4");
      browser.awaitText("#jobs", "failed");
      browser.awaitText("#jobs", "generate: ");
      browser.click("Cancel");
      browser.click("Retry");
      browser.awaitText("#jobs", "running");
    }
  }
}
