package org.palpate.formats.hdf5;

import io.jhdf.api.dataset.ChunkedDataset;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.palpate.api.NumericArray;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StridedIndex;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.BlockStream;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.Compressed;

/** A chunked HDF5 dataset as plain bytes, put together a few slices of its first axis at a time. */
final class HdfChunks implements Bytes {

  private static final int SLAB_BYTES = 1 << 25;
  private static final int MAX_CHUNK_BYTES = 1 << 29;

  private final HdfChunkStore store;
  private final int[] shape;
  private final int[] chunk;
  private final int width;
  private final int sliceBytes;

  HdfChunks(ChunkedDataset dataset, HdfChunkStore store) {
    this.store = store;
    shape = dataset.getDimensions();
    chunk = dataset.getChunkDimensions();
    width = dataset.getDataType().getSize();
    sliceBytes = Math.toIntExact(Shapes.size(Shapes.rest(shape)) * width);
  }

  /** True when one slice can be read without unpacking much else. */
  static boolean isThin(ChunkedDataset dataset) {
    return dataset.getChunkDimensions()[0] == 1;
  }

  static void requirePlausible(ChunkedDataset dataset, long fileSize) throws BadFile {
    int[] shape = dataset.getDimensions();
    int[] chunk = dataset.getChunkDimensions();
    if (chunk.length != shape.length || Arrays.stream(chunk).anyMatch(n -> n < 1)) {
      throw BadFile.damaged("its HDF5 chunks do not fit its shape");
    }
    double chunkBytes = dataset.getDataType().getSize();
    double chunks = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      chunkBytes *= chunk[axis];
      chunks *= Math.ceil((double) shape[axis] / chunk[axis]);
    }
    if (chunkBytes > MAX_CHUNK_BYTES) {
      throw new BadFile("has HDF5 chunks of more than 512 MiB; save it with smaller ones");
    }
    if (chunks > fileSize / 8.0 + 4096
        || chunks * chunkBytes > (double) fileSize * Compressed.MAX_RATIO + SLAB_BYTES) {
      throw new BadFile(
          "claims the shape %s, far more than its %s bytes can hold"
              .formatted(NumericArray.describe(shape), fileSize));
    }
    Shapes.sizeInMemory(Shapes.rest(shape));
  }

  @Override
  public InputStream from(long offset) throws IOException {
    InputStream in =
        new BlockStream() {
          private int next = (int) (offset / sliceBytes);

          @Override
          protected byte[] next() throws IOException {
            int height =
                Math.min(
                    Math.min(shape[0] - next, chunk[0] - next % chunk[0]),
                    Math.max(1, SLAB_BYTES / sliceBytes));
            next += height;
            return height == 0 ? new byte[0] : slab(next - height, height);
          }
        };
    in.skipNBytes(offset % sliceBytes);
    return in;
  }

  /** Slices that all lie in one layer of chunks. */
  private byte[] slab(int top, int height) throws IOException {
    byte[] slab = new byte[height * sliceBytes];
    int[] corner = new int[shape.length];
    corner[0] = top - top % chunk[0];
    int[] slabStrides = Shapes.strides(Shapes.prepend(height, Shapes.rest(shape)));
    int[] chunkStrides = Shapes.strides(chunk);
    int last = shape.length - 1;
    do {
      byte[] data = store.read(corner);
      int[] extent = new int[shape.length];
      int start = 0;
      extent[0] = height;
      for (int axis = 1; axis <= last; axis++) {
        extent[axis] = Math.min(chunk[axis], shape[axis] - corner[axis]);
        start += corner[axis] * slabStrides[axis];
      }
      int[] runs = Arrays.copyOf(extent, last);
      StridedIndex from = new StridedIndex(runs, chunkStrides, (top - corner[0]) * chunkStrides[0]);
      StridedIndex to = new StridedIndex(runs, slabStrides, start);
      for (long run = Shapes.size(runs); run > 0; run--) {
        System.arraycopy(data, from.next() * width, slab, to.next() * width, extent[last] * width);
      }
    } while (advance(corner));
    return slab;
  }

  private boolean advance(int[] corner) {
    for (int axis = shape.length - 1; axis > 0; axis--) {
      if (corner[axis] < shape[axis] - chunk[axis]) {
        corner[axis] += chunk[axis];
        return true;
      }
      corner[axis] = 0;
    }
    return false;
  }
}
