package org.palpate.study.posterior;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.formats.Amount;
import org.palpate.formats.AnySizeReader;
import org.palpate.study.inclusions.Regions;

/**
 * The options that give a result real units and regions. Only a model of any scan size has them.
 */
public final class ResultOptions {
  private static final Setting<String> BACKGROUND =
      Setting.text(
              "background", "The background's modulus, such as 25kPa, for a result in real units")
          .optional();
  private static final Setting<String> FORCE =
      Setting.text("force", "The uniaxial force on a plate, such as 12N, for a result in kPa")
          .optional();
  private static final Setting<String> THICKNESS =
      Setting.text("thickness", "The plate's thickness, such as 2mm; goes with --force").optional();
  private static final Setting<String> WIDTH =
      Setting.text("width", "The plate's width across the force; by default the scan's").optional();
  private static final Setting<Path> REGIONS =
      Setting.file("regions", "A label image, or a YAML file of shapes, to give figures for")
          .optional();

  /** The options that a file of habits may hold too. */
  static final List<Setting<?>> UNITS = List.of(BACKGROUND, FORCE, THICKNESS, WIDTH);

  /** All of them. */
  public static final List<Setting<?>> SETTINGS =
      List.of(BACKGROUND, FORCE, THICKNESS, WIDTH, REGIONS);

  private ResultOptions() {}

  /** Refuses them all, for a model with a grid of its own. */
  static void requireNone(Path file, Settings options) {
    for (Setting<?> setting : SETTINGS) {
      if (options.find(setting).isPresent()) {
        throw new InputException(
            "%s: --%s needs a model of any scan size, such as plate or ultrasound. This model has a fixed grid, and answers in its study's units"
                .formatted(file, setting.name()));
      }
    }
  }

  /**
   * Checks the options against a scan, before any sampling.
   *
   * @param all the folder's habits, overlaid by {@code given}
   */
  static OwnGrid ownGrid(Path file, AnySizeReader.Scan scan, Settings all, Settings given) {
    Regions regions =
        all.find(REGIONS).map(drawn -> Regions.read(drawn, scan.placement())).orElse(Regions.NONE);
    return new OwnGrid(
        scan.placement(), scan.toScale(), background(file, scan, all, given), regions);
  }

  private static @Nullable Background background(
      Path file, AnySizeReader.Scan scan, Settings all, Settings given) {
    // Either flag wins over whichever of the two the folder's habits hold.
    Settings chosen = given.find(BACKGROUND).or(() -> given.find(FORCE)).isPresent() ? given : all;
    Optional<Amount> modulus = Amount.of(chosen, BACKGROUND, new Amount(25, "kPa"));
    Optional<Double> force = value(chosen, FORCE, new Amount(12, "N"));
    Optional<Double> thickness = value(all, THICKNESS, new Amount(2, "mm"));
    Optional<Double> width = value(all, WIDTH, new Amount(40, "mm"));
    if (modulus.isPresent() && force.isPresent()) {
      throw new InputException(file + ": give --background or --force, not both");
    }
    if (force.isEmpty()) {
      if (modulus.isEmpty() && given.find(THICKNESS).or(() -> given.find(WIDTH)).isPresent()) {
        throw new InputException(
            file + ": --thickness and --width go with --force, which is missing");
      }
      return modulus.map(Background.Stated::new).orElse(null);
    }
    if (scan.field().spec().channels().size() < 2) {
      throw forceNeeds(
          file,
          "a plate with both components measured; for the axial one alone, give --background");
    }
    if (thickness.isEmpty()) {
      throw forceNeeds(file, "the plate's --thickness, such as 2mm");
    }
    if (!scan.toScale()) {
      throw forceNeeds(
          file,
          "the true strain, but the displacements and the coordinates are not known to be in one unit; give --spacing or --unit");
    }
    if (width.isEmpty() && new Amount(1, scan.placement().unit()).in("mm").isEmpty()) {
      throw forceNeeds(
          file,
          "the plate's width, but the scan's coordinates have no unit of length; give --width 40mm, or a pixel's size as in --unit '0.02 mm'");
    }
    return new PlateLoad(force.get(), thickness.get(), width.orElse(null));
  }

  /** A setting's value in the unit of the example. */
  private static Optional<Double> value(Settings options, Setting<String> setting, Amount example) {
    return Amount.of(options, setting, example)
        .map(amount -> amount.in(example.unit()).orElseThrow());
  }

  private static InputException forceNeeds(Path file, String what) {
    return new InputException(file + ": --force needs " + what);
  }
}
