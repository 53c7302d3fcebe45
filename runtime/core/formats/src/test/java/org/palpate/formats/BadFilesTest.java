package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.numpy.Npy;

/** Whatever a file holds, reading it gives an array or a message, for modest effort. */
@Tag("slow")
class BadFilesTest {
  private static final int ROUNDS = Integer.getInteger("palpate.mutations", 12);
  private static final long MODEST_BYTES = 300_000_000;

  @TempDir Path folder;
  private final Formats formats = new Formats();

  private void assertRefused(Path file, String cause) {
    long before = allocated();
    assertThatThrownBy(() -> formats.read(file, null))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file.toString(), cause);
    assertThat(allocated() - before).isLessThan(MODEST_BYTES / 10);
  }

  private static long allocated() {
    return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
        .getCurrentThreadAllocatedBytes();
  }

  @Test
  void missingEmptyAndForeignFiles() throws IOException {
    Path file = folder.resolve("scan.npy");
    assertRefused(file, "does not exist");
    assertRefused(folder, "is a folder");
    assertRefused(Files.write(file, new byte[0]), "is empty");
    assertRefused(Files.writeString(file, "\u0089PNG\r\n", StandardCharsets.ISO_8859_1), "PNG");
    assertRefused(Files.write(file, Npy.header("|O", new int[] {3})), "pickled");
    assertRefused(Files.write(file, Npy.header("<f8", new int[] {0, 3})), "empty array");
    assertRefused(Files.write(file, Npy.header("<f8", new int[] {8000, 8000})), "truncated");
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "npz", "mat", "tif"})
  void everyTruncationIsRefused(String extension) throws IOException {
    Path file = folder.resolve("scan." + extension);
    formats.write(file, new NumericArray(new int[] {2, 3}, new double[] {1, 2, 3, 4, 5, 6}));
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length++) {
      assertRefused(Files.write(file, Arrays.copyOf(whole, length)), "");
    }
  }

  @Test
  void filesThatClaimOrUnpackToAHugeShape() throws Exception {
    Python.eval(
        """
        import gzip, os, struct, sys, zlib
        import h5py, nibabel, numpy as np, tifffile
        os.chdir(sys.argv[1])
        np.savez_compressed("bomb.npz", a=np.zeros((8200, 8200), "u1"))
        tifffile.imwrite("bomb.tif", np.zeros((8200, 8200), "u1"), compression="zlib")
        with h5py.File("unwritten.h5", "w") as file:
            file.create_dataset("a", (8000, 8000), "f8", chunks=(100, 100))
        with h5py.File("huge.h5", "w") as file:
            file.create_dataset("a", (10**10, 10**6), "f8", chunks=(100, 100))
        header = nibabel.Nifti1Header()
        header.set_data_shape((30000, 30000, 30000))
        header["vox_offset"] = 352
        open("huge.nii.gz", "wb").write(gzip.compress(header.binaryblock + bytes(99)))
        n = 8200 * 8200
        tags = struct.pack("<12I", 14, 48 + n, 6, 8, 9, 0, 5, 8, 8200, 8200, 0x10001, 97)
        packed = zlib.compress(tags + struct.pack("<2I", 2, n) + bytes(n))
        head = b"MATLAB 5.0".ljust(124) + b"\\0\\1IM" + struct.pack("<2I", 15, len(packed))
        open("bomb.mat", "wb").write(head + packed)
        """,
        folder);
    for (String name : List.of("bomb.npz", "bomb.tif", "bomb.mat", "huge.h5")) {
      assertRefused(folder.resolve(name), "past the limit");
    }
    assertRefused(folder.resolve("unwritten.h5"), "claims the shape 8000 × 8000");
    assertRefused(folder.resolve("huge.nii.gz"), "claims the shape 30000");
  }

  @Test
  void mutatedTextAndRandomBytes() throws IOException {
    Random random = new Random(1);
    for (String text :
        List.of(
            "title\n,0,1,2\n0,1.5,-2e3,NaN\n1,4,\"0.25\",6\n",
            "# y up\nx;y;u;v\n0;0;1,5;2\n1;0;3;4\n0;1;5;6\n")) {
      for (int round = 0; round < 20 * ROUNDS; round++) {
        char[] changed = text.toCharArray();
        String alphabet = "0123456789,;.\t \n\"#-e|x";
        for (int i = 0; i <= round % 6; i++) {
          changed[random.nextInt(changed.length)] =
              alphabet.charAt(random.nextInt(alphabet.length()));
        }
        Path file = Files.writeString(folder.resolve("text"), new String(changed));
        // Text has no structure to damage, so every refusal must be one that was foreseen.
        survive(file, new String(changed))
            .ifPresent(
                e -> assertThat(e).as(new String(changed)).hasCauseInstanceOf(BadFile.class));
      }
    }
    for (int round = 0; round < 4 * ROUNDS; round++) {
      byte[] noise = new byte[random.nextInt(2000)];
      random.nextBytes(noise);
      assertThat(survive(Files.write(folder.resolve("noise"), noise), "noise " + round))
          .isPresent();
    }
  }

  @Test
  void mutatedFilesOfEveryBinaryFormat() throws Exception {
    Path samples = Files.createDirectory(folder.resolve("samples"));
    Python.run("samples.py", samples);
    List<Path> files;
    try (Stream<Path> all = Files.list(samples)) {
      files =
          all.filter(file -> !file.toString().matches(".*(big|little)-..?\\.npy"))
              .sorted()
              .toList();
    }
    Random random = new Random(2);
    for (Path sample : files) {
      for (int round = 0; round < ROUNDS; round++) {
        byte[] bytes = Files.readAllBytes(sample);
        for (int i = 0; i <= round % 4; i++) {
          // Headers lie near the start.
          int at = (int) (Math.pow(random.nextDouble(), 1 + round % 5) * bytes.length);
          bytes[at] = (byte) (round % 3 == 0 ? 0x7f : random.nextInt());
        }
        survive(Files.write(folder.resolve("mutant"), bytes), sample.getFileName() + " " + round);
      }
    }
  }

  /**
   * A quick, seeded run of the fuzzer's check, on damaged copies of other writers' files and on
   * what the fuzzer has found.
   */
  @Test
  void damagedFilesOfOtherWriters() throws Exception {
    Random random = new Random(3);
    int refused = 0;
    try (Stream<Path> written = Files.list(Given.resource("written"));
        Stream<Path> fuzzed = Files.list(Given.resource("fuzzed"))) {
      for (Path sample : Stream.concat(written, fuzzed).sorted().toList()) {
        refused += ScanFuzzer.readEveryWay(sample) ? 0 : 1;
        for (int round = 0; round < ROUNDS / 2; round++) {
          byte[] bytes = Files.readAllBytes(sample);
          bytes[(int) (Math.pow(random.nextDouble(), 3) * bytes.length)] =
              (byte) (round % 2 == 0 ? '9' : random.nextInt());
          byte[] damaged =
              round % 6 == 5 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
          refused +=
              ScanFuzzer.readEveryWay(Files.write(folder.resolve("mutant"), damaged)) ? 0 : 1;
        }
      }
    }
    assertThat(refused).isGreaterThan(50);
  }

  /** Reads all of a file's arrays, and returns the refusal if there is one. */
  private Optional<InputException> survive(Path file, String what) {
    long before = allocated();
    try {
      for (Formats.Entry entry : formats.list(file)) {
        assertThat(formats.read(file, entry.name()).values()).isNotEmpty();
      }
      return Optional.empty();
    } catch (InputException e) {
      assertThat(e).as(what).hasMessageStartingWith(file.toString());
      return Optional.of(e);
    } finally {
      assertThat(allocated() - before).as("bytes allocated for %s", what).isLessThan(MODEST_BYTES);
    }
  }
}
