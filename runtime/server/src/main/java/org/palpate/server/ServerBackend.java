package org.palpate.server;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.palpate.api.InputException;
import org.palpate.formats.FileNames;
import org.palpate.queues.DeadLetters;
import org.palpate.study.PluginState;
import org.palpate.study.posterior.FolderHabits;
import org.palpate.web.Backend;

/** The server as the page and the API see it. */
record ServerBackend(
    ServerParts parts, ModelFolder modelFolder, Scans scans, Studies studies, CustomRoutes custom)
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
    return parts.jobList().newestFirst();
  }

  @Override
  public Optional<JobCard> job(String id) {
    return parts.jobList().find(id).map(Job::card);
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
    if (FileNames.requirePlain(name, "the scan's name").equalsIgnoreCase(FolderHabits.FILE)) {
      throw new InputException(name + " is no scan; it belongs in the model's inbox");
    }
    Path inbox = parts.home().inbox().resolve(model);
    return scans.accept(published, name, upload, Inbox.habits(inbox, inbox)).card();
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
    return parts.jobList().find(id).flatMap(Job::folder);
  }
}
