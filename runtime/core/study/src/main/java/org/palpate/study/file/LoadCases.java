package org.palpate.study.file;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.palpate.api.ForwardModel;
import org.palpate.api.Setting;

/**
 * The loads under which each specimen is measured. Each case replaces some settings of the forward
 * model, and a scan holds the measurements of all cases.
 *
 * @param byName the settings that each case replaces; empty for a study with one load
 */
public record LoadCases(Map<String, Section> byName) {

  static final String KEY = "load-cases";
  private static final int MOST_CASES = 32;

  static LoadCases read(Node.Mapping root, Chosen<ForwardModel> forward, Binder binder) {
    Node.Mapping given = StudyReader.section(root, KEY);
    if (given.entries().size() > MOST_CASES) {
      throw given.error(KEY, "may hold up to " + MOST_CASES + " cases");
    }
    List<Setting<?>> declared =
        forward.section().declared().stream().<Setting<?>>map(Setting::optional).toList();
    Map<String, Section> cases = new LinkedHashMap<>();
    given
        .entries()
        .forEach(
            (name, node) -> {
              String path = KEY + "." + name;
              binder.bind(declared, node, path);
              // With no defaults, a value is kept even where it is the forward model's default.
              List<Setting<?>> replaced =
                  declared.stream()
                      .filter(setting -> node.asMapping(path).entries().containsKey(setting.name()))
                      .<Setting<?>>map(LoadCases::withoutDefault)
                      .toList();
              cases.put(name, new Section(binder, replaced, node, path));
            });
    return new LoadCases(Collections.unmodifiableMap(cases));
  }

  private static Setting<?> withoutDefault(Setting<?> setting) {
    Setting<?> bare = Setting.of(setting.name(), setting.help(), setting.type());
    return setting.isOperational() ? bare.operational() : bare;
  }

  /** True when the study has one load, which its forward model states. */
  public boolean isEmpty() {
    return byName.isEmpty();
  }

  /** The files that the cases depend on though no setting names them. */
  List<Path> furtherFiles(Chosen<ForwardModel> forward) {
    return byName.values().stream()
        .flatMap(
            one ->
                forward
                    .call(
                        (model, settings) ->
                            model.furtherFiles(settings.overlaidBy(one.settings())))
                    .stream())
        .distinct()
        .toList();
  }

  Identity identity(Chosen<ForwardModel> forward) {
    if (isEmpty()) {
      return Identity.EMPTY;
    }
    return byName.values().stream()
        .map(Section::identity)
        .reduce(Identity.EMPTY, Identity::and)
        .with(KEY, byName.keySet())
        .with(
            KEY + "' further files",
            furtherFiles(forward).stream().map(Digests::contents).sorted().toList());
  }

  /** Adds the cases to a study's text, each as {@code written} gives it. */
  void addTo(Map<String, Object> study, Function<Section, Map<String, Object>> written) {
    if (!isEmpty()) {
      Map<String, Object> plain = new LinkedHashMap<>();
      byName.forEach((name, section) -> plain.put(name, written.apply(section)));
      study.put(KEY, plain);
    }
  }
}
