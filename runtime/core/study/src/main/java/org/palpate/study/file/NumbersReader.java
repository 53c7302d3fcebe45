package org.palpate.study.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.palpate.api.Distribution;
import org.palpate.api.Limits;
import org.palpate.api.NoiseModel;
import org.palpate.api.ValueType;
import org.palpate.diffusion.recipe.Recipe;

/** Reads a study's {@code known} and {@code also-infer}, and finds its other drawn settings. */
final class NumbersReader {

  private static final String PRIOR = "prior.";
  private static final int MOST_NUMBERS = 32;

  private final Node.Mapping root;
  private final Source source;
  private final Map<String, NumberSettings.Place> places = new LinkedHashMap<>();
  private final List<StudyNumber> numbers = new ArrayList<>();

  NumbersReader(Node.Mapping root, Source source, List<Chosen<NoiseModel>> noise) {
    this.root = root;
    this.source = source;
    if (source instanceof Source.Simulated simulated) {
      places.putAll(NumberSettings.of(simulated.forward().section()));
    }
    noise.forEach(model -> places.putAll(NumberSettings.of(model.section())));
  }

  /** The named numbers in the study's order, and then the others under their keys. */
  List<StudyNumber> read(Recipe recipe) {
    for (String list : List.of(Keys.KNOWN.name(), Keys.ALSO_INFER.name())) {
      StudyReader.section(root, list)
          .entries()
          .forEach(
              (name, node) -> {
                if (recipe.inputs() == Recipe.Inputs.ANY_SIZE) {
                  throw node.error(
                      list,
                      "needs a model of one grid, and the recipe '"
                          + recipe.type()
                          + "' makes one for scans of any size");
                }
                add(named(name, node, list), node, list + "." + name);
              });
    }
    for (NumberSettings.Place place : places.values()) {
      if (isDrawnUnasked(place) && numbers.stream().noneMatch(n -> n.key().equals(place.key()))) {
        add(setting(place.key(), place, root, false), root, place.key());
      }
    }
    return List.copyOf(numbers);
  }

  /** True for a plain number that holds a distribution, which its service cannot draw itself. */
  private static boolean isDrawnUnasked(NumberSettings.Place place) {
    return place.value() instanceof Distribution drawn
        && !drawn.isConstant()
        && !(place.type() instanceof ValueType.Random);
  }

  private void add(StudyNumber number, Node node, String key) {
    for (StudyNumber other : numbers) {
      if (other.name().equals(number.name()) || other.key().equals(number.key())) {
        throw node.error(
            key,
            "repeats '"
                + other.name()
                + "': a number has one name, and is either known or inferred");
      }
    }
    if (numbers.size() == MOST_NUMBERS) {
      throw node.error(
          key,
          "is one too many: a study may know and infer "
              + MOST_NUMBERS
              + " numbers beside its field");
    }
    numbers.add(number);
  }

  private StudyNumber named(String name, Node node, String list) {
    String entry = list + "." + name;
    boolean known = list.equals(Keys.KNOWN.name());
    if (!name.matches("[A-Za-z][\\w-]{0,39}")) {
      throw node.error(
          entry, "needs a name of up to 40 letters, digits, - and _ that starts with a letter");
    }
    String key =
        node instanceof Node.Scalar scalar && scalar.text().matches("\\p{L}.*")
            ? scalar.text()
            : "";
    if (!key.startsWith("noise") && source instanceof Source.Existing) {
      throw node.error(
          entry, "must name a setting of the noise, since existing data has no other numbers");
    }
    if (key.isEmpty()) {
      return new StudyNumber(
          name,
          name,
          StudyNumber.Owner.STUDY,
          Distributions.read(node, entry, Limits.NONE),
          "",
          known);
    }
    if (key.startsWith(PRIOR)) {
      String parameter = key.substring(PRIOR.length()).replaceFirst("^parameters\\.", "");
      return new StudyNumber(name, parameter, StudyNumber.Owner.PRIOR, null, "", known);
    }
    NumberSettings.Place place = places.get(key);
    if (place == null) {
      throw node.error(
          entry,
          "names '%s', which is neither prior.PARAMETER nor a number of the forward model or the noise; %s"
              .formatted(key, Spelling.advice(key, places.keySet())));
    }
    return setting(name, place, node, known);
  }

  private static StudyNumber setting(
      String name, NumberSettings.Place place, Node node, boolean known) {
    if (place.setting().isOperational()) {
      throw node.error(place.key(), "does not change any result, so it cannot be drawn");
    }
    Distribution distribution;
    if (place.value() instanceof Distribution given) {
      distribution = given;
    } else {
      Node written =
          Objects.requireNonNullElse(
              Yaml.parseValue(Plain.oneLine(place.value()), node.place()), node);
      distribution = Distributions.read(written, place.key(), Limits.NONE);
    }
    StudyNumber.Owner owner =
        place.key().startsWith("noise") ? StudyNumber.Owner.NOISE : StudyNumber.Owner.FORWARD;
    // Such a unit stands for another setting's value, or for the measurement's unit.
    String unit = place.setting().unit().contains("unit") ? "" : place.setting().unit();
    return new StudyNumber(name, place.key(), owner, distribution, unit, known);
  }
}
