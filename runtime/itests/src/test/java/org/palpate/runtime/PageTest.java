package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.palpate.runtime.Station.eventually;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.palpate.testing.Needs;

/** The page in a real browser. It leaves a screenshot in {@code target/page.png}. */
class PageTest {
  private static final String MARKUP = "<img src=x onerror=document.title=1>";

  @Test
  void aScanIsDraggedInAndAStudyCancelled(@TempDir Path folder) throws Exception {
    Lab lab = new Lab(folder);
    Station.publish(lab, "chain");
    ChromeDriver browser = browser();
    try (Station station = new Station(lab)) {
      station.put("plugins/" + MARKUP + ".jar", "half a jar");
      station.put("routes/broken.yaml", "- route: [");
      station.put(
          "studies/slow.yaml",
          Lab.STUDY
              .replace("name: chain", "name: slow")
              .replace("{type: pair-sums}", "{type: pair-sums, sleep: 2000}"));
      browser.get(station.addresses.page());
      shows(browser, "models", "chain");
      shows(browser, "plugins", MARKUP + ".jar cannot be read");
      shows(browser, "routes", "broken.yaml");

      browser.executeScript(
          """
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File(["10 0.5 3"], arguments[0]));
          document.getElementById("drop").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
          """,
          MARKUP + ".txt");
      shows(browser, "result", "Posterior of " + MARKUP + ".txt");
      shows(browser, "result", "corner");
      eventually(
          () ->
              assertThat(
                      (Long)
                          browser.executeScript(
                              "return document.querySelector('#result img').naturalWidth"))
                  .isPositive());
      shows(browser, "jobs", "generate: ");
      Files.write(
          Needs.checkout("runtime/itests/target/page.png"),
          browser.getScreenshotAs(OutputType.BYTES));
      assertThat(browser.findElements(By.tagName("img"))).hasSize(1);
      assertThat(browser.getTitle()).isEqualTo("Palpate");

      browser.findElement(By.id("files")).sendKeys(lab.scan("long.npy", 1, 2, 3, 4).toString());
      shows(browser, "complaint", "long.npy has the shape 4");
      browser.findElement(By.xpath("//button[.='Cancel']")).click();
      shows(browser, "jobs", "cancelled");
      browser.findElement(By.xpath("//button[.='Retry']")).click();
      shows(browser, "jobs", "running");
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    } finally {
      browser.quit();
    }
  }

  private static void shows(ChromeDriver browser, String id, String text) {
    eventually(() -> assertThat(browser.findElement(By.id(id)).getText()).contains(text));
  }

  private static ChromeDriver browser() {
    ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--window-size=1200,1500");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    // With both paths given, Selenium looks for no download.
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
        options);
  }

  private static java.io.File onPath(String program) {
    Needs.program(program);
    return Stream.of(System.getenv("PATH").split(":"))
        .map(folder -> new java.io.File(folder, program))
        .filter(java.io.File::canExecute)
        .findFirst()
        .orElseThrow();
  }
}
