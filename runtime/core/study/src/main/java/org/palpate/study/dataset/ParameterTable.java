package org.palpate.study.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;

/** The named parameters of a dataset's pairs, as vectors of those that vary. */
public final class ParameterTable {
  private final FieldSpec spec;
  private final Map<String, Double> constants;
  private final List<double[]> shards;

  private ParameterTable(FieldSpec spec, Map<String, Double> constants, List<double[]> shards) {
    this.spec = spec;
    this.constants = constants;
    this.shards = shards;
  }

  static ParameterTable read(Path folder, Manifest manifest, List<String> names)
      throws IOException {
    List<double[]> shards = new ArrayList<>();
    for (Shard shard : manifest.shards()) {
      shards.add(
          shard.entries(folder).stream()
              .filter(entry -> entry.failure() == null)
              .flatMapToDouble(entry -> Arrays.stream(values(entry.parameters(), names)))
              .toArray());
    }
    return of(names, shards);
  }

  /** The table of a few draws, which tells what varies. */
  public static ParameterTable of(List<Draw> draws) {
    List<String> names = List.copyOf(draws.get(0).parameters().keySet());
    return of(names, draws.stream().map(draw -> values(draw.parameters(), names)).toList());
  }

  private static ParameterTable of(List<String> names, List<double[]> shards) {
    Map<String, Double> constants = new TreeMap<>();
    for (int k = 0; k < names.size(); k++) {
      int column = k;
      DoubleSummaryStatistics range =
          shards.stream()
              .flatMapToDouble(
                  rows ->
                      IntStream.range(0, rows.length / names.size())
                          .mapToDouble(row -> rows[row * names.size() + column]))
              .summaryStatistics();
      if (range.getMin() == range.getMax()) {
        constants.put(names.get(k), range.getMin());
      }
    }
    List<String> varying = names.stream().filter(name -> !constants.containsKey(name)).toList();
    if (varying.isEmpty()) {
      throw new InputException(
          "none of the prior's parameters varies, so there are none to infer; use infer: field");
    }
    List<double[]> kept =
        shards.stream()
            .map(
                rows ->
                    IntStream.range(0, rows.length)
                        .filter(i -> !constants.containsKey(names.get(i % names.size())))
                        .mapToDouble(i -> rows[i])
                        .toArray())
            .toList();
    return new ParameterTable(FieldSpec.vector(varying, ""), constants, kept);
  }

  /** The vector's entries. */
  public FieldSpec spec() {
    return spec;
  }

  /** The parameters that every draw shares. */
  public Map<String, Double> constants() {
    return Collections.unmodifiableMap(constants);
  }

  /** Any draw's vector. */
  public Field vector(Draw draw) {
    return Field.of(spec, values(draw.parameters(), spec.channels()));
  }

  Field row(int shard, int row) {
    double[] rows = shards.get(shard);
    return Field.generate(spec, i -> rows[row * spec.size() + i]);
  }

  private static double[] values(Map<String, Double> parameters, List<String> names) {
    double[] values =
        names.stream().mapToDouble(name -> parameters.getOrDefault(name, Double.NaN)).toArray();
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        throw new InputException(
            "a draw has no number for the parameter '"
                + names.get(k)
                + "'; to be inferred, each needs one in every draw");
      }
    }
    return values;
  }
}
