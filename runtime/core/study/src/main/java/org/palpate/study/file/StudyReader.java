package org.palpate.study.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.palpate.api.ForwardModel;
import org.palpate.api.InputException;
import org.palpate.api.NoiseModel;
import org.palpate.api.Prior;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.formats.TextFiles;
import org.palpate.study.Catalog;
import org.palpate.study.Installed;
import org.palpate.study.Role;

/** Puts a study together from its file, and refuses all that can be refused without any work. */
final class StudyReader {
  private static final int MAX_BYTES = 1 << 20;

  private final Path file;
  private final Catalog catalog;
  private final Node.Mapping root;
  private final Section top;
  private final Binder binder;

  StudyReader(Path file, List<String> overrides, Catalog catalog) {
    this(file, Overrides.apply(tree(file), overrides), catalog);
  }

  StudyReader(Path file, Node.Mapping root, Catalog catalog) {
    this.file = file;
    this.catalog = catalog;
    this.root = root;
    top =
        new Section(
            new Binder(folderOf(file), true),
            Keys.TOP,
            root,
            "",
            "prior",
            "forward",
            "data",
            "noise",
            "generate",
            "train",
            "sample");
    binder =
        new Binder(
            folderOf(file).resolve(top.settings().find(Keys.FOLDER).orElse("")).normalize(), true);
  }

  static Path folderOf(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
  }

  static Node.Mapping tree(Path file) {
    Node root = Yaml.parseFile(TextFiles.read(file, MAX_BYTES), file.toString());
    if (root == null) {
      throw new InputException(file + ": the file is empty");
    }
    return root.asMapping("the file");
  }

  /** A section that may be left out. */
  static Node.Mapping section(Node.Mapping parent, String key) {
    return parent
        .entries()
        .getOrDefault(key, new Node.Mapping(parent.place(), Map.of()))
        .asMapping(key);
  }

  static Chosen<ScoreArchitecture> architecture(Node.Mapping root, Catalog catalog, Binder binder) {
    Node.Mapping train = section(root, "train");
    Node given = train.entries().getOrDefault("architecture", section(train, "none"));
    if (given instanceof Node.Mapping mapping && !mapping.entries().containsKey("type")) {
      String type = RecipeKeys.find(train, catalog).service().defaultArchitecture();
      given = mapping.with("type", new Node.Scalar(given.place(), type, false));
    }
    return Chosen.read(Role.ARCHITECTURE, given, "train.architecture", catalog, binder);
  }

  Study read() {
    Source source = source();
    Installed<Recipe> recipe = RecipeKeys.find(section(root, "train"), catalog);
    String name = name();
    Keys.Infer infer = infer(source);
    List<Chosen<NoiseModel>> noise = noise(source);
    List<StudyNumber> numbers = new NumbersReader(root, source, noise).read(recipe.service());
    if (recipe.service().inputs() == Recipe.Inputs.ANY_SIZE
        && root.entries().containsKey(LoadCases.KEY)) {
      throw required(LoadCases.KEY)
          .error(LoadCases.KEY, "needs a model of one grid, not one for scans of any size");
    }
    return new Study(
        file,
        binder.folder(),
        name,
        top.get(Keys.SEED),
        infer,
        source instanceof Source.Simulated simulated ? simulated.drawing(numbers) : source,
        noise,
        new Section(
            binder,
            source instanceof Source.Simulated ? Keys.SIMULATE : Keys.GENERATE,
            section(root, "generate"),
            "generate"),
        RecipeKeys.read(section(root, "train"), recipe.service(), catalog, binder),
        recipe,
        architecture(root, catalog, binder),
        new Section(binder, Keys.SAMPLE, section(root, "sample"), "sample"),
        top,
        numbers);
  }

  private Keys.Infer infer(Source source) {
    if (top.get(Keys.INFER) != Keys.Infer.FIELD && source instanceof Source.Existing) {
      throw required("infer")
          .error("infer", "needs a prior's parameters, and existing data has none");
    }
    return top.get(Keys.INFER);
  }

  private String name() {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    String name = top.settings().find(Keys.NAME).orElse(stem);
    if (!name.matches("[^./\\\\\\p{Cntrl}\\s][^/\\\\\\p{Cntrl}]{0,99}")) {
      throw root.entries()
          .getOrDefault("name", root)
          .error("name", "names a folder: up to 100 characters, no slashes and no leading dot");
    }
    return name;
  }

  private Source source() {
    Node data = root.entries().get("data");
    if (data == null) {
      Chosen<Prior> prior = Chosen.read(Role.PRIOR, required("prior"), "prior", catalog, binder);
      Chosen<ForwardModel> forward =
          Chosen.read(Role.FORWARD, required("forward"), "forward", catalog, binder);
      return new Source.Simulated(prior, forward, LoadCases.read(root, forward, binder), List.of());
    }
    if (root.entries().containsKey(LoadCases.KEY)) {
      throw required(LoadCases.KEY)
          .error(LoadCases.KEY, "needs a forward model, and existing data has none");
    }
    if (root.entries().containsKey("prior") || root.entries().containsKey("forward")) {
      throw data.error("data", "replaces prior and forward: give one or the other");
    }
    return new Source.Existing(new Section(binder, Keys.DATA, data, "data"));
  }

  private Node required(String key) {
    Node node = root.entries().get(key);
    if (node == null) {
      throw new InputException(
          file + ": " + key + " is missing; a study needs prior and forward, or else data");
    }
    return node;
  }

  private List<Chosen<NoiseModel>> noise(Source source) {
    Node given = root.entries().get("noise");
    if (given == null) {
      if (source instanceof Source.Existing existing && existing.data().get(Keys.NOISY)) {
        return List.of();
      }
      throw new InputException(
          file + ": noise is missing; write 'noise: []' if the measurements need none added");
    }
    List<Node> items = given.asList();
    return IntStream.range(0, items.size())
        .mapToObj(
            i ->
                Chosen.read(
                    Role.NOISE,
                    items.get(i),
                    items.size() == 1 ? "noise" : "noise." + i,
                    catalog,
                    binder))
        .toList();
  }
}
