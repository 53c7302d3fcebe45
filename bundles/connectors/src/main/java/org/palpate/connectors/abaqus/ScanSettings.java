package org.palpate.connectors.abaqus;

import java.util.List;
import java.util.Optional;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.GridSettings;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** The settings that say what is measured, and where. */
final class ScanSettings {
  /** The directions that a scan holds, as seen in the image. */
  enum Components {
    HORIZONTAL,
    VERTICAL,
    NORMAL,
    BOTH,
    ALL;

    List<Components> each() {
      return switch (this) {
        case BOTH -> List.of(HORIZONTAL, VERTICAL);
        case ALL -> List.of(HORIZONTAL, VERTICAL, NORMAL);
        default -> List.of(this);
      };
    }

    double of(Point displacement) {
      return switch (this) {
        case HORIZONTAL -> displacement.x();
        case VERTICAL -> displacement.y();
        default -> displacement.z();
      };
    }
  }

  static final Setting<Components> MEASURE =
      Setting.choice("measure", "The components of displacement in a scan", Components.class)
          .orElse(Components.VERTICAL);
  static final Setting<String> NODES =
      Setting.text("scan-nodes", "A node set to measure as a plain vector, in place of an image")
          .optional();
  static final Setting<Double> OUTSIDE =
      Setting.number(
              "outside", "The value of pixels outside the mesh; without it they are an error")
          .optional();

  /** Each is as the field's if left out. */
  static final List<Setting<?>> GRID =
      List.of(
          GridSettings.ROWS.optional(),
          GridSettings.COLUMNS.optional(),
          GridSettings.WIDTH.optional(),
          GridSettings.HEIGHT.optional(),
          GridSettings.LENGTH_UNIT.optional(),
          GridSettings.AT.optional());

  private ScanSettings() {}

  static String unit(Settings settings, FieldSpec field) {
    Optional<String> inherited = Optional.ofNullable(field.grid()).map(Grid::unit);
    Optional<String> given = settings.find(GridSettings.LENGTH_UNIT);
    if (given.isPresent() && inherited.isPresent() && !given.equals(inherited)) {
      throw GridSettings.LENGTH_UNIT.invalid(
          "must be the prior's, " + inherited.get() + "; scale converts to the deck's unit");
    }
    return given.or(() -> inherited).orElse("");
  }

  /** The scan's grid, or none when it measures a node set. */
  static Optional<Grid> grid(Settings settings, FieldSpec field) {
    if (settings.find(NODES).isPresent()) {
      return Optional.empty();
    }
    Optional<Grid> like = Optional.ofNullable(field.grid());
    return Optional.of(
        new Grid(
            value(settings, GridSettings.ROWS, like.map(Grid::rows)),
            value(settings, GridSettings.COLUMNS, like.map(Grid::columns)),
            value(settings, GridSettings.WIDTH, like.map(Grid::width)),
            value(settings, GridSettings.HEIGHT, like.map(Grid::height)),
            unit(settings, field),
            value(
                settings,
                GridSettings.AT,
                like.map(Grid::at).or(() -> Optional.of(Grid.Site.NODES)))));
  }

  private static <T> T value(Settings settings, Setting<T> setting, Optional<T> inherited) {
    return settings
        .find(setting)
        .or(() -> inherited)
        .orElseThrow(
            () ->
                setting.invalid(
                    "is missing: the prior draws no image, so give the scan's rows, columns, width"
                        + " and height, or scan-nodes"));
  }
}
