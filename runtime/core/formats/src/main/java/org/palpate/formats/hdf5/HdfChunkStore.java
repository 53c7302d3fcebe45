package org.palpate.formats.hdf5;

import io.jhdf.Constants;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.Filter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.Compressed;

/**
 * The chunks of one HDF5 dataset. jHDF finds them, but its own reading would inflate without a
 * bound, ignore fill values, and misplace the chunks of a dataset that may still grow.
 */
final class HdfChunkStore {
  private static final int DEFLATE = 1;
  private static final int FLETCHER = 3;
  private static final int EXTENSIBLE_ARRAY = 4;

  /** The kinds of index that give only each chunk's number: implicit, fixed and extensible. */
  private static final Set<Integer> NUMBERED = Set.of(2, 3, EXTENSIBLE_ARRAY);

  /** jHDF's bitshuffle filter is left out: it gives wrong values for some files. */
  private static final List<Filter> FILTERS =
      List.of(new ByteShuffleFilter(), new LzfFilter(), new Lz4Filter());

  private final ChunkedDatasetBase dataset;
  private final Bytes file;
  private final int[] chunk;
  private final int length;
  private final int indexKind;

  /** Each chunk by its position among the chunks, along each axis. */
  private final Map<List<Long>, Chunk> chunks = new HashMap<>();

  HdfChunkStore(ChunkedDatasetBase dataset, HdfBackingStorage storage, Bytes file) {
    this.dataset = dataset;
    this.file = file;
    chunk = dataset.getChunkDimensions();
    length = (int) Shapes.size(chunk) * dataset.getDataType().getSize();
    indexKind =
        dataset.getHeader().getMessagesOfType(ChunkedDataLayoutMessageV4.class).stream()
            .mapToInt(ChunkedDataLayoutMessageV4::getIndexingType)
            .findFirst()
            .orElse(0);
    for (Chunk found : lookUp(dataset, storage)) {
      if (found.getAddress() != Constants.UNDEFINED_ADDRESS) {
        List<Long> position = position(axis -> found.getChunkOffset()[axis]);
        chunks.put(NUMBERED.contains(indexKind) ? renumbered(position) : position, found);
      }
    }
  }

  /** jHDF shows its index only to subclasses. */
  private static Collection<Chunk> lookUp(ChunkedDatasetBase of, HdfBackingStorage storage) {
    if (of instanceof ChunkedDatasetV3) {
      return new ChunkedDatasetV3(storage, of.getAddress(), "", of.getParent(), of.getHeader()) {
        Collection<Chunk> all() {
          return getChunkLookup().values();
        }
      }.all();
    }
    return new ChunkedDatasetV4(storage, of.getAddress(), "", of.getParent(), of.getHeader()) {
      Collection<Chunk> all() {
        return getChunkLookup().values();
      }
    }.all();
  }

  private List<Long> position(IntToLongFunction corner) {
    return IntStream.range(0, chunk.length)
        .mapToObj(axis -> corner.applyAsLong(axis) / chunk[axis])
        .toList();
  }

  /** HDF5 numbers chunks in the largest shape allowed, unlimited axis slowest; jHDF in today's. */
  private List<Long> renumbered(List<Long> position) {
    int[] shape = dataset.getDimensions();
    long[] largest = dataset.getMaxSize();
    long number = 0;
    int slowest = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      number = number * ((shape[axis] - 1) / chunk[axis] + 1) + position.get(axis);
      slowest = axis < largest.length && largest[axis] < 0 ? axis : slowest;
    }
    Long[] actual = new Long[shape.length];
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      if (axis != slowest) {
        long count = ((axis < largest.length ? largest[axis] : shape[axis]) - 1) / chunk[axis] + 1;
        actual[axis] = number % count;
        number /= count;
      }
    }
    actual[slowest] = number;
    return List.of(actual);
  }

  /** The unpacked chunk whose first element is at this corner. */
  byte[] read(int[] corner) throws IOException {
    Chunk stored = chunks.get(position(axis -> corner[axis]));
    if (stored == null) {
      return filled();
    }
    byte[] data = file.from(stored.getAddress()).readNBytes(stored.getSize());
    List<PipelineFilterWithData> filters = dataset.getFilters();
    for (int i = filters.size() - 1; i >= 0; i--) {
      data = stored.getFilterMask().get(i) ? data : undo(filters.get(i), data);
    }
    if (data.length != length) {
      throw BadFile.damaged("an HDF5 chunk is cut short or too long");
    }
    return data;
  }

  private byte[] undo(PipelineFilterWithData step, byte[] data) throws IOException {
    if (step.getId() == DEFLATE) {
      return Compressed.inflate(data, length + Integer.BYTES);
    }
    if (step.getId() == FLETCHER) {
      return Arrays.copyOf(data, data.length - Integer.BYTES);
    }
    if (step.getId() == new LzfFilter().getId()
        && step.getFilterData()[2] > length + Integer.BYTES) {
      throw BadFile.damaged("an HDF5 chunk claims to unpack to more than its shape holds");
    }
    return FILTERS.stream()
        .filter(filter -> filter.getId() == step.getId())
        .findFirst()
        .orElseThrow(() -> new BadFile("uses the HDF5 filter " + step.getName() + "; use gzip"))
        .decode(data, step.getFilterData());
  }

  private byte[] filled() throws BadFile {
    // jHDF loses count at a gap in this kind of index.
    if (indexKind == EXTENSIBLE_ARRAY) {
      throw new BadFile(
          "has a growable HDF5 dataset with unwritten chunks; copy it to one of a fixed shape");
    }
    byte[] data = new byte[length];
    int width = dataset.getDataType().getSize();
    for (FillValueMessage fill : dataset.getHeader().getMessagesOfType(FillValueMessage.class)) {
      if (fill.isFillValueDefined() && fill.getFillValue().limit() == width) {
        for (int at = 0; at < length; at += width) {
          fill.getFillValue().get(0, data, at, width);
        }
      }
    }
    return data;
  }
}
