package org.palpate.priors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.api.Draw;
import org.palpate.api.FieldSettings;
import org.palpate.api.FieldSpec;
import org.palpate.api.GridSettings;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.api.Prior;
import org.palpate.api.Settings;
import org.palpate.formats.Formats;

class SamplesTest {
  private final Formats formats = new Formats();
  private final Samples prior = new Samples(formats);
  private final SplittableRandom random = new SplittableRandom(6);
  @TempDir Path folder;

  @Test
  void drawsEveryEntryOfAStack() throws Exception {
    Settings settings =
        write("stack.npy", IntStream.range(0, 24).asDoubleStream().toArray(), 4, 2, 3)
            .with(GridSettings.WIDTH, 3.0)
            .with(GridSettings.HEIGHT, 2.0);
    Set<Double> seen = new HashSet<>();
    try (Prior.Source source = prior.configure(settings)) {
      for (int i = 0; i < 50; i++) {
        Draw draw = source.draw(random);
        double entry = draw.parameters().get("entry");
        seen.add(entry);
        assertThat(draw.field().get(0, 1, 0)).isEqualTo(6 * entry + 3);
        assertThat(draw.field().spec().requireGrid().width()).isEqualTo(3);
      }
    }
    assertThat(seen).hasSize(4);
  }

  @Test
  void readsAFolderAndMeasuresEachChannelWithoutIt() throws Exception {
    write("a.npy", new double[] {1, 3, 10, 20}, 2, 1, 2);
    Settings settings =
        Settings.empty().with(Samples.FILE, folder).with(FieldSettings.CHANNELS, List.of("a", "b"));
    try (Prior.Source source = prior.configure(settings)) {
      assertThat(Measures.of(prior, Settings.empty(), source.draw(random).field()))
          .containsEntry("a mean", 2.0)
          .containsEntry("a minimum", 1.0)
          .containsEntry("b sd", 5.0)
          .containsEntry("b maximum", 20.0);
    }
  }

  @Test
  void namesTheEntryAndPixelOfABadValue() throws Exception {
    Settings holed = write("holed.npy", new double[] {1, 1, 1, 1, 1, 1, Double.NaN, 1}, 2, 2, 2);
    assertThatThrownBy(() -> prior.configure(holed))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("holed.npy", "entry 1 has NaN at row 1, column 0");
    Settings zero =
        write("zero.npy", new double[] {1, 0}, 1, 2).with(FieldSettings.KIND, FieldSpec.Kind.LOG);
    assertThatThrownBy(() -> prior.configure(zero)).hasMessageContainingAll("index 1", "above 0");
  }

  @Test
  void namesAFileThatHoldsNoFields() throws Exception {
    for (Settings settings :
        List.of(
            write("bad1.npy", new double[0], 0, 2, 2),
            write("bad2.npy", new double[32], 2, 2, 2, 2, 2))) {
      assertThatThrownBy(() -> prior.configure(settings))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(settings.get(Samples.FILE).toString());
    }
  }

  private Settings write(String name, double[] values, int... shape) throws IOException {
    formats.write(folder.resolve(name), new NumericArray(shape, values));
    return Settings.empty().with(Samples.FILE, folder.resolve(name));
  }
}
