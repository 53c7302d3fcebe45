package org.palpate.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/** One result as the explorer reads it. */
public final class ExplorerView {
  /** The explorer opens the data of other reports too, so a change of layout must raise this. */
  private static final int VERSION = 1;

  private final String name;
  private final List<String> warnings;
  private final ExplorerSamples samples;
  private final Field mean;
  private final Field std;
  private final @Nullable Field truth;
  private final @Nullable WindowView window;

  /** A result on a model's grid. */
  public ExplorerView(PosteriorView view, ExplorerSamples samples) {
    name = view.name();
    warnings = view.warnings();
    this.samples = samples;
    mean = view.mean();
    std = view.std();
    truth = view.truth();
    window = null;
  }

  /** A stiffness map on a scan's own points. */
  public ExplorerView(
      String name, List<String> warnings, WindowView view, ExplorerSamples samples) {
    this.name = name;
    this.warnings = List.copyOf(warnings);
    this.samples = samples;
    mean = view.mean();
    std = view.std();
    truth = view.truth();
    window = view;
  }

  boolean canBeShown() {
    return samples.canBeShown();
  }

  /** JSON that can stand inside a script element, since it holds no angle bracket. */
  String json() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      write(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replace("<", "\\u003c").replace(">", "\\u003e");
  }

  private void write(JsonGenerator json) throws IOException {
    FieldSpec spec = mean.spec();
    Grid grid = spec.requireGrid();
    json.writeStartObject();
    json.writeStringField("format", "palpate-explorer");
    json.writeNumberField("version", VERSION);
    json.writeStringField("name", name);
    writeTexts(json, "warnings", warnings);
    writeTexts(json, "channels", spec.channels());
    json.writeStringField("unit", spec.unit());
    MapAxis x =
        new MapAxis(Numerals.labelled("x", grid.unit()), grid.x(0), grid.x(grid.columns() - 1));
    MapAxis y =
        new MapAxis(Numerals.labelled("y", grid.unit()), grid.y(0), grid.y(grid.rows() - 1));
    samples.writeAxis(json, "across", window == null ? x : window.across(), grid.columns());
    samples.writeAxis(json, "down", window == null ? y : window.down(), grid.rows());
    if (window != null) {
      json.writeNumberField("background", window.background());
    }
    // The mean is NaN where nothing was measured, which the explorer leaves out of every figure.
    IntPredicate measured = window == null ? place -> true : window.measured();
    samples.writeMap(json, "mean", place -> measured.test(place) ? mean.get(place) : Double.NaN);
    samples.writeMap(json, "std", std::get);
    if (truth != null) {
      samples.writeMap(json, "truth", truth::get);
    }
    samples.writeSamples(json);
    json.writeEndObject();
  }

  private static void writeTexts(JsonGenerator json, String key, List<String> texts)
      throws IOException {
    json.writeFieldName(key);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }
}
