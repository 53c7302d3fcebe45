package org.palpate.study.model;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.engine.Devices;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.PosteriorSampler;
import org.palpate.diffusion.recipe.AnySizeFormulas;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.study.Catalog;
import org.palpate.study.Role;
import org.palpate.study.RunFolder;
import org.palpate.study.Text;
import org.palpate.study.anysize.AnySizeSampler;
import org.palpate.study.file.Chosen;
import org.palpate.study.file.Digests;
import org.palpate.study.file.Keys;
import org.palpate.study.file.StoredStudy;
import org.palpate.study.file.Study;
import org.palpate.study.normalization.Normalization;
import org.palpate.study.store.Archive;
import org.palpate.study.store.Format;

/** A trained model as its one file holds it. Reading it runs no code and needs no plugin. */
public final class Model {
  private static final String ENTRY = "model.json";
  private static final String STUDY = "study.yaml";

  private final Path file;
  private final ModelInfo info;
  private final String study;
  private final Normalization normalization;
  private final float[] weights;

  /** A model that is to be written to {@code file}; takes the weights over. */
  public Model(
      Path file, ModelInfo info, String study, Normalization normalization, float[] weights) {
    this.file = file;
    this.info = info;
    this.study = study;
    this.normalization = normalization;
    this.weights = weights;
  }

  /** The model's file, given either that or its run's folder. */
  public static Path locate(Path modelOrRun) {
    Path file = Files.isDirectory(modelOrRun) ? new RunFolder(modelOrRun).model() : modelOrRun;
    if (!Files.exists(file)) {
      throw new InputException(
          file.equals(modelOrRun)
              ? file + ": no such model or run"
              : modelOrRun + ": this folder holds no model.zip; train the study first");
    }
    return file;
  }

