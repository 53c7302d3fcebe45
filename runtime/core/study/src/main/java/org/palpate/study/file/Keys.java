package org.palpate.study.file;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.palpate.api.FieldSettings;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.diffusion.engine.TrainingPrecision;

/** The study's own keys, apart from those that services declare. */
public final class Keys {

  /** What a study infers. */
  public enum Infer {
    /** The field, value by value. */
    FIELD,
    /** The prior's named parameters. */
    PARAMETERS,
    /** The parameters, from which the prior then makes each sample's field. */
    FIELD_FROM_PARAMETERS
  }

  /** What a study may declare to carry no information. */
  public enum Invariance {
    /** A constant that is added to a channel. */
    SHIFT,
    /** A rigid rotation in the scan's plane. */
    ROTATION,
    /** A positive factor on the whole scan. */
    LOAD_SIZE,
    /** The sign of the whole scan. */
    LOAD_SIGN;

    /** How a study spells it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The one that is spelt so. */
    public static Invariance named(String word) {
      return Stream.of(values())
          .filter(each -> each.word().equals(word))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException("this Palpate knows no invariance '" + word + "'"));
    }
  }

  /** How many specimens are simulated, unless the study says otherwise. */
  public static final int DEFAULT_DRAWS = 10_000;

  /** The most samples of one scan. */
  public static final int MAX_SAMPLES = 1_000_000;

  public static final Setting<String> NAME =
      Setting.text("name", "The study's name; by default the file's").optional();
  public static final Setting<Integer> SEED =
      Setting.integer("seed", "Decides every random number").orElse(1);
  public static final Setting<Infer> INFER =
      Setting.choice(
              "infer",
              "The field itself, the prior's parameters, or the field by way of them",
              Infer.class)
          .orElse(Infer.FIELD);
  public static final Setting<List<Invariance>> INVARIANT_TO =
      Setting.of(
              "invariant-to",
              "What carries no information, and is taken off every scan",
              new ValueType.ListOf<>(Setting.choice("invariant-to", "", Invariance.class).type()))
          .orElse(List.of());
  static final Setting<Map<String, Object>> KNOWN =
      Setting.of(
              "known",
              "Numbers that are drawn in training and given with each scan: NAME: KEY, or NAME: DISTRIBUTION",
              new ValueType.Named<>(new ValueType.Anything()))
          .optional();
  static final Setting<Map<String, Object>> ALSO_INFER =
      Setting.of(
              "also-infer",
              "Numbers to infer with the field: NAME: KEY, or NAME: DISTRIBUTION",
              new ValueType.Named<>(new ValueType.Anything()))
          .optional();
  static final Setting<Map<String, Object>> LOAD_CASES =
      Setting.of(
              LoadCases.KEY,
              "For each load of one specimen, by name, the settings of the forward model that differ",
              new ValueType.Named<>(new ValueType.Anything()))
          .optional();
  static final Setting<String> FOLDER =
      Setting.text("folder", "Where relative paths start; by default the file's folder").optional();

  public static final Setting<Integer> DRAWS =
      Setting.integer("count", "Specimens to simulate; by default 10,000, or all pairs of `data`")
          .atLeast(2)
          .atMost(10_000_000)
          .optional();
  public static final Setting<Integer> SHARD =
      Setting.integer("shard", "Draws in each file; by default 100, or a thousandth of count")
          .atLeast(1)
          .optional();
  public static final Setting<Double> MAX_FAILURES =
      Setting.number("max-failures", "The share of draws that may fail before the stage stops")
          .atLeast(0)
          .below(1)
          .orElse(0.1);
  public static final Setting<Boolean> RETRY_FAILED =
      Setting.flag("retry-failed", "Solve again the draws that failed before").orElse(false);
  public static final Setting<Boolean> SET_ASIDE_BLOW_UPS =
      Setting.flag(
              "set-aside-blow-ups",
              "Count a solve as failed if its measurement is far larger than all the usual ones")
          .orElse(true);
  public static final Setting<List<Path>> WORKER_FILES =
      Setting.of(
              "worker-files",
              "Files and folders that the solver opens though no setting names them",
              new ValueType.ListOf<>(Setting.file("worker-files", "").type()))
          .orElse(List.of());

  public static final Setting<String> RECIPE =
      Setting.text(
              "recipe",
              "The type of recipe: the loss and the sampler. Its settings go under a key of its name, such as train.ncsn")
          .orElse("fast");
  public static final Setting<Integer> STEPS =
      Setting.integer(
              "steps",
              "Training steps; unless `minutes` is given 4,000, 6,000 for a vector, or 10,000 for any-size")
          .atLeast(1)
          .optional();
  public static final Setting<Double> MINUTES =
      Setting.number("minutes", "Time to train for; with `steps` too, training ends at the first")
          .unit("min")
          .above(0)
          .optional();
  public static final Setting<Integer> BATCH =
      Setting.integer(
              "batch",
              "Pairs in each step; by default 32, or 256 where the network sees only short vectors")
          .atLeast(1)
          .atMost(4096)
          .optional();
  public static final Setting<Double> LEARNING_RATE =
      Setting.number(
              "learning-rate",
              "The optimizer's largest step size; by default 0.004, 0.003 for any-size, or 0.0001 for ncsn")
          .above(0)
          .optional();
  public static final Setting<Path> START_FROM =
      Setting.file(
              "start-from",
              "A model with the same architecture, whose weights the training starts from")
          .optional();
  public static final Setting<Boolean> CALIBRATE =
      Setting.flag(
              "calibrate",
              "Try the quantities' intervals on pairs kept from training, and correct them")
          .orElse(true);
  public static final Setting<Boolean> CHOOSE_SCALES =
      Setting.flag(
              "choose-scales", "Put a channel on a logarithmic scale if its values span decades")
          .orElse(true);
  public static final Setting<Integer> SCAN_COMPONENTS =
      Setting.integer(
              "scan-components",
              "To infer a vector, a scan is cut down to at most so many principal components; 0 keeps it whole")
          .atLeast(0)
          .atMost(1024)
          .orElse(256);
  public static final Setting<String> DEVICE =
      Setting.text("device", "Where to train: auto, cpu or cuda:N; by default what --device says")
          .optional()
          .operational();

  public static final Setting<TrainingPrecision> PRECISION =
      Setting.choice(
              "precision",
              "The numbers in which a U-Net's convolutions train; auto, the default, takes bfloat16 if the processor has it",
              TrainingPrecision.class)
          .optional()
          .operational();

  public static final Setting<Boolean> AUGMENT =
      Setting.flag("augment", "Also train on the further pairs that the forward model offers")
          .orElse(true);
  public static final Setting<Double> CHECKPOINT_SECONDS =
      Setting.number("checkpoint-seconds", "Time between checkpoints")
          .unit("s")
          .atLeast(0)
          .orElse(30.0)
          .operational();

  public static final Setting<Integer> SAMPLES =
      Setting.integer("count", "Posterior samples for each scan")
          .atLeast(1)
          .atMost(MAX_SAMPLES)
          .orElse(500);
  public static final Setting<Integer> SAMPLER_STEPS =
      Setting.integer("steps", "Denoising steps for each sample; by default derived from the data")
          .atLeast(2)
          .atMost(100_000)
          .optional();
  public static final Setting<Integer> CASES =
      Setting.integer("cases", "Unseen scans that the run's report shows")
          .atLeast(0)
          .atMost(50)
          .orElse(3);

  public static final Setting<Path> FILE =
      Setting.file("file", "An array whose first axis counts the pairs, or a folder of arrays");
  public static final Setting<String> VARIABLE =
      Setting.text("variable", "The array's name, in a file with several").optional();
  public static final Setting<Settings> FIELDS =
      Setting.group("x", "The fields", FieldSettings.after(FILE, VARIABLE));
  public static final Setting<Settings> MEASUREMENTS =
      Setting.group("y", "Their measurements", FieldSettings.after(FILE, VARIABLE));
  public static final Setting<Boolean> NOISY =
      Setting.flag("noisy", "The measurements hold their noise already").orElse(false);

  static final List<Setting<?>> TOP =
      List.of(NAME, SEED, INFER, ALSO_INFER, KNOWN, LOAD_CASES, INVARIANT_TO, FOLDER);
  static final List<Setting<?>> DATA = List.of(FIELDS, MEASUREMENTS, NOISY);
  static final List<Setting<?>> GENERATE =
      List.of(DRAWS, SHARD, MAX_FAILURES, RETRY_FAILED, SET_ASIDE_BLOW_UPS, WORKER_FILES);
  // Only simulations have a default count.
  static final List<Setting<?>> SIMULATE =
      GENERATE.stream()
          .<Setting<?>>map(key -> key.equals(DRAWS) ? DRAWS.orElse(DEFAULT_DRAWS) : key)
          .toList();
  static final List<Setting<?>> TRAIN =
      List.of(
          RECIPE,
          STEPS,
          MINUTES,
          BATCH,
          LEARNING_RATE,
          AUGMENT,
          START_FROM,
          CALIBRATE,
          CHOOSE_SCALES,
          SCAN_COMPONENTS,
          DEVICE,
          PRECISION,
          CHECKPOINT_SECONDS);
  static final List<Setting<?>> SAMPLE = List.of(SAMPLES, SAMPLER_STEPS, CASES);

  private Keys() {}

  /** These keys by their section, in the order of a study file. */
  public static Map<String, List<Setting<?>>> sections() {
    Map<String, List<Setting<?>>> sections = new LinkedHashMap<>();
    sections.put("top level", TOP);
    sections.put("data", DATA);
    sections.put("generate", GENERATE);
    sections.put("train", TRAIN);
    sections.put("sample", SAMPLE);
    return sections;
  }
}
