package org.palpate.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** A real Chromium without a window, which can reach no host but this one. */
public final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(Integer.getInteger("patience", 90));

  private final ChromeDriver driver;
  private final Path downloads;

  /** Starts it; the files that a page saves arrive in {@code downloads}. */
  public Browser(Path downloads) {
    this.downloads = downloads;
    ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    // With both paths given, Selenium looks for no download.
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString()));
  }

  private static File onPath(String program) {
    Needs.program(program);
    return Stream.of(String.valueOf(System.getenv("PATH")).split(":"))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow();
  }

  /** Opens a page on a desktop's screen. */
  public void open(String url) {
    open(url, 1200, false);
  }

  /** Opens a page on a small phone's screen. */
  public void openOnPhone(String url) {
    open(url, 360, true);
  }

  private void open(String url, int width, boolean phone) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 1700, "deviceScaleFactor", 1, "mobile", phone));
    driver.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", phone));
    driver.get(url);
  }

  /** The first element that a CSS selector finds, once there is one. */
  public WebElement find(String selector) {
    await(() -> count(selector) > 0, () -> "there is no " + selector);
    return driver.findElement(By.cssSelector(selector));
  }

  /** How many elements a CSS selector finds now. */
  public int count(String selector) {
    return driver.findElements(By.cssSelector(selector)).size();
  }

  /** Waits until an element shows these words, and returns all of its text. */
  public String awaitText(String selector, String words) {
    // The page may replace the element at any moment, so its text is read only while waiting.
    String[] text = {""};
    await(
        () -> {
          text[0] = find(selector).getText();
          return text[0].contains(words);
        },
        () -> selector + " lacks '" + words + "' in: " + text[0]);
    return text[0];
  }

  /** Types into an element, and tries again if the page has replaced it meanwhile. */
  public void type(String selector, CharSequence... keys) {
    await(
        () -> {
          find(selector).sendKeys(keys);
          return true;
        },
        () -> selector + " takes no keys");
  }

  /** Clicks the first button, link or label that shows this text. */
  public void click(String text) {
    By labelled =
        By.xpath("//*[self::button or self::label or self::summary or self::a][.='" + text + "']");
    await(
        () -> {
          var shown = driver.findElements(labelled).stream().filter(WebElement::isDisplayed);
          return shown.findFirst().map(Browser::clicked).orElse(false);
        },
        () -> "nothing shows '" + text + "'");
  }

  private static boolean clicked(WebElement element) {
    element.click();
    return true;
  }

  /**
   * Clicks a button that saves a file, and returns the file. The caller should move or delete it.
   */
  public Path save(String button, String name) {
    click(button);
    await(() -> Files.exists(downloads.resolve(name)), () -> "'" + name + "' was not saved");
    return downloads.resolve(name);
  }

  /** Starts a sequence of keys and movements of the pointer. */
  public Actions actions() {
    return new Actions(driver, Duration.ZERO);
  }

  /** Runs a script in the page, and returns what it returns. */
  public @Nullable Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** Waits until the page has drawn what the input so far has changed. */
  public void awaitDrawing() {
    driver.executeAsyncScript(
        "const after = (n) => n ? requestAnimationFrame(() => after(n - 1)) : arguments[0](); after(4)");
  }

  /** The errors and warnings in the browser's console since the last call. */
  public List<String> errors() {
    return driver.manage().logs().get("browser").getAll().stream().map(String::valueOf).toList();
  }

  private void await(BooleanSupplier condition, Supplier<String> failure) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!holds(condition)) {
      if (Instant.now().isAfter(deadline)) {
        throw new AssertionError(failure.get() + "\n" + errors());
      }
      driver.executeAsyncScript("setTimeout(arguments[0], 50)");
    }
  }

  private static boolean holds(BooleanSupplier condition) {
    try {
      return condition.getAsBoolean();
    } catch (WebDriverException replacedMeanwhile) {
      return false;
    }
  }

  @Override
  public void close() {
    driver.quit();
  }
}
