package org.palpate.study.file;

import java.util.ArrayList;
import java.util.List;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.diffusion.recipe.Recipe;
import org.palpate.study.Catalog;
import org.palpate.study.Installed;
import org.palpate.study.Role;

/**
 * The keys of the {@code train} section that belong to recipes. {@code recipe} names a type, and
 * that recipe's settings stand under a key of the same name, such as {@code ncsn}.
 */
final class RecipeKeys {
  private static final String PATH = "train.recipe";

  private RecipeKeys() {}

  /** The recipe that a section names, in any mix of upper and lower case. */
  static Installed<Recipe> find(Node.Mapping train, Catalog catalog) {
    Node given = train.entries().get(Keys.RECIPE.name());
    Node named = given instanceof Node.Mapping mapping ? mapping.entries().get("type") : given;
    if (given != null && named == null) {
      throw given.error(PATH + ".type", "is missing");
    }
    String type = named == null ? Settings.empty().get(Keys.RECIPE) : named.asText(PATH);
    return catalog.all(Role.RECIPE).stream()
        .filter(installed -> installed.service().type().equalsIgnoreCase(type))
        .findFirst()
        .orElseGet(
            () -> catalog.require(Role.RECIPE, type, (named == null ? train : named).place()));
  }

  /** Checks the {@code train} section of a study with this recipe. */
  static Section read(Node.Mapping given, Recipe recipe, Catalog catalog, Binder binder) {
    String type = recipe.type();
    if (!recipe.settings().isEmpty() && isTaken(type)) {
      throw given.error(
          PATH, "cannot be '" + type + "', since train has a key of that name; rename the recipe");
    }
    for (Setting<?> other : groups(catalog)) {
      Node unused = given.entries().get(other.name());
      if (unused != null && !other.name().equals(type)) {
        throw unused.error(
            "train." + other.name(), "has no effect unless recipe is " + other.name());
      }
    }
    List<Setting<?>> declared = new ArrayList<>(Keys.TRAIN);
    if (!recipe.settings().isEmpty()) {
      declared.add(declared.indexOf(Keys.DEVICE), group(recipe));
    }
    return new Section(binder, declared, inOneSpelling(given, recipe), "train", "architecture");
  }

  /** The key that holds a recipe's settings. */
  static Setting<Settings> group(Recipe recipe) {
    return Setting.group(recipe.type(), "The settings of that recipe", recipe.settings())
        .optional();
  }

  /** The keys of all installed recipes that have settings. */
  static List<Setting<?>> groups(Catalog catalog) {
    return catalog.all(Role.RECIPE).stream()
        .map(Installed::service)
        .filter(recipe -> !recipe.settings().isEmpty() && !isTaken(recipe.type()))
        .<Setting<?>>map(RecipeKeys::group)
        .toList();
  }

  private static boolean isTaken(String key) {
    return key.equals("architecture")
        || Keys.TRAIN.stream().anyMatch(own -> own.name().equals(key));
  }

  /** A study may also write {@code recipe: {type: ncsn, levels: 9}}, as it does for any service. */
  private static Node.Mapping inOneSpelling(Node.Mapping train, Recipe recipe) {
    String type = recipe.type();
    Node given = train.entries().get(Keys.RECIPE.name());
    if (given == null) {
      return train;
    }
    Node.Mapping named =
        train.with(Keys.RECIPE.name(), new Node.Scalar(given.place(), type, false));
    if (!(given instanceof Node.Mapping mapping) || mapping.entries().size() == 1) {
      return named;
    }
    if (recipe.settings().isEmpty()) {
      throw given.error(PATH, "takes only a type here, since " + type + " has no settings");
    }
    if (train.entries().containsKey(type)) {
      throw given.error(
          PATH, "has settings, and so has train." + type + "; give them in one place");
    }
    return named.with(type, mapping.with("type", null));
  }
}
