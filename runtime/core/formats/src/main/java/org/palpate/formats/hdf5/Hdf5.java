package org.palpate.formats.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.nio.FileChannelFromSeekableByteChannel;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.palpate.api.NumericArray;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.RandomFile;
import org.palpate.formats.matlab.Sparse;
import org.palpate.formats.netcdf.CoordinateVariables;

/**
 * Finds the arrays in an HDF5 file, or in a MATLAB 7.3 file, which is one with its axes reversed.
 */
public final class Hdf5 {
  private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";

  private final HdfFile root;
  private final HdfDatasets datasets;
  private final boolean matlab;
  private final Contents contents;
  private final Set<Long> visited = new HashSet<>();
  private final Map<Long, String> names = new HashMap<>();
  private final Map<StoredArray, HdfAttributes> found = new LinkedHashMap<>();

  private Hdf5(RandomFile file, Contents contents) throws IOException {
    HdfChannel channel = new HdfChannel(file);
    this.root = new HdfFile(new FileChannelFromSeekableByteChannel(channel));
    this.matlab = Bytes.text(file.read(0, 6, ByteOrder.BIG_ENDIAN)).equals("MATLAB");
    this.datasets = new HdfDatasets(file, channel, root.getHdfBackingStorage(), matlab);
    this.contents = contents;
  }

  /** The signature comes first, or after a user's block of 512, 1024, … bytes. */
  public static boolean matches(RandomFile file) throws IOException {
    for (long at = 0; at + 8 <= file.size(); at = Math.max(512, 2 * at)) {
      if (Bytes.text(file.read(at, 8, ByteOrder.BIG_ENDIAN)).equals(SIGNATURE)) {
        return true;
      }
    }
    return false;
  }

  public static void scan(RandomFile file, Contents contents) throws IOException {
    Hdf5 reader = new Hdf5(file, contents);
    if (reader.root.getChildren().containsKey("VTKHDF")) {
      throw new BadFile(
          "is a VTKHDF file, which Palpate does not read; open it in ParaView and save the data as .vtu or .vti");
    }
    reader.group(reader.root, "", 0);
    // A dataset may refer to coordinates that come after it, so all names must be known first.
    CoordinateVariables.addAll(
        reader.found.entrySet().stream()
            .map(array -> array.getValue().describe(array.getKey(), reader.names))
            .toList(),
        contents);
  }

  private void node(Node node, String name, int depth) throws IOException {
    if (node.isLink()) {
      contents.skip(name, "a link (name its target)");
    } else if (depth > Contents.MAX_DEPTH) {
      contents.skip(name, "groups nested too deeply");
    } else if (node instanceof Group group) {
      group(group, name, depth);
    } else if (node instanceof Dataset dataset) {
      dataset(dataset, name, depth);
    }
  }

  private void group(Group group, String name, int depth) throws IOException {
    if (!visited.add(group.getAddress())) {
      return;
    }
    if (matlab && attribute(group, "MATLAB_sparse") instanceof Number rows) {
      sparse(group, name, rows.longValue());
      return;
    }
    for (Node child : new TreeMap<>(group.getChildren()).values()) {
      String own = child.getName();
      if (!matlab) {
        node(child, name.isEmpty() ? own : name + "/" + own, depth + 1);
      } else if (isReferences(child) && attribute(child, "MATLAB_class") == null) {
        follow((Dataset) child, i -> name + "(" + i + ")." + own, depth);
      } else if (!own.startsWith("#")) {
        node(child, name.isEmpty() ? own : name + "." + own, depth + 1);
      }
    }
  }

  private void dataset(Dataset dataset, String name, int depth) throws IOException {
    Object kind = matlab ? attribute(dataset, "MATLAB_class") : null;
    if (kind != null && attribute(dataset, "MATLAB_empty") != null) {
      contents.skip(name, "an empty array");
    } else if ("char".equals(kind)
        || (dataset.getJavaType() == String.class
            && !(dataset.getDataType() instanceof EnumDataType))) {
      contents.addText(name, shortText(dataset));
    } else if (kind != null && attribute(dataset, "MATLAB_object_decode") != null) {
      contents.skip(name, "a MATLAB object (save a plain array)");
    } else if ("cell".equals(kind) && isReferences(dataset)) {
      follow(dataset, i -> name + "{" + i + "}", depth);
    } else {
      numbers(dataset, name);
    }
  }

  private void numbers(Dataset dataset, String name) throws IOException {
    HdfAttributes attributes = new HdfAttributes(dataset, contents::note);
    if (attributes.marksBareDimension()) {
      return;
    }
    names.put(dataset.getAddress(), name);
    List<StoredArray> arrays = datasets.arrays(dataset, name);
    if (arrays.isEmpty()) {
      contents.skip(name, HdfDatasets.describe(dataset));
    }
    for (StoredArray array : arrays) {
      if (matlab) {
        contents.add(array);
      } else if (found.size() < Contents.MAX_ITEMS) {
        found.put(array, attributes);
      } else {
        throw Contents.tooMany();
      }
    }
  }

  /**
   * A text that is short enough to be a unit. Any other is empty, and so is one that jHDF cannot
   * read.
   */
  private static String shortText(Dataset dataset) {
    try {
      if (dataset.isEmpty()
          || dataset.getSize() > Contents.MAX_TEXT
          || dataset.getSizeInBytes() > 8L * Contents.MAX_TEXT
          || dataset instanceof ChunkedDataset) {
        return "";
      }
      Object data = dataset.isScalar() ? dataset.getData() : dataset.getDataFlat();
      return data instanceof int[] codes
          ? new String(codes, 0, codes.length)
          : data instanceof String text ? text : "";
    } catch (RuntimeException unsupported) {
      return "";
    }
  }

  /** MATLAB keeps the elements of cells and of struct arrays elsewhere, and refers to them. */
  private void follow(Dataset references, IntFunction<String> name, int depth) throws IOException {
    if (references.getSize() > Contents.MAX_ITEMS) {
      throw Contents.tooMany();
    }
    if (visited.add(references.getAddress())
        && references.getDataFlat() instanceof long[] addresses) {
      for (int i = 0; i < addresses.length; i++) {
        node(root.getNodeByAddress(addresses[i]), name.apply(i + 1), depth + 1);
      }
    }
  }

  private void sparse(Group group, String name, long rows) throws IOException {
    StoredArray starts = part(group, "jc");
    int[] shape = Shapes.claimed(rows, Shapes.size(starts.shape) - 1);
    contents.add(Sparse.dense(name, shape, part(group, "ir"), starts, part(group, "data")));
  }

  /** A sparse matrix of zeros leaves its empty parts out. */
  private StoredArray part(Group group, String name) throws IOException {
    List<StoredArray> found =
        group.getChildren().get(name) instanceof Dataset dataset
            ? datasets.arrays(dataset, name)
            : List.of();
    return found.isEmpty()
        ? StoredArray.of(name, new NumericArray(new int[1], new double[0]))
        : found.get(0);
  }

  private static boolean isReferences(Node node) {
    return node instanceof Dataset dataset && dataset.getDataType() instanceof Reference;
  }

  private static @Nullable Object attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    return attribute == null || attribute.getSize() > 1 ? null : attribute.getData();
  }
}
