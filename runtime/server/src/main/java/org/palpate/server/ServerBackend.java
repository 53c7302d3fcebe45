package org.palpate.server;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.queues.DeadLetters;
import org.palpate.study.PluginState;
import org.palpate.study.file.Section;
import org.palpate.study.posterior.FolderHabits;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.web.Backend;
import org.palpate.web.JobPage;
import org.palpate.web.JobQuery;
import org.palpate.web.JobRecord;
import org.palpate.web.LossPoint;
import org.palpate.web.Submission;
import org.palpate.web.WaitingScan;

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
  public JobPage jobs(JobQuery query) {
    return parts.jobList().search(query);
  }

  @Override
  public Optional<JobRecord> job(String id) {
    return parts.jobList().record(id);
  }

  @Override
  public List<LossPoint> losses(String id) {
    return parts.jobList().losses(id);
  }

  @Override
  public List<WaitingScan> waiting() {
    return inbox.waiting();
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
  public Optional<String> storageProblem() {
    return scans.storageProblem();
  }

  @Override
  public List<Setting<?>> options() {
    return ScanOptions.declared();
  }

  @Override
  public ScanToAnswer read(Submission scan) throws IOException {
    ModelFolder.Published model = modelOf(scan);
    Path habitsFile = scans.habitsOfUpload(model, scan.folder(), scan.name());
    Settings habits = optionsOf(scan).habits(habitsFile);
    // The ending of its name may tell its format.
    Path named = Files.move(scan.file(), scan.file().resolveSibling(scan.name()));
    return Posterior.read(model.model(), named, named, habits);
  }

  @Override
  public JobRecord submit(Submission scan) throws IOException {
    return scans.submit(modelOf(scan), scan.folder(), scan.name(), scan.file(), optionsOf(scan));
  }

  private ModelFolder.Published modelOf(Submission scan) {
    return modelFolder
        .find(scan.model())
        .orElseThrow(() -> new InputException("there is no model '" + scan.model() + "'"));
  }

  /** An uploaded file of habits must not name files, since those would be the server's. */
  private static ScanOptions optionsOf(Submission scan) {
    Path habits = scan.files().get("habits");
    if (habits != null) {
      Section.ofFile(
          FolderHabits.SETTINGS.stream()
              .filter(key -> !(key.type() instanceof ValueType.File))
              .toList(),
          habits);
    }
    return new ScanOptions(scan.flags(), scan.files());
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
}
