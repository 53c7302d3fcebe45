package org.palpate.connectors.command;

import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.palpate.api.ArrayFiles;
import org.palpate.api.FieldSettings;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.connectors.process.ProcessSettings;

/** A program that reads a field from one file and writes a measurement to another. */
@Component
public final class CommandModel implements ForwardModel {
  static final Setting<List<String>> COMMAND =
      Setting.texts(
          "command",
          "The program and its arguments, with {input}, {output}, {seed}, {parameters} or {parameters.NAME}");
  static final Setting<String> INPUT =
      Setting.text(
              "input", "The file that Palpate writes the field to; its extension is the format")
          .orElse("field.npy");
  static final Setting<String> OUTPUT =
      Setting.text("output", "The file that the program writes the measurement to")
          .orElse("measurement.npy");
  static final Setting<String> VARIABLE =
      Setting.text("variable", "The measurement's name in an output file with several arrays")
          .optional();
  static final Setting<List<Path>> FILES =
      Setting.of(
              "files",
              "Files and folders to copy into the program's working folder",
              new ValueType.ListOf<>(new ValueType.File()))
          .orElse(List.of());

  private final ArrayFiles arrays;

  /** Takes the host's readers and writers. */
  @Activate
  public CommandModel(@Reference ArrayFiles arrays) {
    this.arrays = arrays;
  }

  @Override
  public String type() {
    return "command";
  }

  @Override
  public String description() {
    return "Any program, with files in and out";
  }

  @Override
  public List<Setting<?>> settings() {
    return FieldSettings.after(
        COMMAND, INPUT, OUTPUT, VARIABLE, FILES, ProcessSettings.JOBS, ProcessSettings.TIMEOUT);
  }

  @Override
  public List<Path> furtherFiles(Settings settings) {
    return new CommandTemplate(settings).studyFiles();
  }

  @Override
  public Solver configure(Settings settings, FieldSpec x) {
    return new CommandSolver(settings, x, arrays);
  }
}
