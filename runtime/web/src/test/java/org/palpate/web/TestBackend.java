package org.palpate.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.study.PluginState;
import org.palpate.study.file.Section;
import org.palpate.study.posterior.FolderHabits;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;

/**
 * A backend in memory, with one model, which takes 2 × 3 displacements in mm. It reads scans with
 * the real reader. Its jobs change only when a test changes them.
 */
final class TestBackend implements Backend {
  static final FieldSpec SCAN =
      FieldSpec.image(new Grid(2, 3, 4, 1, "mm", Grid.Site.NODES), "mm", "v");
  static final long DAY = 86_400_000;

  /** The start of the year 2026 in UTC. Each job is submitted a day after the one before. */
  static final long FIRST_DAY = 1_767_225_600_000L;

  private static final List<Setting<?>> FURTHER_OPTIONS =
      List.of(
          Setting.integer("count", "Samples").atLeast(1).orElse(8),
          Setting.of("format", "Formats", new ValueType.ListOf<>(new ValueType.Text())).optional(),
          Setting.file("truth", "The true field").optional());

  final List<JobRecord> jobs = new CopyOnWriteArrayList<>();
  final List<Submission> submissions = new CopyOnWriteArrayList<>();
  final List<String> bodies = new CopyOnWriteArrayList<>();
  final List<LossPoint> losses = new CopyOnWriteArrayList<>();
  final List<WaitingScan> waiting = new CopyOnWriteArrayList<>();
  volatile int room = 10;
  volatile boolean brokerReachable = true;
  volatile String storageProblem;
  private final Path results;

  TestBackend(Path results) {
    this.results = results;
  }

  /** Adds a job for a file below the inbox. One that ends in .yaml is a study. */
  JobRecord add(String path, State state, String... warnings) {
    return add(path, state, Map.of(), warnings);
  }

  JobRecord add(
      String path, State state, Map<String, Summary.Estimate> quantities, String... warnings) {
    int slash = path.lastIndexOf('/');
    boolean study = path.endsWith(".yaml");
    long submitted = FIRST_DAY + jobs.size() * DAY;
    JobRecord job =
        new JobRecord(
            "job-" + jobs.size(),
            study ? Kind.STUDY : Kind.SCAN,
            "gel",
            path.substring(0, Math.max(0, slash)),
            path.substring(slash + 1),
            state,
            study ? "train" : "",
            0,
            "",
            List.of(warnings),
            submitted,
            submitted + 1000,
            state == State.DONE ? submitted + 3500 : 0,
            Map.of(),
            quantities,
            "results/gel");
    jobs.add(0, job);
    return job;
  }

  /** A quantity whose interval runs from 1 below its median to 2 above. */
  static Summary.Estimate estimate(double median, String unit) {
    return new Summary.Estimate(
        unit, Double.NaN, Double.NaN, median, 0.9, median - 1, median + 2, 8, null);
  }

  @Override
  public boolean answers(String model) {
    return model.equals("gel");
  }

  @Override
  public int room() {
    return room;
  }

  @Override
  public List<ModelCard> models() {
    return List.of(new ModelCard("gel", Map.of("id", "1", "training", "3 steps"), null));
  }

  @Override
  public JobPage jobs(JobQuery query) {
    List<JobRecord> matches = jobs.stream().filter(query.filter()).toList();
    return new JobPage(
        matches.stream().skip(query.offset()).limit(query.limit()).toList(), matches.size());
  }

  @Override
  public Optional<JobRecord> job(String id) {
    return jobs.stream().filter(job -> job.id().equals(id)).findFirst();
  }

  @Override
  public List<LossPoint> losses(String id) {
    return losses;
  }

  @Override
  public List<WaitingScan> waiting() {
    return waiting;
  }

  @Override
  public List<PluginState> plugins() {
    return List.of(new PluginState("gel.jar", "gel", "1.0", List.of("gel"), null));
  }

  @Override
  public List<RouteCard> routes() {
    return List.of(new RouteCard("broken.yaml", List.of(), "it is cut short"));
  }

  @Override
  public Vitals vitals() {
    return new Vitals(brokerReachable, 1, 0, 0, 3, 2, 1, 4.5);
  }

  @Override
  public Optional<String> storageProblem() {
    return Optional.ofNullable(storageProblem);
  }

  @Override
  public List<Setting<?>> options() {
    return Stream.concat(FURTHER_OPTIONS.stream(), FolderHabits.SETTINGS.stream()).toList();
  }

  @Override
  public ScanToAnswer read(Submission scan) throws IOException {
    Path named = Files.move(scan.file(), scan.file().resolveSibling(scan.name()));
    return ScanToAnswer.read(named, named, settings(scan), SCAN);
  }

  private Settings settings(Submission scan) {
    Map<String, String> all = new HashMap<>(scan.flags());
    scan.files().forEach((name, file) -> all.put(name, file.toString()));
    return Section.ofFlags(options(), all);
  }

  @Override
  public JobRecord submit(Submission scan) throws IOException {
    Settings unused = settings(scan);
    bodies.add(Files.readString(scan.file()));
    submissions.add(scan);
    return add(scan.name(), State.QUEUED);
  }

  @Override
  public boolean cancel(String id) {
    return job(id).orElseThrow().state() == State.QUEUED;
  }

  @Override
  public boolean retry(String id) {
    return job(id).orElseThrow().state() == State.DEAD;
  }

  @Override
  public Optional<Path> folder(String id) {
    return job(id)
        .filter(job -> job.state() == State.DONE)
        .map(job -> results)
        .filter(Files::exists);
  }
}
