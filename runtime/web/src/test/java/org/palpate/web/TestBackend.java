package org.palpate.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.palpate.study.PluginState;

/** A backend in memory, with one model. Its jobs change only when a test changes them. */
final class TestBackend implements Backend {
  final List<JobCard> jobs = new CopyOnWriteArrayList<>();
  final List<String> bodies = new CopyOnWriteArrayList<>();
  volatile int room = 10;
  volatile boolean brokerReachable = true;
  private final Path results;

  TestBackend(Path results) {
    this.results = results;
  }

  JobCard add(String name, State state) {
    JobCard job =
        new JobCard("job-" + jobs.size(), Kind.SCAN, "gel", name, state, "", 0, "", List.of(), 1);
    jobs.add(0, job);
    return job;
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
    return List.of(new ModelCard("gel", Map.of("id", "1"), null));
  }

  @Override
  public List<JobCard> jobs() {
    return jobs;
  }

  @Override
  public Optional<JobCard> job(String id) {
    return jobs.stream().filter(job -> job.id().equals(id)).findFirst();
  }

  @Override
  public List<PluginState> plugins() {
    return List.of();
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
  public JobCard submit(String model, String name, Path upload) throws IOException {
    bodies.add(Files.readString(upload));
    return add(name, State.QUEUED);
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
    return job(id).filter(job -> job.state() == State.DONE).map(job -> results);
  }
}
