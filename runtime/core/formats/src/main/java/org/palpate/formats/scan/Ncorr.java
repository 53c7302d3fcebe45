package org.palpate.formats.scan;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.palpate.api.NumericArray;
import org.palpate.formats.Placement;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.Direction;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;

/** The displacements in a MATLAB file that Ncorr saved, on the reference image's grid. */
final class Ncorr {
  private static final Pattern FRAME =
      Pattern.compile("(.*)displacements(?:\\((\\d{1,9})\\))?\\.plot_v_ref_formatted");

  private Ncorr() {}

  /** The frame that the variable names, such as frame2, or without a variable the last one. */
  static Optional<StoredArray> frame(Contents contents, Optional<String> variable)
      throws IOException {
    List<MatchResult> frames =
        contents.arrays().stream()
            .map(array -> FRAME.matcher(array.name))
            .filter(Matcher::matches)
            .map(Matcher::toMatchResult)
            .toList();
    if (frames.isEmpty() || variable.filter(name -> !name.matches("frame\\d+")).isPresent()) {
      return Optional.empty();
    }
    Function<MatchResult, String> label =
        frame -> "frame" + Objects.requireNonNullElse(frame.group(2), "1");
    MatchResult chosen =
        frames.stream()
            .filter(frame -> variable.map(label.apply(frame)::equals).orElse(true))
            .reduce((earlier, later) -> later)
            .orElseThrow(
                () ->
                    new BadFile(
                        "is an Ncorr file of %1$s frames; choose one with --var frame1 to frame%1$s"
                            .formatted(frames.size())));
    contents.note(
        "took Ncorr's %s of %s, within its region of interest; --var chooses another"
            .formatted(label.apply(chosen), frames.size()));
    return Optional.of(
        read(
            contents,
            chosen.group().replace("plot_v_ref_formatted", ""),
            chosen.group(1) + "dispinfo."));
  }

  private static StoredArray read(Contents contents, String frame, String info) throws IOException {
    NumericArray u = require(contents, frame + "plot_u_ref_formatted").read();
    NumericArray v = require(contents, frame + "plot_v_ref_formatted").read();
    int[] shape = v.shape();
    if (shape.length != 2 || !Arrays.equals(u.shape(), shape)) {
      throw BadFile.damaged("its Ncorr displacements are not two images of one shape");
    }
    // Where the region was saved as an object, the zeros outside it show where it is.
    Optional<StoredArray> region =
        find(contents, frame + "roi_ref_formatted.mask")
            .filter(mask -> Arrays.equals(mask.shape, shape));
    double[] mask = region.isPresent() ? region.get().read().values() : new double[0];
    int[] inside =
        IntStream.range(0, v.values().length)
            .filter(i -> mask.length > 0 ? mask[i] != 0 : u.values()[i] != 0 || v.values()[i] != 0)
            .toArray();
    if (inside.length == 0) {
      throw new BadFile("is an Ncorr file with no point in its region of interest");
    }
    int top = inside[0] / shape[1];
    int rows = inside[inside.length - 1] / shape[1] - top + 1;
    int left = Arrays.stream(inside).map(i -> i % shape[1]).min().orElseThrow();
    int columns = Arrays.stream(inside).map(i -> i % shape[1]).max().orElseThrow() - left + 1;
    double[] values = new double[2 * rows * columns];
    Arrays.fill(values, Double.NaN);
    for (int i : inside) {
      int pixel = (i / shape[1] - top) * columns + i % shape[1] - left;
      values[pixel] = u.values()[i];
      values[rows * columns + pixel] = v.values()[i];
    }
    // Ncorr's spacing counts the pixels that it leaves out between two points.
    double step =
        (require(contents, info + "spacing").read().values()[0] + 1)
            * require(contents, info + "pixtounits").read().values()[0];
    if (!(step > 0 && Double.isFinite(step * shape[0] * shape[1]))) {
      throw BadFile.damaged("its Ncorr spacing is not positive");
    }
    String unit = contents.text(info + "units");
    Placement placement =
        new Placement(
            new Placement.Axis("x", left * step, step, columns),
            new Placement.Axis("y", top * step, step, rows),
            "",
            false);
    return StoredArray.of("displacements", new NumericArray(new int[] {2, rows, columns}, values))
        .in(unit)
        .holding(new StoredArray.Vector(0, 1))
        .locatedBy(
            () ->
                Optional.of(
                    new Coordinates(
                        placement,
                        unit,
                        unit,
                        false,
                        Coordinates.Stated.SPACING,
                        Direction.DOWN,
                        true)));
  }

  private static StoredArray require(Contents contents, String name) throws BadFile {
    return find(contents, name)
        .orElseThrow(
            () ->
                new BadFile(
                    "is an Ncorr file without %s; format the displacements in Ncorr and save the data again"
                        .formatted(name)));
  }

  private static Optional<StoredArray> find(Contents contents, String name) {
    return contents.arrays().stream()
        .filter(array -> array.name.equals(name) && !array.complex)
        .findFirst();
  }
}
