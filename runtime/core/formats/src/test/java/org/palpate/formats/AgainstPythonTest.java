package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.ArrayStack;
import org.palpate.api.NumericArray;
import org.palpate.formats.array.ArrayView;
import org.palpate.formats.tiff.TiffCodecs;
import org.palpate.testing.Needs;

/** Every array reads as NumPy, SciPy, h5py, tifffile and NiBabel read it. */
@Tag("slow")
class AgainstPythonTest {
  @TempDir Path samples;
  @TempDir Path expected;
  private final Formats formats = new Formats();

  @Test
  void filesFromOtherProjects() throws Exception {
    assertThat(compare(Needs.reference("formats"))).isGreaterThanOrEqualTo(40);
  }

  @Test
  void filesThatTheLibrariesWrite() throws Exception {
    Python.run("samples.py", samples);
    assertThat(compare(samples)).isGreaterThan(45);
  }

  /** Without the imagecodecs package tifffile cannot read these, but each has a plain twin. */
  @ParameterizedTest
  @CsvSource({
    "seq-1c-16b-lzw-68f373a0, seq-1c-16b-multistrip-68f373a0",
    "seq-1c-32f-deflate-fpredict-390fe673, seq-1c-32f-390fe673"
  })
  void compressedTiffEqualsItsPlainTwin(String packed, String plain) {
    Path folder = Needs.reference("formats/tiff");
    assertThat(formats.read(folder.resolve(packed + ".tiff"), null).values())
        .isEqualTo(formats.read(folder.resolve(plain + ".tiff"), null).values());
  }

  /** The checksum is of the float32 values that tifffile reads with imagecodecs. */
  @Test
  void longLzwStripsWithTheFloatPredictor() {
    Path file = Needs.reference("formats/tiff/predictor-3-gray-f32.tif");
    ByteBuffer floats = ByteBuffer.allocate(4 * 200 * 200);
    Arrays.stream(formats.read(file, null).values()).forEach(v -> floats.putFloat((float) v));
    CRC32 checksum = new CRC32();
    checksum.update(floats.flip());
    assertThat(checksum.getValue()).isEqualTo(1598833318L);
  }

  @Test
  void packBitsUnpacksTheExampleOfItsSpecification() throws IOException {
    HexFormat hex = HexFormat.of();
    assertThat(TiffCodecs.unpack(32773, hex.parseHex("feaa0280002afdaa0380002a22f7aa"), 24))
        .isEqualTo(hex.parseHex("aaaaaa80002aaaaaaaaa80002a22" + "aa".repeat(10)));
  }

  @ParameterizedTest
  @CsvSource({
    "hdf5/vlen_string_dset.h5, only text in DS1",
    "tiff/seq-3c-16b-bigtiff-1b40ca6e.tiff, colour",
    "mat_scipy/testmulti_7.4_GLNX86.mat, ",
    "hdf5/compound-dtype-complex.h5, --var NAME: <c16 (100)"
  })
  void saysWhyAFileHasNoOneArray(String name, String cause) {
    Path file = Needs.reference("formats/" + name);
    if (cause == null) {
      assertThat(formats.read(file, null).shape()).containsExactly(3, 5);
    } else {
      assertThatThrownBy(() -> formats.read(file, null)).hasMessageContaining(cause);
    }
  }

  /** Returns the number of files compared. */
  private int compare(Path folder) throws Exception {
    Map<Path, Map<String, Path>> files = new TreeMap<>();
    for (String line : Python.run("expected.py", expected, folder)) {
      String[] cells = line.split("\t", -1);
      Map<String, Path> arrays = files.computeIfAbsent(Path.of(cells[0]), file -> new TreeMap<>());
      if (cells.length > 1) {
        arrays.put(cells[1], Path.of(cells[2]));
      }
    }
    SoftAssertions all = new SoftAssertions();
    files.forEach(
        (file, arrays) ->
            all.assertThatCode(() -> compare(file, arrays))
                .as("%s", file)
                .doesNotThrowAnyException());
    all.assertAll();
    return files.size();
  }

  private void compare(Path file, Map<String, Path> arrays) {
    if (arrays.isEmpty()) {
      assertThatThrownBy(() -> formats.read(file, null))
          .hasMessageContaining("no array of numbers");
      return;
    }
    assertThat(formats.list(file).stream().map(Formats.Entry::name))
        .containsExactlyInAnyOrderElementsOf(arrays.keySet());
    for (Formats.Entry entry : formats.list(file)) {
      NumericArray found = formats.read(file, entry.name());
      NumericArray wanted = formats.read(arrays.get(entry.name()), null);
      assertThat(found.shape()).as(entry.name()).isEqualTo(wanted.shape());
      assertThat(Arrays.mismatch(found.values(), wanted.values())).as(entry.name()).isEqualTo(-1);
      if (!entry.shape().isEmpty()) {
        compareLastEntry(file, entry, wanted);
      }
    }
  }

  private void compareLastEntry(Path file, Formats.Entry entry, NumericArray whole) {
    int count = entry.shape().get(0);
    ArrayView last = new ArrayView(whole);
    last.cut(entry.type().startsWith("complex") ? 1 : 0, count - 1, count);
    try (ArrayStack stack = formats.open(file, entry.name())) {
      assertThat(stack.count()).isEqualTo(count);
      assertThat(stack.get(count - 1).values()).as(entry.name()).isEqualTo(last.copy().values());
    }
  }
}
