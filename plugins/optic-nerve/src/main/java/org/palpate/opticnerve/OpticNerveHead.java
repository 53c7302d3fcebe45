package org.palpate.opticnerve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.GridSettings;
import org.palpate.api.Painter;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** Half a section through an optic nerve head, whose axis is the window's right edge. */
@Component
public final class OpticNerveHead implements Prior {
  enum Kind {
    LINEAR,
    LOG
  }

  static final Setting<Integer> ROWS = GridSettings.ROWS.orElse(64);
  static final Setting<Integer> COLUMNS = GridSettings.COLUMNS.orElse(64);
  static final Setting<Double> WIDTH = GridSettings.WIDTH.orElse(1.75);
  static final Setting<Double> HEIGHT = GridSettings.HEIGHT.orElse(1.75);
  static final Setting<String> LENGTH_UNIT = GridSettings.LENGTH_UNIT.orElse("mm");
  static final Setting<Grid.Site> AT = GridSettings.AT.orElse(Grid.Site.NODES);
  static final Setting<String> UNIT = Setting.text("unit", "The unit of the moduli").orElse("kPa");
  static final Setting<Kind> KIND =
      Setting.choice(
              "kind", "Whether the network learns the moduli or their logarithms", Kind.class)
          .orElse(Kind.LINEAR);

  private static final List<Setting<Distribution>> MODULI =
      Arrays.stream(Tissue.values()).map(Tissue::modulus).toList();
  private static final List<Setting<Distribution>> DRAWN =
      Stream.concat(Anatomy.SETTINGS.stream(), MODULI.stream()).toList();

  @Override
  public String type() {
    return "optic-nerve-head";
  }

  @Override
  public String description() {
    return "Lamina cribrosa, sclera, retina, nerve and pia in a section through the eye";
  }

  @Override
  public List<Setting<?>> settings() {
    return Stream.<Setting<?>>concat(
            DRAWN.stream(), Stream.of(UNIT, KIND, ROWS, COLUMNS, WIDTH, HEIGHT, LENGTH_UNIT, AT))
        .toList();
  }

  @Override
  public Source configure(Settings settings) {
    Grid grid =
        new Grid(
            settings.get(ROWS),
            settings.get(COLUMNS),
            settings.get(WIDTH),
            settings.get(HEIGHT),
            settings.get(LENGTH_UNIT),
            settings.get(AT));
    requireVisibleLamina(settings, grid);
    FieldSpec spec =
        FieldSpec.image(grid, settings.get(UNIT), "shear modulus")
            .withKind(settings.get(KIND) == Kind.LOG ? FieldSpec.Kind.LOG : FieldSpec.Kind.LINEAR);
    return random -> {
      Map<String, Double> drawn = new LinkedHashMap<>();
      DRAWN.forEach(setting -> drawn.put(setting.name(), settings.get(setting).sample(random)));
      return new Draw(paint(spec, drawn), drawn);
    };
  }

  @Override
  public List<Quantity> quantities(Settings settings, FieldSpec field) {
    String length = field.requireGrid().unit();
    LayerFit fit = new LayerFit(settings, field.requireGrid());
    return List.of(
        new Quantity("lamina-modulus", field.unit(), x -> fit.of(x).laminaModulus()),
        new Quantity("lamina-thickness", length, x -> fit.of(x).laminaThickness()),
        new Quantity("retina-modulus", field.unit(), x -> fit.of(x).retinaModulus()),
        new Quantity("retina-thickness", length, x -> fit.of(x).retinaThickness()),
        new Quantity("nerve-modulus", field.unit(), x -> fit.of(x).nerveModulus()));
  }

  @Override
  public Optional<Painter> painter(Settings settings, FieldSpec field) {
    return Optional.of(
        new Painter(
            DRAWN.stream().map(Setting::name).toList(), (drawn, random) -> paint(field, drawn)));
  }

  private static Field paint(FieldSpec spec, Map<String, Double> drawn) {
    Grid grid = spec.requireGrid();
    Anatomy anatomy = new Anatomy(setting -> Painter.value(drawn, setting.name()), grid.height());
    double[] moduli =
        MODULI.stream().mapToDouble(setting -> Painter.value(drawn, setting.name())).toArray();
    return Field.generate(
        spec,
        i -> {
          double fromRight = grid.width() - grid.x(i % grid.columns());
          return value(moduli, anatomy.at(fromRight, grid.y(i / grid.columns())));
        });
  }

  @SuppressWarnings("EnumOrdinal") // MODULI is in the enum's order.
  private static double value(double[] moduli, Tissue tissue) {
    return moduli[tissue.ordinal()];
  }

  /** Catches a window in one unit with the default lengths, which are in millimetres. */
  private static void requireVisibleLamina(Settings settings, Grid grid) {
    Distribution thickness = settings.get(Anatomy.LAMINA_THICKNESS);
    if (thickness.quantile(1) < grid.rowSpacing() || thickness.quantile(0) >= grid.height()) {
      throw Anatomy.LAMINA_THICKNESS.invalid(
          "must lie between a pixel and the window's height, %s %s; default lengths are in mm"
              .formatted(grid.height(), grid.unit()));
    }
  }
}
