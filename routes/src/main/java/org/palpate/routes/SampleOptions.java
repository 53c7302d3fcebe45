package org.palpate.routes;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.formats.ResultFormat;
import org.palpate.formats.ScanReader;
import org.palpate.study.file.Keys;
import org.palpate.study.file.Section;
import org.palpate.study.posterior.ExactOptions;
import org.palpate.study.posterior.FolderHabits;
import org.palpate.study.posterior.KnownValues;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.ResultOptions;

/** The options of {@code palpate:sample}, which are also the flags of {@code palpate sample}. */
public final class SampleOptions {
  static final Setting<String> MODEL = Setting.text("model", "A model, or its run").optional();
  static final Setting<String> OUT = Setting.text("out", "Where results go").optional();
  static final Setting<Path> STUDY =
      Setting.file(
              "study",
              "The study whose forward model checks the samples, or gives the exact answer")
          .optional();
  static final Setting<Path> TRUTH =
      Setting.file("truth", "The true field, to show beside the answer").optional();
  private static final Setting<Integer> COUNT =
      Setting.integer("count", "Samples for each scan; by default the study's")
          .atLeast(1)
          .atMost(Keys.MAX_SAMPLES)
          .optional();
  private static final Setting<Integer> SEED =
      Setting.integer("seed", "Decides the samples").orElse(1);
  private static final Setting<List<ResultFormat>> FORMAT =
      Setting.of(
              "format",
              "Also write the mean and std for MATLAB, ImageJ or ParaView",
              new ValueType.ListOf<>(Setting.choice("format", "", ResultFormat.class).type()))
          .orElse(List.of());
  private static final Setting<Path> HABITS =
      Setting.file("habits", "A YAML file of a scanner's habits, with the names of these flags")
          .optional();

  private SampleOptions() {}

  /** The options that say how a scan is read. */
  public static List<Setting<?>> reading() {
    return join(List.of(HABITS), ScanReader.SETTINGS);
  }

  /** Those, and the options that any posterior takes. */
  public static List<Setting<?>> answering() {
    return join(List.of(COUNT, SEED, FORMAT), reading());
  }

  /** Those, and the options that only a model takes. */
  public static List<Setting<?>> sampling() {
    return join(
        List.of(KnownValues.SETTING, Keys.SAMPLER_STEPS, STUDY, TRUTH),
        join(ExactOptions.SETTINGS, join(ResultOptions.SETTINGS, answering())));
  }

  /** The options of {@code palpate compare}. */
  public static List<Setting<?>> comparing() {
    return join(ExactOptions.LIMITS, join(List.of(KnownValues.SETTING, SEED), reading()));
  }

  /** How to read scans: the habits file, overlaid by the options themselves. */
  public static Settings habits(Settings options) {
    return options
        .find(HABITS)
        .map(file -> Section.ofFile(FolderHabits.SETTINGS, file).overlaidBy(options))
        .orElse(options);
  }

  /** The request that these options make. */
  public static Request request(Settings options) {
    return new Request(
        options.find(COUNT).orElse(null),
        options.get(SEED).longValue(),
        options.find(Keys.SAMPLER_STEPS).orElse(null),
        habits(options),
        options.get(FORMAT));
  }

  static List<Setting<?>> endpoint() {
    return join(List.of(MODEL, OUT), sampling());
  }

  private static List<Setting<?>> join(List<Setting<?>> first, List<Setting<?>> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
