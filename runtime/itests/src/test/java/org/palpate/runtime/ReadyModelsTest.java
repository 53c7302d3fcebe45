package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.palpate.runtime.Station.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.api.Settings;
import org.palpate.routes.Headers;
import org.palpate.routes.PalpateComponent;
import org.palpate.routes.ReadScan;
import org.palpate.runtime.platform.Host;
import org.palpate.runtime.platform.Platform;
import org.palpate.study.Progress;
import org.palpate.study.ReadyModels;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.Posterior;
import org.palpate.testing.Needs;

/** Models by name, in an installation whose only ready-made model is a stored small one. */
class ReadyModelsTest {
  private static final Path BUILT = Path.of(System.getProperty("palpate.home"));
  private static final Path STORED = Needs.checkout("runtime/itests/src/test/resources/stored/v1");
  private static final Path MODEL = STORED.resolve("field/model.zip");
  private static final String ASSUMES = "Assumes a <b>chain</b>.";

  private Lab lab;
  private Path installation;
  private Path scan;

  @BeforeEach
  void install(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    scan = lab.scan("a.npy", 10, 0.5, 3);
    installation = folder.resolve("installation");
    Path models = Files.createDirectories(installation.resolve("models"));
    Files.copy(MODEL, models.resolve("tiny.zip"));
    Files.writeString(models.resolve("tiny.txt"), ASSUMES + "\n");
    Files.createSymbolicLink(installation.resolve("bundles"), BUILT.resolve("bundles"));
    Files.createDirectory(installation.resolve("plugins"));
    System.setProperty("palpate.home", installation.toString());
  }

  @AfterEach
  void uninstall() throws IOException {
    Files.deleteIfExists(installation.resolve("bundles"));
    System.setProperty("palpate.home", BUILT.toString());
  }

  @Test
  void theBuildInstallsEveryModelWithItsText() throws IOException {
    String[] files = Needs.checkout("runtime/models").toFile().list();
    assertThat(files).contains("plate.txt", "ultrasound.txt");
    for (String file : files) {
      assertThat(BUILT.resolve("models").resolve(file))
          .hasSameBinaryContentAs(Needs.checkout("runtime/models").resolve(file));
    }
    for (ReadyModels.Entry model : ReadyModels.of(BUILT).all()) {
      assertThat(model.description()).contains("no medical device");
      assertThat(Files.size(model.file())).isLessThan(10_000_000);
    }
  }

  @Test
  void theyAreListedWithoutFelix() throws IOException {
    Files.delete(installation.resolve("bundles"));
    assertThat(lab.palpate("models").succeeds().out()).startsWith("tiny\n  " + ASSUMES + "\n");
    JsonNode listed = lab.palpate("models", "--json").json();
    assertThat(listed).hasSize(1);
    assertThat(listed.at("/0/description").asText()).isEqualTo(ASSUMES);
    assertThat(Path.of(listed.at("/0/file").asText())).hasSameBinaryContentAs(MODEL);
  }

  @Test
  void aBadPluginFolderIsReportedThoughFelixStartsInTheBackground() throws IOException {
    Path missing = lab.folder.resolve("no plugins");
    lab.palpate("sample", "tiny", scan, "--out", lab.folder, "--plugins", missing)
        .fails(2, missing.toString());
  }

  @Test
  void aNameGivesWhatItsFileGives() throws IOException {
    Path out = lab.folder;
    lab.palpate("sample", "tiny", scan, "--out", out.resolve("name")).succeeds();
    lab.palpate("sample", MODEL, scan, "--out", out.resolve("file")).succeeds();
    assertThat(out.resolve("name/a/samples.npy"))
        .hasSameBinaryContentAs(out.resolve("file/a/samples.npy"));
    assertThat(lab.palpate("inspect", "tiny", "--json").json().get("id").asText())
        .isEqualTo(Model.read(MODEL).id());
    lab.palpate("sample", "tinny", scan, "--out", out).fails(2, "tinny: no such", "are: tiny");
    lab.palpate("inspect", "tinny").fails(2, "tinny: no such", "are: tiny");
  }

