package org.palpate.connectors.abaqus;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.palpate.api.Field;
import org.palpate.api.Grid;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** Finds the field's value in an element. In a solid, the field is the same at every depth. */
final class FieldSampler {
  /** Where an element takes its value. */
  enum Rule {
    NODES,
    CENTRE
  }

  static final Setting<Rule> RULE =
      Setting.choice(
              "element-value",
              "The field's mean over an element's corner nodes, or its value at the centre;"
                  + " by default, nodes for a field at nodes",
              Rule.class)
          .optional();
  static final Setting<Boolean> EXTEND =
      Setting.flag("extend", "Give elements beyond the field the value at its nearest edge")
          .orElse(false);

  private final Grid grid;
  private final Window window;
  private final Rule rule;
  private final boolean extend;

  FieldSampler(Settings settings, Grid grid) {
    this.grid = grid;
    window = Window.ofField(settings);
    rule = settings.find(RULE).orElse(grid.at() == Grid.Site.NODES ? Rule.NODES : Rule.CENTRE);
    extend = settings.get(EXTEND);
  }

  /** The points of the image whose mean is an element's value. */
  List<Point> sites(Label label, Element element, Mesh mesh) {
    List<Point> corners =
        mesh.positions(element.corners(), element.line()).stream().map(window::locate).toList();
    Point centre = corners.stream().reduce(Point.ZERO, Point::plus).times(1.0 / corners.size());
    boolean inside =
        Math.abs(centre.x() / grid.width() - 0.5) < 0.5001
            && Math.abs(centre.y() / grid.height() - 0.5) < 0.5001;
    if (!inside && !extend) {
      throw element
          .line()
          .invalid(
              ("element %s takes its material from the field, but lies outside it: the field spans"
                      + " %s to %s of the deck. Check origin, scale and plane, or set extend: true")
                  .formatted(
                      label.describe(),
                      window.inDeck(0, 0).describe(),
                      window.inDeck(grid.width(), grid.height()).describe()));
    }
    return rule == Rule.NODES ? corners : List.of(centre);
  }

  /** The value of each channel, rounded so that elements that are alike share a material. */
  List<Double> values(Field field, List<Point> sites) {
    List<Double> values = new ArrayList<>();
    for (int channel = 0; channel < field.spec().channels().size(); channel++) {
      double sum = 0;
      for (Point site : sites) {
        sum += value(field, channel, site);
      }
      double mean = sum / sites.size();
      values.add(
          Double.isFinite(mean)
              ? BigDecimal.valueOf(mean).round(new MathContext(9)).doubleValue()
              : mean);
    }
    return values;
  }

  /** Bilinear between nodes, and constant within a cell. */
  private double value(Field field, int channel, Point site) {
    double column = index(site.x() / grid.columnSpacing(), grid.columns());
    double row = index((grid.height() - site.y()) / grid.rowSpacing(), grid.rows());
    int left = (int) column;
    int top = (int) row;
    double value = 0;
    for (int r = top; r <= Math.ceil(row); r++) {
      for (int c = left; c <= Math.ceil(column); c++) {
        value += (1 - Math.abs(row - r)) * (1 - Math.abs(column - c)) * field.get(channel, r, c);
      }
    }
    return value;
  }

  private double index(double spacings, int count) {
    // Decks round their coordinates, which must not leak a neighbour's value into a node.
    double snapped =
        Math.abs(spacings - Math.rint(spacings)) < 1e-3 ? Math.rint(spacings) : spacings;
    return Math.max(
        0, Math.min(count - 1, grid.at() == Grid.Site.NODES ? snapped : Math.floor(snapped)));
  }
}
