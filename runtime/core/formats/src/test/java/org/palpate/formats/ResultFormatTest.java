package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;

class ResultFormatTest {
  @TempDir Path folder;

  private static Field field(Grid.Site site, String... channels) {
    FieldSpec spec = FieldSpec.image(new Grid(3, 4, 6, 3, "µm", site), "kPa", channels);
    return Field.generate(spec, i -> 100 * (i / 12) + 10 * (i % 12 / 4) + i % 4);
  }

  @Test
  void otherLibrariesReadWhatIsWritten() throws Exception {
    Field nodes = field(Grid.Site.NODES, "mu");
    Field cells = field(Grid.Site.CELLS, "a<b", "c & \"d\"");
    for (ResultFormat format : ResultFormat.values()) {
      format.write(folder, Map.of("nodes", nodes, "cells", cells), null);
    }
    for (String extension : List.of("npy", "npz", "mat", "tif")) {
      new Formats().write(folder.resolve("array." + extension), cells.toArray());
    }
    for (String extension : List.of("csv", "txt")) {
      new Formats().write(folder.resolve("array." + extension), nodes.toArray());
    }
    assertThat(folder.toFile().list()).hasSize(12);
    assertThat(new Formats().read(folder.resolve("nodes.mat"), null).values())
        .isEqualTo(nodes.values());
    assertThat(Python.run("results.py", folder)).isEmpty();
  }

  @Test
  void onlyMatlabHoldsAVector() throws IOException {
    Field vector = Field.of(FieldSpec.vector(List.of("a", "b"), ""), 1, 2);
    for (ResultFormat format : List.of(ResultFormat.TIFF, ResultFormat.VTI)) {
      Map<String, Field> fields = Map.of("mean", field(Grid.Site.NODES, "mu"), "std", vector);
      assertThatThrownBy(() -> format.write(folder, fields, null))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("vector of 2");
    }
    assertThat(folder).isEmptyDirectory();
    ResultFormat.MAT.write(folder, Map.of("mean", vector), null);
    assertThat(new Formats().read(folder.resolve("mean.mat"), null).values()).containsExactly(1, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "npz", "mat", "tif", "csv", "tsv", "txt"})
  void everyFormatKeepsEveryDigitUnderAnyName(String extension) throws IOException {
    double[] values =
        new SplittableRandom(1).doubles(35).map(v -> Math.pow(-1e-3 / v, 5)).toArray();
    values[8] = Double.NaN;
    Path file = folder.resolve("a." + extension);
    new Formats().write(file, new NumericArray(new int[] {5, 7}, values));
    NumericArray back = new Formats().read(Files.move(file, folder.resolve("nameless")), null);
    assertThat(back.shape()).containsExactly(5, 7);
    assertThat(back.values()).isEqualTo(values);
  }
}
