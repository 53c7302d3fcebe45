package org.palpate.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.formats.FileNames;
import org.palpate.formats.WholeFiles;
import org.palpate.study.Progress;
import org.palpate.study.posterior.Summary;
import org.palpate.web.Backend;
import org.palpate.web.JobPage;
import org.palpate.web.JobQuery;
import org.palpate.web.JobRecord;
import org.palpate.web.LossPoint;

class JobListTest {
  private static final Summary.Estimate DIAMETER =
      new Summary.Estimate("mm", 5, 0.5, 4.9, 0.9, 4.1, Double.NaN, 20, null);

  private final List<String> warnings = new ArrayList<>();
  private Home home;
  private JobList list;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    home = new Home(folder).prepared();
    list = reopened();
  }

  private JobList reopened() throws IOException {
    return new JobList(
        home,
        new Progress() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        });
  }

  private Job answered(long time, String folder, String name, String... jobWarnings)
      throws IOException {
    Job job = Job.ofScan(Job.newId(time), "plate", folder, name, time, Map.of("count", "20"));
    Path result = FileNames.free(home.results().resolve("plate"), "scan", "");
    WholeFiles.write(result.resolve(Summary.FILE), job.id());
    job.enter(Backend.State.RUNNING, "", time + 1);
    JobFiles files = JobFiles.of(Backend.Kind.SCAN, home, result, result);
    job.finish(files, List.of(jobWarnings), Map.of("diameter", DIAMETER), time + 2);
    list.add(job);
    list.save(job);
    return job;
  }

  private List<String> names(String text, String folder, Boolean warned, long since, long until) {
    JobQuery query =
        new JobQuery(text, Set.of(), Set.of(), "", folder, warned, since, until, 0, 99);
    return list.search(query).jobs().stream().map(JobRecord::name).toList();
  }

  @Test
  void jobsAreTheSameAfterARestart() throws IOException {
    Job scan = answered(1000, "patient-a", "line\nbreak é.npy", "too noisy");
    Job study = Job.ofStudy(Job.newId(2000), "chain", "s.yaml", 2000, "1@2");
    study.addLoss(new LossPoint(10, 1, 0.9, 0.8));
    study.addLoss(new LossPoint(20, 2, 0.7, 0.6));
    study.addLoss(new LossPoint(20, 3, 0.5, 0.4));
    list.add(study);
    list.save(study);

    JobList again = reopened();
    assertThat(again.search(JobQuery.ALL).jobs()).containsExactly(study.record(), scan.record());
    assertThat(again.record(scan.id()).orElseThrow())
        .extracting(JobRecord::submitted, JobRecord::started, JobRecord::ended, JobRecord::result)
        .containsExactly(1000L, 1001L, 1002L, "results/plate/scan");
    assertThat(again.losses(study.id()))
        .containsExactly(new LossPoint(10, 1, 0.9, 0.8), new LossPoint(20, 3, 0.5, 0.4));
  }

  @Test
  void queriesFilterAndPage() throws IOException {
    answered(10, "patient-a", "Left.npy");
    answered(20, "patient-a/visit-2", "right.npy", "too noisy");
    answered(30, "patient-ab", "other.npy");
    assertThat(names("", "patient-a", null, 0, 99)).containsExactly("right.npy", "Left.npy");
    assertThat(names("LEFT patient", "", null, 0, 99)).containsExactly("Left.npy");
    assertThat(names("noisy", "", null, 0, 99)).containsExactly("right.npy");
    assertThat(names("", "", false, 0, 99)).containsExactly("other.npy", "Left.npy");
    assertThat(names("", "", null, 20, 30)).containsExactly("right.npy");

    JobPage page =
        list.search(
            new JobQuery("", Set.of(), Set.of(Backend.State.DONE), "plate", "", null, 0, 99, 1, 1));
    assertThat(page.total()).isEqualTo(3);
    assertThat(page.jobs()).extracting(JobRecord::name).containsExactly("right.npy");
    assertThat(
            list.search(
                    new JobQuery(
                        "", Set.of(Backend.Kind.STUDY), Set.of(), "", "", null, 0, 99, 0, 9))
                .jobs())
        .isEmpty();
  }

  @Test
  void anIdNeverLeadsToAnotherJobsFiles() throws IOException {
    Job first = answered(10, "", "scan.npy");
    Path result = list.folder(first.id()).orElseThrow();
    Files.move(result, home.path().resolve("archived"));
    Job second = answered(20, "", "scan.npy");
    assertThat(list.folder(second.id())).contains(result);
    assertThat(list.folder(first.id())).isEmpty();
  }

  @Test
  void aJobThatCannotBeSavedIsSavedLater() throws IOException {
    Path history = home.state("history");
    Files.delete(history);
    Files.createFile(history);
    Job job = answered(10, "", "scan.npy");
    Files.delete(history);
    list.saveTheRest();
    assertThat(reopened().record(job.id())).contains(job.record());
  }

  @Test
  void versionOneOpensAndUnreadableJobsAreNamed() throws IOException {
    String stored =
        """
        {"format": "palpate-history", "version": 1, "id": "01-a", "kind": "SCAN", "model": "plate",
         "folder": "a", "name": "s.npy", "state": "DONE", "stage": "sample", "fraction": 1, "detail": "",
         "warnings": [], "submitted": 1, "started": 2, "ended": 3, "options": {"seed": "2"},
         "quantities": {"diameter": {"unit": "mm", "mean": 5, "std": 0.5, "median": 4.9, "level": 0.9,
           "low": 4.1, "high": "NaN", "samples": 20, "truth": null}},
         "result": "results/plate/s", "digest": "", "fileVersion": "",
         "losses": [{"step": 1, "seconds": 2, "training": 3, "heldOut": 4}]}
        """;
    Path history = home.state("history");
    Files.writeString(history.resolve("01-a.json"), stored);
    Files.writeString(history.resolve("02-b.json"), stored.substring(0, 100));
    Files.writeString(
        history.resolve("03-c.json"), stored.replace("\"version\": 1", "\"version\": 9"));
    assertThat(reopened().search(JobQuery.ALL).jobs())
        .singleElement()
        .extracting(JobRecord::quantities)
        .isEqualTo(Map.of("diameter", DIAMETER));
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).contains("02-b.json", "damaged");
    assertThat(warnings.get(1)).contains("03-c.json", "a newer Palpate");
  }

  @Test
  void aHomeOfTheReleaseListsItsResultsAndStudies() throws IOException {
    Files.delete(home.state("history"));
    Path result = home.results().resolve("plate/scan-2");
    WholeFiles.write(
        result.resolve(Summary.FILE),
        """
        {"format": "palpate-summary", "version": 1, "model": "plate", "modelId": "", "scan": "scan.npy",
         "seed": 1, "count": 2, "quantities": {}, "warnings": ["too noisy"], "notes": [], "figures": {},
         "files": []}
        """);
    WholeFiles.write(home.runs().resolve("chain/model.zip"), "weights");
    WholeFiles.write(
        home.state("studies.json"),
        """
        {"format": "palpate-studies", "version": 1, "studies":
          {"s.yaml": {"name": "chain", "size": 7, "modifiedMicros": 5000, "cancelled": false}}}
        """);
    JobList imported = reopened();
    List<JobRecord> jobs = imported.search(JobQuery.ALL).jobs();
    assertThat(jobs).extracting(JobRecord::name).containsExactly("scan.npy", "s.yaml");
    assertThat(jobs.get(0).warnings()).containsExactly("too noisy");
    assertThat(imported.folder(jobs.get(0).id())).contains(result);
    assertThat(imported.folder(jobs.get(1).id())).contains(home.runs().resolve("chain"));
    assertThat(imported.studies().get(0).snapshot().fileVersion())
        .isEqualTo(Job.fileVersion(7, 5000));
    assertThat(reopened().search(JobQuery.ALL).jobs()).isEqualTo(jobs);
  }
}
