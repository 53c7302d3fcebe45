package org.palpate.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.FileNames;
import org.palpate.formats.WholeFiles;
import org.palpate.queues.DiskSpace;
import org.palpate.queues.OneLineProgress;
import org.palpate.study.Catalog;
import org.palpate.study.Causes;
import org.palpate.study.Progress;
import org.palpate.study.ReadyModels;
import org.palpate.study.Role;
import org.palpate.study.UnknownTypeException;
import org.palpate.study.file.StoredStudy;
import org.palpate.study.model.Model;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.FileState;
import org.palpate.web.Backend;

/**
 * The published models: {@code models/NAME.zip} as they were when last whole, and the ready-made
 * ones whose names those leave free.
 */
final class ModelFolder {
  /** A model, and its id in the store. */
  record Published(
      String name, String id, ModelOnDemand stored, StoredStudy study, boolean readyMade) {
    Model model() {
      return stored.get();
    }

    /** Unless the prior paints the fields, a worker needs it only if this server has it too. */
    ScanRequest request(String folder, String scan, Map<String, String> options, Catalog catalog) {
      boolean paints = model().normalization().parametersToField() != null;
      String prior =
          study
              .priorType()
              .filter(type -> paints || catalog.find(Role.PRIOR, type).isPresent())
              .orElse("");
      return new ScanRequest(
          name,
          folder,
          scan,
          id,
          study.architectureType(),
          model().normalization().namedRecipe().name(),
          prior,
          System.currentTimeMillis(),
          options);
    }
  }

  private record Entry(
      FileState stamp, boolean readyMade, Backend.ModelCard card, @Nullable Published published) {}

  private final ServerParts parts;
  private final Scans scans;
  private final Progress progress;
  private final Arrivals arrivals = new Arrivals();
  private final Map<String, Entry> entries = new ConcurrentSkipListMap<>();

  ModelFolder(ServerParts parts, Scans scans) throws IOException, InterruptedException {
    this.parts = parts;
    this.scans = scans;
    progress = new OneLineProgress(parts.progress());
    for (Path file : files()) {
      load(file);
    }
  }

  Optional<Published> find(String name) {
    return Optional.ofNullable(entries.get(name)).map(Entry::published);
  }

  /** The names of the models that take scans. */
  List<String> names() {
    return entries.keySet().stream().filter(name -> find(name).isPresent()).toList();
  }

  /** The lab's own come first, so that the page offers one of those. */
  List<Backend.ModelCard> cards() {
    return entries.values().stream()
        .sorted(Comparator.comparing(Entry::readyMade))
        .map(Entry::card)
        .toList();
  }

  synchronized void look() throws IOException, InterruptedException {
    List<Path> files = files();
    Map<String, Boolean> sources = new HashMap<>();
    files.forEach(file -> sources.put(nameOf(file), readyMade(file).isPresent()));
    // A ready-made model leaves as soon as the lab's own appears, even if that is not yet whole.
    entries
        .entrySet()
        .removeIf(e -> !Objects.equals(sources.get(e.getKey()), e.getValue().readyMade));
    for (Arrivals.Settled file : arrivals.among(files)) {
      Entry known = entries.get(nameOf(file.file()));
      if (known == null || !known.stamp.equals(file.stamp())) {
        load(file.file());
      }
    }
    entries.values().stream()
        .flatMap(entry -> Stream.ofNullable(entry.published))
        .forEach(model -> model.stored.releaseIfIdle());
    parts.palpate().tidy();
  }

  /** Publishes a run's model. Another that had its name moves to {@code models/previous/}. */
  synchronized void publish(String name, Path model) throws IOException, InterruptedException {
    Path file = parts.home().model(name);
    if (Files.exists(file) && Files.mismatch(file, model) >= 0) {
      WholeFiles.write(
          FileNames.free(file.resolveSibling("previous"), name, ".zip"),
          out -> Files.copy(file, out));
    }
    WholeFiles.write(file, out -> Files.copy(model, out));
    load(file);
  }

  private List<Path> files() throws IOException {
    List<Path> own =
        Arrivals.files(parts.home().models(), ".zip").stream().filter(TextNames::isText).toList();
    List<String> taken = own.stream().map(ModelFolder::nameOf).toList();
    Stream<Path> ready =
        parts.catalog().readyModels().all().stream()
            .filter(model -> !taken.contains(model.name()))
            .map(ReadyModels.Entry::file);
    return Stream.concat(own.stream(), ready).toList();
  }

  private Optional<ReadyModels.Entry> readyMade(Path file) {
    return parts
        .catalog()
        .readyModels()
        .find(nameOf(file))
        .filter(model -> model.file().equals(file));
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.zip$", "");
  }

  private void load(Path file) throws IOException, InterruptedException {
    FileState stamp = FileState.of(file).orElse(null);
    if (stamp == null) {
      return;
    }
    String name = nameOf(file);
    Optional<ReadyModels.Entry> ready = readyMade(file);
    Published published =
        find(name).filter(earlier -> earlier.readyMade == ready.isPresent()).orElse(null);
    String problem = null;
    try {
      // The first reading names the user's file in its errors; the second is of the bytes kept.
      Model.read(file).study().architectureType();
      scans.releaseModels(
          entries.values().stream()
              .flatMap(e -> Stream.ofNullable(e.published))
              .map(Published::id)
              .collect(Collectors.toSet()));
      String id = parts.store().put(file);
      ModelOnDemand model = new ModelOnDemand(parts.store().path(id));
      published = new Published(name, id, model, model.get().study(), ready.isPresent());
      warmUp(published);
      Path inbox = parts.home().inbox().resolve(name);
      if (!Files.isDirectory(inbox)) {
        Files.createDirectories(inbox);
      }
      progress.say("the model " + name + " answers scans in " + inbox);
    } catch (InputException | IOException e) {
      if (e instanceof IOException failure && DiskSpace.caused(e, parts.home().path())) {
        // The file is not to blame, so the next poll tries it again.
        throw new IOException("the model " + name + " waits for room on the disk", failure);
      }
      problem =
          Causes.describe(e) + (published == null ? "" : ". The earlier model stays in service");
      progress.warn(problem);
    }
    Map<String, String> facts =
        new LinkedHashMap<>(published == null ? Map.of() : published.model().facts());
    ready.ifPresent(model -> facts.put("ready-made", model.description()));
    entries.put(
        name,
        new Entry(
            stamp, ready.isPresent(), new Backend.ModelCard(name, facts, problem), published));
  }

  private void warmUp(Published model) throws IOException, InterruptedException {
    try {
      // A ready-made model takes no memory in a lab that never uses it.
      if (parts.options().works() && !model.readyMade) {
        parts.palpate().warmUp(parts.store().path(model.id));
      }
    } catch (UnknownTypeException e) {
      progress.warn("scans for " + model.name + " will wait for a plugin: " + e.getMessage());
    }
  }
}
