package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.ArrayStack;
import org.palpate.api.NumericArray;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.numpy.Npy;
import org.palpate.formats.stack.UnpackedStack;

class StackTest {
  @TempDir Path folder;
  private final Formats formats = new Formats();

  @Test
  void aStackPastTheLimitIsReadInPlaceButNotWhole() throws IOException {
    Path file = folder.resolve("big.npy");
    byte[] header = Npy.header(">f4", new int[] {300_000, 56, 56});
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.write(header);
      out.seek(header.length + 4L * 300_000 * 56 * 56 - 4);
      out.writeFloat(7);
    }
    try (ArrayStack stack = formats.open(file, null)) {
      assertThat(stack.get(299_999).values()).endsWith(0, 7);
    }
    assertThatThrownBy(() -> formats.read(file, null)).hasMessageContaining("past the limit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.npy", "a.npz", "a.mat", "a.tif"})
  void anInterruptedReaderSpoilsNothing(String name) throws IOException {
    double[] values = IntStream.range(0, 24).asDoubleStream().toArray();
    formats.write(folder.resolve(name), new NumericArray(new int[] {4, 2, 3}, values));
    try (ArrayStack stack = formats.open(folder.resolve(name), null)) {
      Thread.currentThread().interrupt();
      try {
        assertThat(stack.get(1).values()).startsWith(6, 7);
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      double[] all =
          IntStream.range(0, 4)
              .parallel()
              .mapToObj(stack::get)
              .flatMapToDouble(entry -> Arrays.stream(entry.values()))
              .toArray();
      assertThat(all).isEqualTo(values);
    }
  }

  @ParameterizedTest
  @CsvSource({"COLUMNS, 4", "COLUMNS, 30", "PACKED_ROWS, 4", "PACKED_ROWS, 30"})
  void aSpilledStackEqualsTheWholeArray(StoredArray.Layout layout, int workspace)
      throws IOException {
    double[] stored = new SplittableRandom(1).doubles(2 * 7 * 12).toArray();
    StoredArray array =
        new StoredArray(
            "",
            new int[] {7, 3, 4},
            NumberType.FLOAT64,
            true,
            layout,
            StoredArray.inMemory(stored, 2));
    double[] found = new double[stored.length];
    try (Contents contents = new Contents()) {
      StoredArray.Source entries = UnpackedStack.of(array, contents, workspace);
      for (int i = 0; i < 2 * 7; i++) {
        entries.open(i / 7, i % 7 * 12L).read(found, 12 * i, 12);
      }
    }
    assertThat(found).isEqualTo(array.read().values());
  }

  @Test
  void aFolderIsReadInNaturalOrder() throws IOException {
    for (int number : List.of(10, 2, 1)) {
      Files.writeString(folder.resolve("field" + number + ".csv"), number + ".0,0.5");
    }
    Files.writeString(folder.resolve(".hidden"), "x");
    Files.writeString(folder.resolve("README.txt"), "x");
    Files.writeString(folder.resolve("z.csv"), "1,2,3");
    try (ArrayStack stack = formats.open(folder, null)) {
      assertThat(IntStream.range(0, 3).mapToObj(i -> stack.get(i).values()[0]))
          .containsExactly(1.0, 2.0, 10.0);
      assertThatThrownBy(() -> stack.get(3)).hasMessageContainingAll("z.csv", "field1.csv");
    }
  }
}
