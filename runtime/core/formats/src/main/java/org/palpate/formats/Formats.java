package org.palpate.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.palpate.api.ArrayFiles;
import org.palpate.api.ArrayStack;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.matlab.MatWriter;
import org.palpate.formats.numpy.Npy;
import org.palpate.formats.stack.FileStack;
import org.palpate.formats.stack.FolderStack;
import org.palpate.formats.text.TextArrays;
import org.palpate.formats.tiff.TiffWriter;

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
    return use(file, Settings.empty(), Formats::entries);
  }

  static List<Entry> entries(Contents contents) throws BadFile {
    contents.requireArrays();
    return contents.arrays().stream().map(Formats::entry).toList();
  }

  private static Entry entry(StoredArray array) {
    return new Entry(
        array.name, Arrays.stream(array.shape).boxed().toList(), array.type.label(array.complex));
  }

  @Override
  public NumericArray read(Path file, @Nullable String variable) {
    return use(file, choosing(variable), contents -> contents.choose(variable).read());
  }

  @Override
  public ArrayStack open(Path fileOrFolder, @Nullable String variable) {
    Contents contents = new Contents();
    try {
      if (Files.isDirectory(fileOrFolder)) {
        return new FolderStack(fileOrFolder, file -> read(file, variable));
      }
      FormatDetector.scan(fileOrFolder, choosing(variable), contents);
      return new FileStack(fileOrFolder, contents, contents.choose(variable));
    } catch (CancellationException e) {
      contents.close();
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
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
          case "mat" -> out -> new MatWriter(out).numbers("data", array);
          case "tif", "tiff" -> out -> TiffWriter.write(out, array);
          case "csv" -> TextArrays.content(file, array, ",");
          case "tsv" -> TextArrays.content(file, array, "\t");
          case "txt" -> TextArrays.content(file, array, " ");
          default ->
              throw new InputException(
                  "cannot write %s: end its name in .npy, .npz, .mat, .tif, .csv, .tsv or .txt"
                      .formatted(file));
        };
    WholeFiles.write(file, content);
  }

  /** The variable may also name a sheet, or a mesh's vector. */
  private static Settings choosing(@Nullable String variable) {
    return variable == null ? Settings.empty() : Settings.empty().with(Habits.VAR, variable);
  }

  /** Something done with an open file. */
  @FunctionalInterface
  interface Task<T> {
    T apply(Contents contents) throws IOException;
  }

  /** Whatever goes wrong within a file, its user gets a message that names it. */
  static <T> T use(Path file, Settings habits, Task<T> task) {
    return use(file, habits, null, task);
  }

  /** The same for a scan that a model of one grid is to take. */
  static <T> T use(Path file, Settings habits, @Nullable FieldSpec expected, Task<T> task) {
    try (Contents contents = new Contents(expected)) {
      FormatDetector.scan(file, habits, contents);
      return task.apply(contents);
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw BadFile.explain(file, e);
    }
  }
}
