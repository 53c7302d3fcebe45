package org.palpate.study.store;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/** The keys of a {@link FieldSpec} in every stored format. */
public record StoredSpec(
    List<String> channels, @Nullable StoredGrid grid, String unit, String kind) {
  /** The keys of a {@link Grid}. */
  public record StoredGrid(
      int rows, int columns, double width, double height, String unit, String at) {}

  /** The stored form of a spec. */
  public static StoredSpec of(FieldSpec spec) {
    Grid g = spec.grid();
    return new StoredSpec(
        spec.channels(),
        g == null
            ? null
            : new StoredGrid(g.rows(), g.columns(), g.width(), g.height(), g.unit(), g.at().name()),
        spec.unit(),
        spec.kind().name());
  }

  /** The spec again. */
  public FieldSpec restore() {
    return new FieldSpec(
        channels,
        grid == null
            ? null
            : new Grid(
                grid.rows,
                grid.columns,
                grid.width,
                grid.height,
                grid.unit,
                word(Grid.Site.values(), grid.at)),
        unit,
        word(FieldSpec.Kind.values(), kind));
  }

  private static <E extends Enum<E>> E word(E[] known, String word) {
    return Stream.of(known)
        .filter(each -> each.name().equals(word))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("'" + word + "' is none of " + List.of(known)));
  }
}
