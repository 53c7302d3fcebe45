package org.palpate.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.palpate.api.InputException;
import org.palpate.study.model.Model;

/** The models that come with an installation, which are asked for by name. */
public record ReadyModels(List<Entry> all) {
  /** For services that belong to no installation. */
  public static final ReadyModels NONE = new ReadyModels(List.of());

  /**
   * One ready-made model.
   *
   * @param description what it takes and assumes, in a few lines
   */
  public record Entry(String name, Path file, String description) {}

  /** Copies the list. */
  public ReadyModels {
    all = List.copyOf(all);
  }

  /** Each {@code models/NAME.zip} of an installation, with the text of its {@code NAME.txt}. */
  public static ReadyModels of(Path home) {
    Path folder = home.resolve("models").toAbsolutePath().normalize();
    if (!Files.isDirectory(folder)) {
      return NONE;
    }
    List<Entry> found = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String fileName = String.valueOf(file.getFileName());
        if (fileName.endsWith(".zip") && !fileName.startsWith(".")) {
          String name = fileName.substring(0, fileName.lastIndexOf('.'));
          Path text = folder.resolve(name + ".txt");
          found.add(
              new Entry(name, file, Files.exists(text) ? Files.readString(text).strip() : ""));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new ReadyModels(found);
  }

  /** The one of this name. */
  public Optional<Entry> find(String name) {
    return all.stream().filter(entry -> entry.name.equals(name)).findFirst();
  }

  /**
   * True where a path stands for the ready-made model of its name, since no file and no run has
   * that name. A folder of results often has it: that of a scan called {@code plate.csv}.
   */
  public boolean isNamedBy(Path path) {
    return find(path.toString()).isPresent()
        && (Files.isDirectory(path) ? !isRun(path) : !Files.exists(path));
  }

  /**
   * The file of a model that is given as a file, as a run's folder or by a ready-made one's name.
   *
   * @param notes hears when a folder of that name is passed over
   */
  public Path locate(Path model, Consumer<String> notes) {
    Entry named = find(model.toString()).orElse(null);
    if (named != null && isNamedBy(model)) {
      if (Files.isDirectory(model)) {
        notes.accept("the folder " + model + " holds no model, so the ready-made one is used");
      }
      return named.file;
    }
    try {
      return Model.locate(model);
    } catch (InputException e) {
      if (named != null) {
        throw new InputException(
            e.getMessage() + ". For the ready-made model of that name, give " + named.file, e);
      }
      throw Files.exists(model) ? e : new InputException(e.getMessage() + knownNames(), e);
    }
  }

  /** The end of a message about a name that was not found; empty if there are no models. */
  public String knownNames() {
    return all.isEmpty()
        ? ""
        : all.stream()
            .map(Entry::name)
            .collect(Collectors.joining(", ", "; the ready-made models are: ", ""));
  }

  private static boolean isRun(Path folder) {
    RunFolder run = new RunFolder(folder);
    return Stream.of(run.model(), run.study(), run.dataset()).anyMatch(Files::exists);
  }
}
