package org.palpate.formats.stack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.palpate.api.ArrayStack;
import org.palpate.api.NumericArray;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Numbers;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;

/** The arrays along the first axis of one stored array. */
public final class FileStack implements ArrayStack {
  /** The most values held in memory to serve a stack that cannot be read in place. */
  private static final int WORKSPACE = 1 << 22;

  private final Path file;
  private final Contents contents;
  private final StoredArray array;
  private final StoredArray.Source source;
  private final int size;

  /** Takes {@code contents} over. */
  public FileStack(Path file, Contents contents, StoredArray array) throws IOException {
    if (array.shape.length == 0) {
      throw new BadFile("holds a single number, not a stack of arrays");
    }
    this.file = file;
    this.contents = contents;
    this.array = array;
    size = Shapes.sizeInMemory(array.withParts(Shapes.rest(array.shape))) / array.parts();
    array.check();
    if (array.layout == StoredArray.Layout.ROWS) {
      source = array.source;
    } else if (Shapes.size(array.shape) * array.parts() <= WORKSPACE) {
      source = StoredArray.inMemory(array.read().values(), array.parts());
    } else {
      source = UnpackedStack.of(array, contents, WORKSPACE);
    }
  }

  @Override
  public int count() {
    return array.shape[0];
  }

  @Override
  public int[] shape() {
    return array.withParts(Shapes.rest(array.shape));
  }

  @Override
  public NumericArray get(int index) {
    Objects.checkIndex(index, count());
    double[] values = new double[size * array.parts()];
    for (int part = 0; part < array.parts(); part++) {
      try (Numbers numbers = source.open(part, (long) index * size)) {
        numbers.read(values, part * size, size);
      } catch (IOException | RuntimeException | StackOverflowError e) {
        throw BadFile.explain(file, e);
      }
    }
    return new NumericArray(shape(), values);
  }

  @Override
  public void close() {
    contents.close();
  }
}
