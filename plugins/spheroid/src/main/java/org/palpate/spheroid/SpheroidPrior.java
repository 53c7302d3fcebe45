package org.palpate.spheroid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.GridSettings;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** An ellipse of cells in hydrogel. The field is Young's modulus over the hydrogel's. */
@Component
public final class SpheroidPrior implements Prior {
  static final String MICRONS = "µm";

  static final Setting<Integer> ROWS = GridSettings.ROWS.orElse(256);
  static final Setting<Integer> COLUMNS = GridSettings.COLUMNS.orElse(256);
  static final Setting<Double> WIDTH = GridSettings.WIDTH.unit(MICRONS).orElse(256.0);
  static final Setting<Double> HEIGHT = GridSettings.HEIGHT.unit(MICRONS).orElse(256.0);
  static final Setting<Distribution> SPHEROID_WIDTH =
      Setting.distribution("spheroid-width", "The ellipse's width").unit(MICRONS).above(0);
  static final Setting<Distribution> ASPECT =
      Setting.distribution("aspect", "Its height over its width")
          .above(0)
          .orElse(Distribution.constant(1));
  static final Setting<Distribution> OFFSET_X = offset("offset-x", "to the right of");
  static final Setting<Distribution> OFFSET_Y = offset("offset-y", "above");
  static final Setting<Distribution> NUCLEUS_DENSITY =
      Setting.distribution("nucleus-density", "Nuclei wanted; fewer are placed when no more fit")
          .unit("1/mm²")
          .atLeast(0);
  static final Setting<Distribution> NUCLEUS_RADIUS =
      Setting.distribution("nucleus-radius", "Each nucleus's radius").unit(MICRONS).above(0);
  static final Setting<Double> GAP =
      Setting.number("gap", "The least distance of a nucleus from the others and from the outline")
          .unit(MICRONS)
          .atLeast(0)
          .orElse(2.0);
  static final Setting<Double> PLACEMENT_STEP =
      Setting.number("placement-step", "The spacing of the positions that a nucleus may take")
          .unit(MICRONS)
          .above(0)
          .orElse(1.0);
  static final Setting<Distribution> NUCLEUS = modulus("nucleus", "each nucleus");
  static final Setting<Distribution> CYTOPLASM = modulus("cytoplasm", "each cell's cytoplasm");
  static final Setting<Distribution> HYDROGEL = modulus("hydrogel", "the hydrogel");
  static final Setting<Distribution> TOP_DISPLACEMENT =
      Setting.distribution(
              "top-displacement", "The load, handed to the forward model; negative compresses")
          .unit(MICRONS)
          .optional();

  private static final double SQUARE_MICRONS = 1e6;

  @Override
  public String type() {
    return "spheroid";
  }

  @Override
  public String description() {
    return "An ellipse of cells with stiff nuclei, as Young's modulus over the hydrogel's";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        SPHEROID_WIDTH,
        ASPECT,
        OFFSET_X,
        OFFSET_Y,
        NUCLEUS_DENSITY,
        NUCLEUS_RADIUS,
        GAP,
        PLACEMENT_STEP,
        NUCLEUS,
        CYTOPLASM,
        HYDROGEL,
        TOP_DISPLACEMENT,
        ROWS,
        COLUMNS,
        WIDTH,
        HEIGHT);
  }

  @Override
  public Source configure(Settings settings) {
    Grid grid =
        new Grid(
            settings.get(ROWS),
            settings.get(COLUMNS),
            settings.get(WIDTH),
            settings.get(HEIGHT),
            MICRONS,
            Grid.Site.CELLS);
    FieldSpec spec = FieldSpec.image(grid, "", "relative modulus").withKind(FieldSpec.Kind.LOG);
    return random -> draw(settings, spec, random);
  }

  @Override
  public List<Quantity> quantities(Settings settings, FieldSpec field) {
    return List.of(
        new Quantity("width", MICRONS, x -> Outline.of(x).width()),
        new Quantity("height", MICRONS, x -> Outline.of(x).height()),
        new Quantity("centre-x", MICRONS, x -> Outline.of(x).centreX()),
        new Quantity("centre-y", MICRONS, x -> Outline.of(x).centreY()),
        new Quantity("mean-stiffness", "", x -> Outline.of(x).meanStiffness()));
  }

  private static Draw draw(Settings settings, FieldSpec spec, RandomGenerator random) {
    Map<String, Double> drawn = new LinkedHashMap<>();
    double width = keep(SPHEROID_WIDTH, settings, random, drawn);
    Ellipse ellipse = new Ellipse(width / 2, keep(ASPECT, settings, random, drawn) * width / 2);
    Grid grid = spec.requireGrid();
    double centreX = grid.width() / 2 + keep(OFFSET_X, settings, random, drawn);
    double centreY = grid.height() / 2 + keep(OFFSET_Y, settings, random, drawn);
    double wanted =
        keep(NUCLEUS_DENSITY, settings, random, drawn) * ellipse.area() / SQUARE_MICRONS;
    double hydrogel = keep(HYDROGEL, settings, random, drawn);
    List<Cell> cells = cells(settings, ellipse, Math.round(wanted), random);
    drawn.put("nuclei", (double) cells.size());
    double bare = settings.get(CYTOPLASM).sample(random);
    if (settings.find(TOP_DISPLACEMENT).isPresent()) {
      keep(TOP_DISPLACEMENT, settings, random, drawn);
    }
    Field field =
        Field.generate(
            spec,
            i -> {
              double x = grid.x(i % grid.columns()) - centreX;
              double y = grid.y(i / grid.columns()) - centreY;
              return ellipse.contains(x, y) ? Cell.modulusAt(cells, x, y, bare) / hydrogel : 1;
            });
    return new Draw(field, drawn);
  }

  private static List<Cell> cells(
      Settings settings, Ellipse ellipse, long wanted, RandomGenerator random) {
    return new Placement(ellipse, settings.get(PLACEMENT_STEP), settings.get(GAP))
        .place(wanted, settings.get(NUCLEUS_RADIUS), random).stream()
            .map(
                nucleus ->
                    new Cell(
                        nucleus,
                        settings.get(NUCLEUS).sample(random),
                        settings.get(CYTOPLASM).sample(random)))
            .toList();
  }

  private static double keep(
      Setting<Distribution> setting,
      Settings settings,
      RandomGenerator random,
      Map<String, Double> drawn) {
    double value = settings.get(setting).sample(random);
    drawn.put(setting.name(), value);
    return value;
  }

  private static Setting<Distribution> offset(String name, String side) {
    return Setting.distribution(name, "How far its centre is " + side + " the window's")
        .unit(MICRONS)
        .orElse(Distribution.constant(0));
  }

  private static Setting<Distribution> modulus(String name, String owner) {
    return Setting.distribution(name, "Young's modulus of " + owner).unit("kPa").above(0);
  }
}
