package org.palpate.formats.stack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.palpate.api.ArrayStack;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.formats.bytes.BadFile;

/** A folder's files, one array each, in the natural order of their names. */
public final class FolderStack implements ArrayStack {
  private static final Pattern CLUTTER =
      Pattern.compile(
          "(?is)\\..*|~\\$.*|.*~|thumbs\\.db|desktop\\.ini|(readme|licen[cs]e)(\\.txt)?|.*\\.(md|json|ya?ml|log|py|m|img|z?raw)");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private final List<Path> files;
  private final Function<Path, NumericArray> reader;
  private final int[] shape;

  public FolderStack(Path folder, Function<Path, NumericArray> reader) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      files =
          entries
              .filter(file -> !CLUTTER.matcher(name(file)).matches() && !Files.isDirectory(file))
              .map(file -> Map.entry(naturalKey(name(file)), file))
              .sorted(Map.Entry.<String, Path>comparingByKey().thenComparing(Map.Entry::getValue))
              .map(Map.Entry::getValue)
              .toList();
    }
    if (files.isEmpty()) {
      throw new BadFile("is a folder with no array files in it");
    }
    this.reader = reader;
    shape = reader.apply(files.get(0)).shape();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** Pads numbers, so that scan2 comes before scan10. */
  private static String naturalKey(String name) {
    return DIGITS
        .matcher(name.toLowerCase(Locale.ROOT))
        .replaceAll(
            number -> "0".repeat(Math.max(0, 24 - number.group().length())) + number.group());
  }

  @Override
  public int count() {
    return files.size();
  }

  @Override
  public int[] shape() {
    return shape.clone();
  }

  @Override
  public NumericArray get(int index) {
    NumericArray array = reader.apply(files.get(index));
    if (!Arrays.equals(array.shape(), shape)) {
      throw new InputException(
          "%s has the shape %s, but %s, the folder's first file, has %s"
              .formatted(
                  files.get(index),
                  NumericArray.describe(array.shape()),
                  name(files.get(0)),
                  NumericArray.describe(shape)));
    }
    return array;
  }

  @Override
  public void close() {}
}
