package org.palpate.api;

import java.util.ArrayList;
import java.util.List;

/** The settings by which a prior lays out its grid, so that all priors spell them alike. */
public final class GridSettings {
  public static final Setting<Integer> ROWS =
      Setting.integer("rows", "Pixels from top to bottom").atLeast(1).atMost(4096);
  public static final Setting<Integer> COLUMNS =
      Setting.integer("columns", "Pixels from left to right").atLeast(1).atMost(4096);
  public static final Setting<Double> WIDTH =
      Setting.number("width", "The rectangle's width").unit("length-unit").above(0);
  public static final Setting<Double> HEIGHT =
      Setting.number("height", "The rectangle's height").unit("length-unit").above(0);
  public static final Setting<String> LENGTH_UNIT =
      Setting.text("length-unit", "The unit of all lengths, such as mm");
  public static final Setting<Grid.Site> AT =
      Setting.choice("at", "Whether pixels are mesh nodes or cells", Grid.Site.class);

  private static final Setting<Integer> ROWS_OR_56 = ROWS.orElse(56);
  private static final Setting<Integer> COLUMNS_OR_56 = COLUMNS.orElse(56);
  private static final Setting<Double> WIDTH_OR_1 = WIDTH.orElse(1.0);
  private static final Setting<Double> HEIGHT_OR_1 = HEIGHT.orElse(1.0);
  private static final Setting<String> UNIT_OR_CM = LENGTH_UNIT.orElse("cm");
  private static final Setting<Grid.Site> AT_OR_NODES = AT.orElse(Grid.Site.NODES);

  private GridSettings() {}

  /** A prior's own settings, followed by the grid's. */
  public static List<Setting<?>> after(Setting<?>... own) {
    List<Setting<?>> all = new ArrayList<>(List.of(own));
    all.addAll(
        List.of(ROWS_OR_56, COLUMNS_OR_56, WIDTH_OR_1, HEIGHT_OR_1, UNIT_OR_CM, AT_OR_NODES));
    return List.copyOf(all);
  }

  /** The grid that the settings describe. */
  public static Grid grid(Settings settings) {
    return new Grid(
        settings.get(ROWS_OR_56),
        settings.get(COLUMNS_OR_56),
        settings.get(WIDTH_OR_1),
        settings.get(HEIGHT_OR_1),
        settings.get(UNIT_OR_CM),
        settings.get(AT_OR_NODES));
  }
}
