package org.palpate.formats.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.netcdf.Variable;

/**
 * The attributes of a dataset that say what its numbers mean, as netCDF-4 and its users write them.
 */
final class HdfAttributes {
  private static final int MAX_VALUES = 64;

  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, Variable.Values> numbers = new HashMap<>();
  private final List<Long> scales = new ArrayList<>();

  HdfAttributes(Dataset dataset, Consumer<String> notes) {
    try {
      dataset.getAttributes().forEach(this::read);
    } catch (RuntimeException unsupported) {
      notes.accept(
          "could not read all attributes of %s, so a unit or a scale factor there may not be applied"
              .formatted(BadFile.quote(dataset.getName())));
    }
  }

  private void read(String name, Attribute attribute) {
    boolean used =
        Variable.ATTRIBUTES.contains(name) || name.equals("NAME") || name.equals("DIMENSION_LIST");
    if (!used || attribute.isEmpty() || attribute.getSize() > MAX_VALUES) {
      return;
    }
    List<Object> values = flat(attribute.getData()).toList();
    if (values.size() == 1 && values.get(0) instanceof String text) {
      texts.put(name, text);
    } else if (values.stream().allMatch(Number.class::isInstance)) {
      List<Number> all = values.stream().map(Number.class::cast).toList();
      if (name.equals("DIMENSION_LIST")) {
        all.forEach(address -> scales.add(address.longValue()));
      } else {
        boolean whole =
            all.stream().noneMatch(value -> value instanceof Float || value instanceof Double);
        numbers.put(
            name, new Variable.Values(all.stream().map(Number::doubleValue).toList(), whole));
      }
    }
  }

  private static Stream<Object> flat(Object data) {
    return data.getClass().isArray()
        ? IntStream.range(0, Array.getLength(data))
            .mapToObj(i -> Array.get(data, i))
            .flatMap(HdfAttributes::flat)
        : Stream.of(data);
  }

  /** True for the empty dataset that netCDF-4 makes for a dimension without coordinates. */
  boolean marksBareDimension() {
    return texts.getOrDefault("NAME", "").startsWith("This is a netCDF dimension but not");
  }

  /**
   * The array with these attributes.
   *
   * @param names the name of the dataset at each address
   */
  Variable describe(StoredArray array, Map<Long, String> names) {
    return new Variable(
        array,
        scales.stream().map(address -> names.getOrDefault(address, "")).toList(),
        texts,
        numbers);
  }
}
