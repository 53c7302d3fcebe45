package org.palpate.server;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.palpate.api.InputException;
import org.palpate.queues.DeadLetters;
import org.palpate.study.PluginState;
import org.palpate.web.Backend;

/** The server as the page and the API see it. */
record ServerBackend(
    ServerParts parts,
    ModelFolder modelFolder,
    Scans scans,
    Studies studies,
    Inbox inbox,
    CustomRoutes custom)
    implements Backend {
  @Override
  public boolean answers(String model) {
    return modelFolder.find(model).isPresent();
  }

  @Override
  public int room() {
    return scans.room();
  }

  @Override
  public List<ModelCard> models() {
    return modelFolder.cards();
  }

  @Override
  public List<JobCard> jobs() {
    return parts.jobList().search(JobQuery.ALL).jobs().stream().map(ServerBackend::card).toList();
  }

  @Override
  public Optional<JobCard> job(String id) {
    return parts.jobList().record(id).map(ServerBackend::card);
  }

  @Override
  public List<PluginState> plugins() {
    return parts.catalog().plugins();
  }

  @Override
  public List<RouteCard> routes() {
    return custom.cards();
  }

  @Override
  public Vitals vitals() {
    return scans.vitals();
  }

  @Override
  public JobCard submit(String model, String name, Path upload) throws IOException {
    ModelFolder.Published published =
        modelFolder
            .find(model)
            .orElseThrow(() -> new InputException("there is no model '" + model + "'"));
    return card(scans.submit(published, "", name, upload, ScanOptions.NONE));
  }

  @Override
  public boolean cancel(String id) throws IOException {
    return scans.cancel(id) || studies.cancel(id);
  }

  @Override
  public boolean retry(String id) throws IOException {
    try {
      return scans.isOpen(id) ? new DeadLetters(parts.broker()).retry(id) : studies.retry(id);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the server is stopping");
    }
  }

  @Override
  public Optional<Path> folder(String id) {
    return parts.jobList().folder(id);
  }

  private static JobCard card(JobRecord job) {
    return new JobCard(
        job.id(),
        job.kind(),
        job.model(),
        job.name(),
        job.state(),
        job.stage(),
        job.fraction(),
        job.detail(),
        job.warnings(),
        job.submitted());
  }
}
