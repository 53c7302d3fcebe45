package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.ArrayStack;
import org.palpate.api.NumericArray;

class NpyWriterTest {
  @TempDir Path folder;
  private final Formats formats = new Formats();

  @Test
  void theFileAppearsOnlyOnCommit() throws IOException {
    Path file = folder.resolve("stack.npy");
    try (NpyWriter writer = new NpyWriter(file, new int[] {3, 100, 100})) {
      for (int entry = 0; entry < 3; entry++) {
        float[] values = new float[10_000];
        Arrays.fill(values, entry + 0.5f);
        writer.append(values);
      }
      assertThat(file).doesNotExist();
      writer.commit();
    }
    assertThat(formats.list(file))
        .containsExactly(new Formats.Entry("", List.of(3, 100, 100), "float32"));
    try (ArrayStack stack = formats.open(file, null)) {
      assertThat(stack.get(2).values()).hasSize(10_000).containsOnly(2.5);
    }
  }

  @Test
  void anUnfinishedArrayLeavesNothing() throws IOException {
    try (NpyWriter writer = new NpyWriter(folder.resolve("x.npy"), new int[] {2})) {
      writer.append(new float[1]);
      assertThatThrownBy(writer::commit).hasMessageContaining("lacks 1");
      assertThatThrownBy(() -> writer.append(new float[2])).hasMessageContaining("room for 1");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.npy", "a.npz"})
  void doublesSurviveWriting(String name) throws IOException {
    double[] values = new SplittableRandom(1).doubles(30_000).toArray();
    formats.write(folder.resolve(name), new NumericArray(new int[] {3, 10_000}, values));
    NumericArray back = formats.read(folder.resolve(name), null);
    assertThat(back.shape()).containsExactly(3, 10_000);
    assertThat(back.values()).isEqualTo(values);
  }
}
