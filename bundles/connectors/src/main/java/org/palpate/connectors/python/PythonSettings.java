package org.palpate.connectors.python;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.palpate.api.FieldSettings;
import org.palpate.api.Setting;
import org.palpate.api.ValueType;
import org.palpate.connectors.process.ProcessSettings;

/** The settings of all services that call a Python function. */
final class PythonSettings {
  static final Setting<Path> SCRIPT =
      Setting.file("script", "The Python file that defines the function");
  static final Setting<String> FUNCTION = Setting.text("function", "The function's name");
  static final Setting<Object> ARGUMENTS =
      Setting.of(
              "arguments",
              "Handed to a function with a parameter of this name",
              new ValueType.Anything())
          .optional();
  static final Setting<List<Path>> FILES =
      Setting.of(
              "files",
              "Data files that the script reads, which count as part of the study",
              new ValueType.ListOf<>(new ValueType.File()))
          .optional();
  static final Setting<List<String>> INTERPRETER =
      Setting.texts(
              "interpreter",
              "The command that starts Python; by default, a python3 that has the modules")
          .optional()
          .operational();

  private PythonSettings() {}

  /** All settings of a service, given its {@link #FUNCTION} with a default, and any of its own. */
  static List<Setting<?>> with(Setting<String> function, Setting<?>... own) {
    List<Setting<?>> all =
        new ArrayList<>(
            List.of(
                SCRIPT,
                function,
                ARGUMENTS,
                FILES,
                INTERPRETER,
                ProcessSettings.JOBS,
                ProcessSettings.TIMEOUT));
    all.addAll(List.of(own));
    return FieldSettings.after(all.toArray(Setting<?>[]::new));
  }
}