  @Test
  void aFileOrARunWinsOverTheName() throws IOException {
    // A test cannot change its current folder, so here the model's name is a whole path.
    Path name = lab.folder.resolve("tiny");
    ReadyModels ready = new ReadyModels(List.of(new ReadyModels.Entry(name.toString(), MODEL, "")));
    List<String> notes = new ArrayList<>();
    assertThat(ready.locate(name, notes::add)).isEqualTo(MODEL);
    Files.createFile(name);
    assertThat(ready.locate(name, notes::add)).isEqualTo(name);
    assertThat(notes).isEmpty();

    Files.delete(name);
    Files.createDirectory(name);
    assertThat(ready.locate(name, notes::add)).isEqualTo(MODEL);
    assertThat(notes).singleElement().asString().contains("the ready-made one is used");

    Files.createFile(name.resolve("study.yaml"));
    assertThatThrownBy(() -> ready.locate(name, notes::add))
        .hasMessageContainingAll("train the study first", MODEL.toString());
    Path own = Files.createFile(name.resolve("model.zip"));
    assertThat(ready.locate(name, notes::add)).isEqualTo(own);
  }

  @Test
  void anApplicationNamesThemInItsRoutes() throws Exception {
    System.setProperty("palpate.home", BUILT.toString());
    try (Platform platform = new Platform(installation, List.of(), problem -> {});
        CamelContext camel = new DefaultCamelContext()) {
      camel.addComponent("palpate", new PalpateComponent(platform, Progress.SILENT));
      camel.start();
      String summary =
          camel
              .createProducerTemplate()
              .requestBodyAndHeader(
                  "palpate:sample?model=tiny", scan, Headers.OUT, lab.folder, String.class);
      assertThat(summary).contains(Model.read(MODEL).id());
    }
  }

  @Test
  void whatTheSenderHasReadIsNotReadAgain() throws Exception {
    Path file = installation.resolve("models/tiny.zip");
    Model model = Model.read(file);
    ReadScan read =
        new ReadScan(model, Posterior.read(model, scan, lab.folder.resolve("a"), Settings.empty()));
    Files.writeString(file, "no model any more");
    Files.writeString(scan, "no scan any more");
    Map<String, Object> headers =
        Map.of(Headers.MODEL, file, Headers.OUT, lab.folder, Headers.READ, read);
    try (Host host = new Host(List.of(), Progress.SILENT)) {
      assertThat(host.send("sample", scan, headers).getBody(String.class)).contains(model.id());
      Path other = lab.scan("b.npy", 1, 2);
      assertThatThrownBy(() -> host.send("sample", other, headers))
          .hasMessageContaining("b.npy has the shape 2");
    }
  }

  @Test
  void aWorkerAnswersTheirInboxUntilTheLabHasItsOwn() throws Exception {
    try (Station station = new Station(lab, "--workers-only")) {
      assertThat(station.home.resolve("inbox/tiny")).isEmptyDirectory();
      assertThat(station.home.resolve("models")).isEmptyDirectory();
      assertThat(station.get("api/models").at("/0/facts/ready-made").asText()).isEqualTo(ASSUMES);
      try (Lab.Running worker = lab.inBackground(station.withBroker("worker"))) {
        station.put("inbox/tiny/a.txt", "10 0.5 3\n");
        assertThat(station.awaitFile("results/tiny/a/summary.json"))
            .content()
            .contains(Model.read(MODEL).id());
      }

      Path own = station.put("models/tiny.zip", "half a model");
      eventually(() -> assertThat(station.get("api/models").at("/0/problem").isTextual()).isTrue());
      assertThat(station.ask("POST", "api/models/tiny/scans", "1 2 3").statusCode()).isEqualTo(404);
      Path other = STORED.resolve("painted/model.zip");
      Files.write(own, Files.readAllBytes(other));
      awaitModel(station, other);
      Files.delete(own);
      awaitModel(station, MODEL);
    }
  }

  @Test
  void scansWaitForTheLabsStudyOfThatName() throws Exception {
    Path home = lab.folder.resolve("a home");
    Path study = Files.createDirectories(home.resolve("studies")).resolve("mine.yaml");
    Files.writeString(
        study,
        Lab.STUDY
            .replace("name: chain", "name: tiny")
            .replace("{type: pair-sums}", "{type: pair-sums, sleep: 2000}"));
    Path waiting = Files.createDirectories(home.resolve("inbox/tiny")).resolve("a.npy");
    Files.copy(scan, waiting);
    try (Station station = new Station(lab)) {
      station.awaitSaying("may replace the ready-made model");
      station.awaitJob("RUNNING");
      assertThat(waiting).exists();
      Files.delete(study);
      station.awaitFile("results/tiny/a/summary.json");
    }
  }

  private static void awaitModel(Station station, Path model) {
    String id = Model.read(model).id();
    eventually(
        () -> assertThat(station.get("api/models").at("/0/facts/id").asText()).isEqualTo(id));
  }
}
