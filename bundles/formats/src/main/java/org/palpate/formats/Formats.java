package org.palpate.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.palpate.api.ArrayFiles;
import org.palpate.api.ArrayStack;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;

/**
 * Reads and writes array files. A file's format is told by its content. A complex array is read
 * with one more axis in front, of its real and its imaginary part.
 */
public final class Formats implements ArrayFiles {
  /**
   * One array of a file.
   *
   * @param name empty in a format without names
   * @param type how its values are stored, in NumPy's words, such as float32
   */
  public record Entry(String name, List<Integer> shape, String type) {}

  /** Holds no state: one instance serves any number of threads. */
  public Formats() {}

  /** The arrays of numbers in a file, without reading their values. */
  public List<Entry> list(Path file) {
    try (Contents contents = new Contents()) {
      scan(file, contents);
      if (contents.arrays().isEmpty()) {
        contents.choose(null);
      }
      return contents.arrays().stream()
          .map(
              array ->
                  new Entry(
                      array.name,
                      Arrays.stream(array.shape).boxed().toList(),
                      array.type.label(array.complex)))
          .toList();
    } catch (IOException | RuntimeException e) {
      throw BadFile.explain(file, e);
    }
  }

  @Override
  public NumericArray read(Path file, @Nullable String variable) {
    try (Contents contents = new Contents()) {
      scan(file, contents);
      return contents.choose(variable).read();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw BadFile.explain(file, e);
    }
  }

  @Override
  public ArrayStack open(Path fileOrFolder, @Nullable String variable) {
    Contents contents = new Contents();
    try {
      if (Files.isDirectory(fileOrFolder)) {
        return new FolderStack(fileOrFolder, file -> read(file, variable));
      }
      scan(fileOrFolder, contents);
      return new FileStack(fileOrFolder, contents, contents.choose(variable));
    } catch (CancellationException e) {
      contents.close();
      throw e;
    } catch (IOException | RuntimeException e) {
      contents.close();
      throw BadFile.explain(fileOrFolder, e);
    }
  }

  @Override
  public void write(Path file, NumericArray array) throws IOException {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    WholeFiles.Content content =
        switch (name.substring(name.lastIndexOf('.') + 1)) {
          case "npy" -> out -> Npy.writeNpy(out, array);
          case "npz" -> out -> Npy.writeNpz(out, array);
          default ->
              throw new InputException("cannot write " + file + ": end its name in .npy or .npz");
        };
    WholeFiles.write(file, content);
  }

  private static void scan(Path path, Contents contents) throws IOException {
    BadFile.requireFile(path);
    RandomFile file = contents.keep(new RandomFile(path));
    String head = new String(file.from(0).readNBytes(8), StandardCharsets.ISO_8859_1);
    if (head.isEmpty()) {
      throw new BadFile("is empty");
    } else if (head.startsWith(Npy.MAGIC)) {
      Npy.scanNpy(file, contents);
    } else if (head.startsWith("PK")) {
      Npy.scanNpz(path, contents);
    } else {
      throw new BadFile("is not an array file that Palpate reads");
    }
  }
}
