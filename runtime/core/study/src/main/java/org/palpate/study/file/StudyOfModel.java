package org.palpate.study.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.palpate.api.ForwardModel;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.study.Catalog;
import org.palpate.study.Role;

/**
 * Makes the study that a model stores ready to simulate. A model may come from anywhere, so this is
 * refused if the study could name a script, a program, a server or a file.
 */
public final class StudyOfModel {
  // Texts that only label the results.
  private static final Set<String> LABELS = Set.of("unit", "length-unit", "channels");

  private StudyOfModel() {}

  /** The study, with {@code key=value} overrides. */
  public static Study read(
      Path model, StoredStudy stored, List<String> overrides, Catalog catalog) {
    Node.Mapping root = Overrides.apply(stored.root().with(Keys.FOLDER.name(), null), overrides);
    Node prior = root.entries().get("prior");
    Node forward = root.entries().get("forward");
    if (prior == null || forward == null) {
      throw new InputException(
          model
              + ": it was trained on existing data, so it has no forward model to solve. Name a study that has one with --study");
    }
    Binder binder = new Binder(Path.of(""), false);
    requireOnlyNumbers(model, Chosen.read(Role.PRIOR, prior, "prior", catalog, binder));
    Chosen<ForwardModel> solver = Chosen.read(Role.FORWARD, forward, "forward", catalog, binder);
    requireOnlyNumbers(model, solver);
    for (Section loadCase : LoadCases.read(root, solver, binder).byName().values()) {
      requireOnlyNumbers(model, new Chosen<>(solver.installed(), loadCase));
    }
    for (Node noise :
        Stream.ofNullable(root.entries().get("noise")).flatMap(n -> n.asList().stream()).toList()) {
      requireOnlyNumbers(model, Chosen.read(Role.NOISE, noise, "noise", catalog, binder));
    }
    // Those sections are of no use here, and may name files.
    return new StudyReader(model, root.with("generate", null).with("train", null), catalog).read();
  }

  private static void requireOnlyNumbers(Path model, Chosen<?> chosen) {
    for (Setting<?> setting : chosen.installed().service().settings()) {
      if (mayNameSomething(setting, chosen.section().settings())) {
        throw new InputException(
            "%s: its %s '%s' has the setting '%s', and a model file alone never runs code or opens other files. If you trust the study, name its file: sample takes it with --study, and compare takes it in place of the model"
                .formatted(model, chosen.section().path(), chosen.type(), setting.name()));
      }
    }
  }

  private static boolean mayNameSomething(Setting<?> setting, Settings settings) {
    return !LABELS.contains(setting.name())
        && settings.find(setting).filter(value -> holdsText(setting.type(), value)).isPresent();
  }

  private static boolean holdsText(ValueType<?> type, Object value) {
    if (type instanceof ValueType.Group group) {
      return group.settings().stream()
          .anyMatch(member -> mayNameSomething(member, (Settings) value));
    } else if (type instanceof ValueType.ListOf<?> list) {
      return ((List<?>) value).stream().anyMatch(item -> holdsText(list.element(), item));
    } else if (type instanceof ValueType.Named<?> named) {
      return ((Map<?, ?>) value).values().stream().anyMatch(item -> holdsText(named.value(), item));
    }
    return type instanceof ValueType.Text
        || type instanceof ValueType.File
        || type instanceof ValueType.Anything;
  }
}
