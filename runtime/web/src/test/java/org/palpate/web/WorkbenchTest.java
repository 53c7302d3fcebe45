package org.palpate.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.palpate.web.TestBackend.estimate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.palpate.api.Field;
import org.palpate.report.ExplorerSamples;
import org.palpate.report.ExplorerView;
import org.palpate.report.Page;
import org.palpate.report.PosteriorPictures;
import org.palpate.report.PosteriorView;
import org.palpate.testing.Browser;
import org.palpate.web.Backend.State;

/** The page in a real browser, in front of a backend in memory. */
class WorkbenchTest {
  private static final String MARKUP = "<img src=x onerror=document.title=1>";

  @TempDir private static Path folder;
  private static TestServer server;
  private static TestBackend backend;
  private static Browser browser;

  @BeforeAll
  static void start() throws Exception {
    browser = new Browser(folder);
    server = new TestServer(folder, null);
    backend = server.backend;
  }

  @BeforeEach
  void clear() {
    browser.open("about:blank");
    List.of(backend.jobs, backend.waiting, backend.losses).forEach(List::clear);
  }

  @AfterEach
  void theOnlyErrorsAreRefusedPreviews() {
    assertThat(browser.errors()).allMatch(error -> error.matches(".*/previews\\?.* 400 .*"));
    assertThat(browser.count("[onerror]")).isZero();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
      server.close();
    }
  }

  @Test
  void droppedFilesAreShownAndCorrectedBeforeTheyAreAnswered() throws IOException {
    browser.open(server.url);
    browser.awaitText("#models", "gel");
    browser.run(
        """
        const dataTransfer = new DataTransfer();
        for (const name of arguments) dataTransfer.items.add(new File(["1 2\\n3 4\\n5 6\\n"], name));
        document.getElementById("drop").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
        """,
        MARKUP + "10.txt",
        MARKUP + "2.txt");
    browser.awaitText("#read .problem", MARKUP + "2.txt has the shape 3");
    browser.type(".advised [name=transpose]", "t");
    browser.awaitText("#read", "2 rows × 3 columns of v");
    browser.type("[name=unit]", "um", Keys.ENTER);
    browser.awaitText("#read ul", "um");
    browser.click("Options of the answer");
    Path truth = Files.writeString(folder.resolve("truth.txt"), "known");
    browser.type("[name=truth]", truth.toString());
    browser.awaitText("#flags", "truth: truth.txt");
    assertThat(backend.jobs).isEmpty();

    browser.click("Answer 2 scans");
    browser.awaitText("#jobs", MARKUP + "10.txt");
    assertThat(backend.submissions)
        .hasSize(2)
        .allSatisfy(
            scan -> {
              assertThat(scan.flags()).isEqualTo(Map.of("transpose", "true", "unit", "um"));
              assertThat(scan.files().get("truth")).hasContent("known");
            });
  }

  @Test
  void theHistoryIsSearchedAndPagedAndItsQuantitiesPlotted() {
    for (int step = 1; step <= 30; step++) {
      backend.add("left/step-" + step + ".csv", State.DONE, Map.of("E", estimate(step, "kPa")));
    }
    backend.add("left/unloaded.csv", State.DONE, Map.of("E", estimate(1, "kPa")));
    backend.add(MARKUP + "/step-1.csv", State.DONE, Map.of("E", estimate(5, "kPa")), MARKUP);
    browser.openOnPhone(server.url);
    browser.awaitText("#range", "1 to 25 of 32");
    assertThat(browser.awaitText("#jobs tr", "")).contains(MARKUP + "/step-1.csv", "2026", "2.5 s");
    browser.click("Older");
    browser.awaitText("#jobs tr:last-child", "left/step-1.csv");
    browser.click(" Quantities");
    browser.awaitText("#quantities", "30.0 (29.0 to 32.0)");
    browser.awaitText("#series-note", "in 31 of the 32 scans. Scans with warnings: 1.");
    assertThat(browser.run("return document.documentElement.scrollWidth")).isEqualTo(360L);
    browser.type("[name=search]", "left step-3");
    browser.awaitText("#series-note", "in 2 of the 2 scans");
    assertThat(browser.save("Save as PNG", "E (kPa).png")).isNotEmptyFile();
    assertThat(browser.save("Save all matches as CSV", "quantities.csv"))
        .content()
        .hasLineCount(3)
        .contains("step-30.csv");
  }

  @Test
  void aTrainingsLossGrowsAndWaitingScansSayWhy() {
    backend.add("gel.yaml", State.RUNNING);
    backend.losses.add(new LossPoint(10, 1, 0.9, 0.8));
    backend.waiting.add(new WaitingScan("foam", "a", MARKUP, "there is no model foam"));
    browser.open(server.url);
    browser.awaitText("#waiting", "a/" + MARKUP + " foam there is no model foam");
    browser.awaitText("#training", "At step 10, the loss is 0.9 in training and 0.8 on held-out");
    backend.losses.add(new LossPoint(20, 2, 0.05, Double.NaN));
    browser.awaitText("#training", "At step 20, the loss is 0.05 in training");
    assertThat(browser.find("#training canvas").isDisplayed()).isTrue();
  }

  @Test
  void resultsAreExploredSideBySideAndInTheirOwnReport() throws IOException {
    Field field = Field.generate(TestBackend.SCAN, i -> i);
    ExplorerSamples samples = new ExplorerSamples(TestBackend.SCAN, 1);
    samples.add(field);
    PosteriorView view =
        new PosteriorView(
            "a",
            field,
            null,
            field,
            field,
            List.of(),
            1,
            List.of(),
            List.of("odd"),
            List.of(),
            null);
    String report = new Page("a").explorer(List.of(new ExplorerView(view, samples))).html();
    Files.writeString(server.results.resolve("report.html"), report);
    Files.write(server.results.resolve("posterior.png"), PosteriorPictures.ofScan(field).png());
    Files.writeString(
        server.results.resolve("summary.json"),
        "{\"quantities\": {}, \"warnings\": [], \"notes\": [], \"files\": []}");
    backend.add("first.npy", State.DONE);
    backend.add("second.npy", State.DONE);

    browser.open(server.url);
    browser.click("Show");
    browser.awaitText("#result", "Posterior of second.npy");
    browser.awaitText("#result .partly", "too few for a 90 % interval");
    browser.find("#jobs tr:last-child button:last-child").click();
    browser.awaitText("#result .maps > :last-child .caution", "odd");
    browser.type(".map", Keys.ARROW_RIGHT);
    browser.awaitText(".maps > :last-child .readout", "x = 4 mm, y = 0 mm\nMean 5.00,");

    browser.open(server.url + "api/jobs/job-0/files/report.html");
    assertThat(browser.save("Save map as CSV", "a map.csv")).content().hasLineCount(7);
  }
}