  /** True for a zip file that says it is a model. */
  public static boolean isModel(Path file) {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.getEntry(ENTRY) != null;
    } catch (IOException notAZip) {
      return false;
    }
  }

  /** Reads {@code model.zip}, or that of a run's folder. */
  public static Model read(Path modelOrRun) {
    Path file = locate(modelOrRun);
    Archive archive = Archive.read(file);
    return new Model(
        file,
        StoredModel.FORMAT.decode(archive.bytes(ENTRY), file.toString()),
        new String(archive.bytes(STUDY), StandardCharsets.UTF_8),
        Normalization.from(archive, file.toString()),
        archive.vector("weights"));
  }

  /** The same weights under a study that differs in nothing that training depends on. */
  public Model withStudy(Study current) {
    return new Model(file, info.named(current.name()), current.resolved(), normalization, weights);
  }

  /** True when the study in its file is what {@code other} would write there. */
  public boolean storesStudyOf(Model other) {
    return study.equals(other.studyText());
  }

  /** Writes it whole or not at all. */
  public void write() throws IOException {
    Archive archive =
        new Archive().put(ENTRY, StoredModel.FORMAT.encode(info)).put(STUDY, studyText());
    normalization.into(archive).put("weights", weights).write(file);
  }

  /** The loss and the sampler of the recipe that is installed now, with the model's constants. */
  public Formulas formulas(Catalog catalog) {
    Recipe recipe =
        catalog.require(Role.RECIPE, normalization.namedRecipe().name(), file.toString()).service();
    return Format.restoring(file.toString(), () -> normalization.formulas(recipe));
  }

  /** A sampler with the model's weights, in the architecture that is installed now. */
  public PosteriorSampler sampler(Catalog catalog) {
    return new PosteriorSampler(formulas(catalog), network(catalog), weights, Devices.preferred());
  }

  /** The same for a model that takes scans of any size. */
  public AnySizeSampler anySizeSampler(Catalog catalog) {
    return new AnySizeSampler(
        normalization.anySize().orElseThrow(),
        (AnySizeFormulas) formulas(catalog),
        network(catalog),
        weights,
        Devices.preferred());
  }

  /** Its network, from the architecture that is installed now. */
  public Network network(Catalog catalog) {
    Chosen<ScoreArchitecture> architecture = study().architecture(catalog);
    Network network = normalization.network(formulas(catalog), architecture, 0);
    if (!network.layout().equals(info.layout()) || network.size() != weights.length) {
      throw new InputException(
          "%s: its weights do not fit the installed architecture '%s'; it was trained with %s"
              .formatted(file, architecture.type(), info.plugins().get("architecture")));
    }
    return network;
  }

  /** A short digest of the weights, which tells one training from another. */
  public String id() {
    ByteBuffer bytes = ByteBuffer.allocate(weights.length * Float.BYTES);
    bytes.asFloatBuffer().put(weights);
    return Digests.of(bytes.array()).substring(0, 16);
  }

  /** Its facts, as a report or {@code inspect} lists them. */
  public Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("name", info.name());
    facts.put("id", id());
    FieldSpec scan = normalization.scan().spec();
    if (normalization.anySize().isPresent()) {
      facts.put("field", "the modulus over the background's, on the scan's points");
      facts.put("scan", String.join(", ", scan.channels()) + "; any size and unit");
      facts.put("invariant to", "shift, rotation, load-size, load-sign");
    } else {
      facts.put("field", describe(normalization.field().spec()));
      facts.put("scan", describe(scan));
    }
    facts.put("holes", normalization.scan().takesHoles() ? "taken as not measured" : "refused");
    facts.putAll(normalization.numbers().facts());
    if (!normalization.invariance().isNone()) {
      facts.put("invariant to", normalization.invariance().toString());
    }
    if (!normalization.scales().isEmpty()) {
      facts.put("scales", normalization.scales());
    }
    facts.putAll(normalization.namedRecipe().facts());
    facts.put("pairs", Text.count(info.pairs()));
    facts.put("weights", Text.count(weights.length));
    facts.put(
        "training",
        Text.count(info.end().step()) + " steps in " + Text.duration(info.end().seconds()));
    facts.put("held-out loss", Text.number(info.end().heldOut()));
    facts.putAll(info.provenance());
    info.plugins()
        .forEach((key, jar) -> facts.put(key + " from", jar.bundle() + " " + jar.version()));
    return facts;
  }

  /** Its file. */
  public Path file() {
    return file;
  }

  /** What it says about itself. */
  public ModelInfo info() {
    return info;
  }

  /** The study that makes it again, with every setting that was in effect and no absolute path. */
  public String studyText() {
    Map<String, String> effective =
        new LinkedHashMap<>(normalization.withTrainingDefaults(info.identity()).values());
    effective
        .keySet()
        .retainAll(List.of("generate.count", "train.steps", "train.batch", "train.learning-rate"));
    int steps = normalization.namedRecipe().tuning().samplerSteps();
    if (Keys.SAMPLER_STEPS.limits().contains(steps)) {
      effective.put("sample.steps", Integer.toString(steps));
    }
    return study().portable(effective);
  }

  /** Its study, parsed. */
  public StoredStudy study() {
    return new StoredStudy(study, file + "/" + STUDY);
  }

  /** A copy of its network's weights. */
  public float[] weights() {
    return weights.clone();
  }

  /** Its scales, noise levels and screen. */
  public Normalization normalization() {
    return normalization;
  }

  private static String describe(FieldSpec spec) {
    Grid grid = spec.grid();
    List<String> names = spec.channels();
    return (names.size() > 8 ? names.size() + " values" : String.join(", ", names))
        + (spec.unit().isEmpty() ? "" : " in " + spec.unit())
        + "; shape "
        + NumericArray.describe(spec.shape())
        + (grid == null
            ? ""
            : "; %s %s wide, %s tall"
                .formatted(Text.number(grid.width()), grid.unit(), Text.number(grid.height())));
  }
}
