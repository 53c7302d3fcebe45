package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.runtime.Station.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.formats.WholeFiles;
import org.palpate.queues.ModelStore;

/** Scans that are dropped into a folder. */
class InboxTest {
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    Station.publish(lab, "chain");
  }

  @Test
  void eachScanGetsItsOwnResultAndKeepsItsFile() throws Exception {
    try (Station station = new Station(lab)) {
      List<Path> ignored = new ArrayList<>();
      for (String name : List.of(".hidden.txt", "a.txt.part", "~$a.txt", "Thumbs.db")) {
        ignored.add(station.put("inbox/chain/" + name, "1 2 3"));
      }
      station.put("inbox/chain/première mesure.txt", "10 0.5 3\n");
      Path first = station.awaitFile("results/chain/première mesure");
      station.put("inbox/chain/day 2/première mesure.txt", "8 0 3\n");
      Path second = station.awaitFile("results/chain/première mesure-2");
      assertThat(first.resolve("scan/première mesure.txt")).hasContent("10 0.5 3\n");
      assertThat(second.resolve("scan/première mesure.txt")).hasContent("8 0 3\n");
      assertThat(ignored).allMatch(Files::exists);

      station.put("inbox/chain/habits.yaml", "unit: um\n");
      station.put("inbox/chain/small.txt", "10000 500 3000\n");
      lab.palpate(
              "sample",
              station.home.resolve("models/chain.zip"),
              lab.scan("s.npy", 10, 0.5, 3),
              "--out",
              lab.folder)
          .succeeds();
      double[] expected = Lab.read(lab.folder.resolve("s/mean.npy"));
      assertThat(Lab.read(first.resolve("mean.npy"))).containsExactly(expected);
      assertThat(Lab.read(station.awaitFile("results/chain/small/mean.npy")))
          .containsExactly(expected, within(1e-5));
      lab.palpate("serve", "--home", station.home).fails(2, "serves this home already");
    }
  }

  @Test
  void oddNamesAndFoldersAreKeptAndJobsOutliveTheServer() throws Exception {
    String first;
    try (Station station = new Station(lab, "--keep-folders")) {
      station.put("inbox/chain/patient-a/scan.txt", "10 0.5 3\n");
      first = station.awaitJob("DONE");
      Path latin = Path.of(URI.create(station.home.resolve("inbox/chain").toUri() + "M%FCller"));
      Files.createDirectory(latin);
      Files.writeString(latin.resolve("habits.yaml"), "unit: um\n");
      Files.copy(
          lab.scan("s.npy", 10000, 500, 3000), Path.of(URI.create(latin.toUri() + "caf%E9.npy")));
      Files.copy(lab.scan("s.npy", 1, 2), Path.of(URI.create(latin.toUri() + "cass%E9.npy")));
      station.put("inbox/chain/two\nlines.txt", "10 0.5 3\n");
      JsonNode summary =
          new ObjectMapper()
              .readTree(station.awaitFile("results/chain/Müller/café/summary.json").toFile());
      assertThat(summary.get("folder").asText()).isEqualTo("Müller");
      assertThat(Lab.read(station.home.resolve("results/chain/Müller/café/mean.npy")))
          .containsExactly(
              Lab.read(station.home.resolve("results/chain/patient-a/scan/mean.npy")),
              within(1e-5));
      assertThat(station.awaitFile("failed/cassé.npy.why.txt"))
          .content()
          .startsWith("Müller/cassé.npy");
      station.awaitSaying("two\\nlines.txt: answered");
      assertThat(Files.readAllLines(station.home.resolve("palpate.log")))
          .allMatch(line -> line.matches("(\\d{4}-|\t).*"));

      WholeFiles.delete(station.home.resolve("inbox"));
      station.awaitFile("inbox/chain");
    }
    try (Station station = new Station(lab, "--keep-folders")) {
      String file = "api/jobs/" + first + "/files/summary.json";
      assertThat(station.get("api/jobs")).hasSize(4);
      assertThat(station.get(file).get("job").asText()).isEqualTo(first);
      WholeFiles.delete(station.home.resolve("results/chain/patient-a"));
      station.put("inbox/chain/patient-a/scan.txt", "8 0 3\n");
      station.awaitFile("results/chain/patient-a/scan/summary.json");
      assertThat(station.ask("GET", file, "").statusCode()).isIn(404, 410);
    }
  }

  @Test
  void stalledCopiesAreWaitedForAndBadScansExplained() throws Exception {
    byte[] whole = Files.readAllBytes(lab.scan("s.npy", 10, 0.5, 3));
    try (Station station = new Station(lab, "--patience", 600);
        Writer open = Files.newBufferedWriter(station.home.resolve("inbox/chain/open.txt"))) {
      // Whole as it stands, though its last number goes on.
      open.append("10 0.5 3").flush();
      Path cut =
          Files.write(
              station.home.resolve("inbox/chain/cut.npy"), Arrays.copyOf(whole, whole.length - 8));
      station.awaitSaying("cut.npy cannot be read yet");
      station.awaitSaying("As it stands, cut.npy");
      Files.copy(lab.scan("long.npy", 1, 2, 3, 4), station.home.resolve("inbox/chain/long.npy"));
      assertThat(station.awaitFile("failed/long.npy"))
          .hasSameBinaryContentAs(lab.folder.resolve("long.npy"));
      assertThat(station.home.resolve("failed/long.npy.why.txt"))
          .content()
          .startsWith("long.npy has the shape 4");
      assertThat(station.home.resolve("inbox/chain/open.txt")).exists();

      Files.write(
          cut,
          Arrays.copyOfRange(whole, whole.length - 8, whole.length),
          StandardOpenOption.APPEND);
      open.append(".25\n").close();
      station.awaitFile("results/chain/cut/summary.json");
      assertThat(station.awaitFile("results/chain/open/scan/open.txt")).hasContent("10 0.5 3.25\n");
    }
  }

  @Test
  void whatStaysUnreadableFailsAndLinksAreNotFollowed() throws Exception {
    try (Station station = new Station(lab, "--patience", 1)) {
      station.put("inbox/chain/empty.npy", "");
      station.put("inbox/nobody/a.txt", "10 0.5 3\n");
      Files.createSymbolicLink(
          station.home.resolve("inbox/chain/link.npy"), lab.scan("s.npy", 10, 0.5, 3));
      station.awaitFile("failed/empty.npy");
      assertThat(station.awaitFile("failed/link.npy.why.txt")).content().contains("is a link");
      station.awaitSaying("there is no models/nobody.zip yet");
      station.put("models/nobody.zip", "half a model");
      station.awaitSaying("nobody.zip: ");
      Files.delete(station.home.resolve("models/nobody.zip"));
      Station.publish(lab, "nobody");
      station.awaitFile("results/nobody/a/summary.json");
    }
  }

  @Test
  void queuedScansOutliveTheServerAndItsJournal() throws Exception {
    Path home;
    try (Station station = new Station(lab, "--workers-only", "--queue-limit", 2)) {
      home = station.home;
      for (String name : List.of("a", "b", "c")) {
        station.put("inbox/chain/" + name + ".txt", "10 0.5 3\n");
      }
      station.awaitSaying("the queue is full");
      assertThat(station.ask("POST", "api/models/chain/scans", "1 2 3").statusCode())
          .isEqualTo(429);
    }
    // The second start finds the jobs in the journal too, and the third finds no journal.
    new Station(lab, "--workers-only", "--queue-limit", 2).close();
    WholeFiles.delete(home.resolve(".palpate/broker"));
    try (Station station = new Station(lab)) {
      eventually(
          () ->
              assertThat(station.get("api/overview").at("/vitals/scansAnswered").asInt())
                  .isEqualTo(3));
    }
    assertThat(home.resolve("results/chain").toFile().list())
        .containsExactlyInAnyOrder("a", "b", "c");
    assertThat(home.resolve(".palpate/jobs")).isEmptyDirectory();
  }

  @Test
  void aJobStoredInVersionOneIsAnswered() throws Exception {
    Path state = lab.folder.resolve("a home/.palpate");
    String id =
        new ModelStore(state.resolve("models")).put(lab.folder.resolve("a home/models/chain.zip"));
    WholeFiles.write(state.resolve("jobs/01-a/payload/scan/old.txt"), "10 0.5 3\n");
    WholeFiles.write(
        state.resolve("jobs/01-a/job.json"),
        """
        {"format": "palpate-job", "version": 1, "model": "chain", "name": "old.txt", "modelId": "%s",
         "architecture": "unet", "prior": "chain", "submitted": 0}
        """
            .formatted(id));
    try (Station station = new Station(lab)) {
      assertThat(station.awaitFile("results/chain/old/scan/old.txt")).hasContent("10 0.5 3\n");
    }
  }
}
