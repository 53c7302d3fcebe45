package org.palpate.formats.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.storage.HdfBackingStorage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.palpate.formats.array.Encoding;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.RandomFile;

/** Turns HDF5 datasets into arrays: one of plain or complex numbers, or one for each field. */
final class HdfDatasets {
  private static final Set<String> COMPLEX = Set.of("r,i", "re,im", "real,imag", "real,imaginary");

  private final RandomFile file;
  private final HdfChannel channel;
  private final HdfBackingStorage storage;
  private final long base;
  private final boolean reversed;
  private final Map<Long, HdfChunks> indexed = new ConcurrentHashMap<>();

  HdfDatasets(RandomFile file, HdfChannel channel, HdfBackingStorage storage, boolean reversed) {
    this.file = file;
    this.channel = channel;
    this.storage = storage;
    this.base = storage.getUserBlockSize();
    this.reversed = reversed;
  }

  /** What a dataset that gave no array holds. */
  static String describe(Dataset dataset) {

    return dataset.isEmpty() ? "an array that was never written" : "values that are not numbers";
  }

  List<StoredArray> arrays(Dataset dataset, String name) throws IOException {
    DataType type = dataset.getDataType();
    if (!(type instanceof CompoundDataType compound)) {
      return array(dataset, name, encoding(type, type.getSize(), 0).stream().toList());
    }
    Map<String, Encoding> fields = new LinkedHashMap<>();
    for (CompoundDataMember member : compound.getMembers()) {
      encoding(member.getDataType(), type.getSize(), member.getOffset())
          .ifPresent(encoding -> fields.put(member.getName(), encoding));
    }
    if (COMPLEX.contains(String.join(",", fields.keySet()).toLowerCase(Locale.ROOT))) {
      return array(dataset, name, List.copyOf(fields.values()));
    }
    List<StoredArray> arrays = new ArrayList<>();
    for (Map.Entry<String, Encoding> field : fields.entrySet()) {
      arrays.addAll(array(dataset, name + "." + field.getKey(), List.of(field.getValue())));
    }
    return arrays;
  }

  private List<StoredArray> array(Dataset dataset, String name, List<Encoding> parts)
      throws IOException {
    if (parts.isEmpty() || (!(dataset instanceof ChunkedDataset) && dataset.isEmpty())) {
      return List.of();
    }
    int[] shape = shape(dataset);
    boolean inPlace = !(dataset instanceof ChunkedDataset chunked) || HdfChunks.isThin(chunked);
    StoredArray.Layout rows = StoredArray.Layout.rows(inPlace);
    return List.of(
        new StoredArray(
                name,
                reversed ? Shapes.reversed(shape) : shape,
                parts.get(0).type(),
                parts.size() == 2,
                reversed ? StoredArray.Layout.COLUMNS : rows,
                (part, first) -> parts.get(part).decode(bytes(dataset), first))
            .checkedBy(() -> requirePlausible(dataset, shape)));
  }

  private static int[] shape(Dataset dataset) throws BadFile {
    try {
      return Shapes.claimed(Arrays.stream(dataset.getDimensions()).asLongStream().toArray());
    } catch (ArithmeticException e) {
      throw Shapes.tooLarge("with an axis of more than two billion");
    }
  }

  /** Chunks that were never written take no room, so a small file can claim any shape. */
  private void requirePlausible(Dataset dataset, int[] shape) throws BadFile {
    if (dataset instanceof ChunkedDataset chunked) {
      HdfChunks.requirePlausible(chunked, file.size());
    } else {
      long start = dataset instanceof ContiguousDataset whole ? base + whole.getDataAddress() : 0;
      Shapes.requireBytes(shape, dataset.getDataType().getSize(), file.size() - start);
    }
  }

  private Bytes bytes(Dataset dataset) {
    if (dataset instanceof ContiguousDataset contiguous) {
      return file.after(base + contiguous.getDataAddress());
    }
    if (dataset instanceof ChunkedDatasetBase chunked) {
      return indexed.computeIfAbsent(
          dataset.getAddress(),
          address -> {
            channel.renew();
            return new HdfChunks(chunked, new HdfChunkStore(chunked, storage, file.after(base)));
          });
    }
    ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer().duplicate().rewind();
    byte[] data = new byte[compact.remaining()];
    compact.get(data);
    return offset -> new ByteArrayInputStream(data, (int) offset, data.length);
  }

  private static Optional<Encoding> encoding(DataType type, int stride, int inset) {
    if (stride > 1 << 16 || inset < 0 || inset > stride - type.getSize()) {
      return Optional.empty();
    }
    if (type instanceof EnumDataType named) {
      return encoding(named.getBaseType(), stride, inset);
    }
    if (type instanceof FloatingPoint real && isUsual(real)) {
      return NumberType.of('f', type.getSize())
          .map(number -> new Encoding(number, real.getByteOrder(), stride, inset));
    }
    if (type instanceof FixedPoint whole && whole.getBitPrecision() == 8 * type.getSize()) {
      return NumberType.of(whole.isSigned() ? 'i' : 'u', type.getSize())
          .map(number -> new Encoding(number, whole.getByteOrder(), stride, inset));
    }
    return Optional.empty();
  }

  private static boolean isUsual(FloatingPoint type) {
    return Objects.equals(
        Map.of(2, 10, 4, 23, 8, 52, 16, 64).get(type.getSize()), (int) type.getMantissaSize());
  }
}
