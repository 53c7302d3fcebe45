package org.palpate.study.file;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.palpate.api.InputException;
import org.palpate.api.NoiseModel;
import org.palpate.api.Settings;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.study.Catalog;
import org.palpate.study.Installed;
import org.palpate.study.Origin;
import org.snakeyaml.engine.v2.common.FlowStyle;

/**
 * A checked study, bound to the services that were installed when it was read.
 *
 * @param folder where its relative paths start
 * @param top the keys of its top level
 * @param numbers what it infers beside the field, and what is known for each scan
 */
public record Study(
    Path file,
    Path folder,
    String name,
    int seed,
    Keys.Infer infer,
    Source source,
    List<Chosen<NoiseModel>> noise,
    Section generate,
    Section train,
    Installed<Recipe> installedRecipe,
    Chosen<ScoreArchitecture> architecture,
    Section sample,
    Section top,
    List<StudyNumber> numbers) {

  /** Reads a study file, with {@code key=value} overrides. */
  public static Study read(Path file, List<String> overrides, Catalog catalog) {
    return new StudyReader(file, overrides, catalog).read();
  }

  /** The prior and the forward model, for work that cannot do without them. */
  public Source.Simulated simulated() {
    if (source instanceof Source.Simulated simulated) {
      return simulated;
    }
    throw new InputException(file + ": this needs a prior and a forward model, not existing data");
  }

  /** The recipe, with the settings that the {@code train} section gives it. */
  public Chosen<Recipe> recipe() {
    return new Chosen<>(installedRecipe, train.member(RecipeKeys.group(installedRecipe.service())));
  }

  /** The settings of its noise that Palpate draws, since they are inferred or known. */
  public List<StudyNumber> noiseNumbers() {
    return numbers.stream()
        .filter(n -> n.owner() == StudyNumber.Owner.NOISE && n.varies())
        .toList();
  }

  /** What carries no information in its scans. */
  public Set<Keys.Invariance> invariantTo() {
    return new TreeSet<>(top.get(Keys.INVARIANT_TO));
  }

  /** The same with each section changed that results depend on; {@code change} gets its scope. */
  Study withSections(BiFunction<String, Section, Section> change) {
    Section changedTop = change.apply("", top);
    Source changedSource =
        source instanceof Source.Simulated simulated
            ? new Source.Simulated(
                simulated.prior().withSection(change),
                simulated.forward().withSection(change),
                simulated.cases(),
                simulated.drawn())
            : new Source.Existing(change.apply("data", ((Source.Existing) source).data()));

    return new Study(
        file,
        folder,
        name,
        changedTop.get(Keys.SEED),
        changedTop.get(Keys.INFER),
        changedSource,
        noise.stream().map(model -> model.withSection(change)).toList(),
        change.apply("generate", generate),
        change.apply("train", train),
        installedRecipe,
        architecture.withSection(change),
        change.apply("sample", sample),
        changedTop,
        numbers);
  }

  /** What each draw depends on. */
  public Identity datasetIdentity() {
    return source instanceof Source.Simulated
        ? source.identity().with("seed", seed)
        : source.identity();
  }

  /** What the scanner's noise depends on. */
  public Identity noiseIdentity() {
    return noise.stream().map(Chosen::identity).reduce(Identity.EMPTY, Identity::and);
  }

  /** What the scales depend on, besides the dataset and the noise. */
  public Identity scalingIdentity() {
    Identity inferred = top.identity(List.of(Keys.INFER, Keys.ALSO_INFER, Keys.KNOWN));
    // The order of the list means nothing.
    List<String> invariances = invariantTo().stream().map(Keys.Invariance::word).toList();
    return (invariances.isEmpty() ? inferred : inferred.with(Keys.INVARIANT_TO.name(), invariances))
        .and(
            train.identity(
                List.of(
                    Keys.RECIPE,
                    Keys.CHOOSE_SCALES,
                    Keys.SCAN_COMPONENTS,
                    RecipeKeys.group(installedRecipe.service()))))
        .and(generate.identity(List.of(Keys.SET_ASIDE_BLOW_UPS)))
        .and(recipe().furtherFiles());
  }

  private Settings inferring() {
    return Settings.empty().with(Keys.INFER, infer);
  }

  /** The jars behind the prior and the forward model. */
  public Map<String, Origin> sourceOrigins() {
    return source instanceof Source.Simulated simulated
        ? new TreeMap<>(
            Map.of(
                "prior", simulated.prior().installed().origin(),
                "forward", simulated.forward().installed().origin()))
        : Map.of();
  }

  /** The study with every default spelt out. It can be run as it is, from any folder. */
  public String resolved() {
    Map<String, Object> plain = new LinkedHashMap<>();
    plain.put("name", name);
    plain.put("seed", seed);
    plain.putAll(Plain.resolved(List.of(Keys.INFER), inferring()));
    plain.putAll(Plain.resolved(List.of(Keys.ALSO_INFER, Keys.KNOWN), top.settings()));
    if (!invariantTo().isEmpty()) {
      plain.putAll(Plain.resolved(List.of(Keys.INVARIANT_TO), top.settings()));
    }
    plain.put("folder", folder.toString());
    if (source instanceof Source.Simulated simulated) {
      plain.put("prior", simulated.prior().resolved());
      plain.put("forward", simulated.forward().resolved());
      simulated.cases().addTo(plain, Section::resolved);
    } else if (source instanceof Source.Existing existing) {
      plain.put("data", existing.data().resolved());
    }
    plain.put(
        "noise",
        noise.size() == 1
            ? noise.get(0).resolved()
            : noise.stream().map(Chosen::resolved).toList());
    plain.put("generate", generate.resolved());
    Map<String, Object> training = train.resolved();
    training.put("architecture", architecture.resolved());
    plain.put("train", training);
    plain.put("sample", sample.resolved());
    return Yaml.dump(plain, FlowStyle.AUTO);
  }
}
