package org.palpate.duallayer;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;

/** Which displacements make a scan, and when they are taken. */
record Snapshots(List<Double> times, List<Integer> components, FieldSpec spec) {
  enum Components {
    VERTICAL,
    HORIZONTAL,
    BOTH
  }

  static final Setting<List<Double>> TIMES =
      Setting.of("times", "When snapshots are taken", new ValueType.ListOf<>(new ValueType.Real()))
          .unit("ms")
          .above(0);
  static final Setting<Components> MEASURE =
      Setting.choice("measure", "The components of displacement in a scan", Components.class)
          .orElse(Components.VERTICAL);

  static Snapshots of(Settings settings, Grid grid) {
    List<Double> times = settings.get(TIMES);
    if (times.isEmpty() || !times.equals(List.copyOf(new TreeSet<>(times)))) {
      throw TIMES.invalid("must list at least one time, each later than the one before");
    }
    List<Integer> components =
        switch (settings.get(MEASURE)) {
          case VERTICAL -> List.of(Cylinder.VERTICAL);
          case HORIZONTAL -> List.of(Cylinder.RADIAL);
          case BOTH -> List.of(Cylinder.RADIAL, Cylinder.VERTICAL);
        };
    List<String> names = new ArrayList<>();
    for (double time : times) {
      String when = BigDecimal.valueOf(time).stripTrailingZeros().toPlainString() + " ms";
      for (int component : components) {
        names.add((component == Cylinder.RADIAL ? "horizontal, " : "vertical, ") + when);
      }
    }
    return new Snapshots(
        times, components, FieldSpec.image(grid, grid.unit(), names.toArray(String[]::new)));
  }

  double last() {
    return times.get(times.size() - 1);
  }

  Field take(Motion motion, Cylinder cylinder) throws InterruptedException {
    double[] values = new double[spec.size()];
    int next = 0;
    for (double time : times) {
      double[][] u = motion.at(time);
      for (int component : components) {
        System.arraycopy(cylinder.atPixels(u[component]), 0, values, next, spec.pixels());
        next += spec.pixels();
      }
    }
    return Field.of(spec, values);
  }
}
