package org.palpate.study.file;

import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.palpate.api.Extension;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.snakeyaml.engine.v2.common.FlowStyle;

/** The part of a study that makes draws, with the files that it needs on another machine. */
public final class PortableStudy {
  private final Study study;
  private final Source.Simulated source;
  private final SortedSet<Path> paths = new TreeSet<>();
  private final Map<String, Object> plain = new LinkedHashMap<>();

  /** Collects what the study's prior and forward model refer to. */
  public PortableStudy(Study study) {
    this.study = study;
    source = study.simulated();
    plain.put("prior", given(source.prior()));
    plain.put("forward", given(source.forward()));
    source.cases().addTo(plain, one -> Plain.given(one.declared(), one.settings(), this::note));
    source.cases().furtherFiles(source.forward()).forEach(this::note);
    // A worker only draws these numbers, so it does not matter which of them are known.
    Map<String, Object> drawn = new LinkedHashMap<>();
    for (StudyNumber number : source.drawn()) {
      if (number.owner() == StudyNumber.Owner.STUDY) {
        drawn.put(number.name(), number.notation());
      } else if (!number.name().equals(number.key())) {
        drawn.put(number.name(), number.key());
      }
    }
    if (!drawn.isEmpty()) {
      plain.put(Keys.ALSO_INFER.name(), drawn);
    }
    study.generate().get(Keys.WORKER_FILES).forEach(this::note);
  }

  /** The files and folders, as absolute paths. */
  public SortedSet<Path> paths() {
    return Collections.unmodifiableSortedSet(paths);
  }

  /** The deepest folder that holds those and the study's own; they keep their places below it. */
  public Path root() {
    Path root = study.folder();
    while (!allBelow(root)) {
      root = root.getParent();
      if (root == null) {
        throw new InputException(study.file() + ": for workers, its files must lie on one drive");
      }
    }
    return root;
  }

  /** A study file, for a place where {@link #root} is the folder {@code name} beside it. */
  public String text(String name) {
    Map<String, Object> whole = new LinkedHashMap<>();
    whole.put("name", study.name());
    whole.put("seed", study.seed());
    whole.put("folder", name + "/" + slashed(root().relativize(study.folder())));
    whole.putAll(plain);
    whole.put("noise", List.of());
    return Yaml.dump(whole, FlowStyle.AUTO);
  }

  private boolean allBelow(Path folder) {
    return paths.stream().allMatch(path -> path.startsWith(folder));
  }

  /** Defaults are left out, since some depend on the machine. */
  private Map<String, Object> given(Chosen<?> chosen) {
    Extension service = chosen.installed().service();
    Settings settings = chosen.section().settings();
    chosen.call(Extension::furtherFiles).forEach(this::note);
    Map<String, Object> values = new LinkedHashMap<>(Map.of("type", chosen.type()));
    values.putAll(Plain.given(service.settings(), settings, this::note));
    return values;
  }

  private String note(Path path) {
    Path absolute = path.toAbsolutePath().normalize();
    paths.add(absolute);
    return "./" + slashed(study.folder().relativize(absolute));
  }

  private static String slashed(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }
}
