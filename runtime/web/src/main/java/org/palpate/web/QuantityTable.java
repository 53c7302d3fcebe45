package org.palpate.web;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.study.posterior.Summary;

/** The quantities of many scans, with a row for each scan. */
record QuantityTable(List<JobRecord> jobs) {
  private static final Pattern FORMULA_START = Pattern.compile("\\s*[=+\\-@]|[\t\r]");

  record Row(
      String id,
      String model,
      String folder,
      String name,
      long submitted,
      List<String> warnings,
      Map<String, Figure> quantities) {}

  /** A median and its 90 % interval. JSON has no NaN, so a figure that is no number is null. */
  record Figure(
      String unit, @Nullable Double median, @Nullable Double low, @Nullable Double high) {}

  /** One quantity in two units takes two sets of columns. */
  private record Column(String quantity, String unit) {
    Stream<String> titles() {
      String ending = unit.isEmpty() ? "" : " (" + unit + ")";
      return Stream.of("median", "low", "high").map(part -> quantity + " " + part + ending);
    }
  }

  List<Row> rows() {
    return jobs.stream().map(QuantityTable::row).toList();
  }

  private static Row row(JobRecord job) {
    Map<String, Figure> figures = new LinkedHashMap<>();
    job.quantities().forEach((name, estimate) -> figures.put(name, figure(estimate)));
    return new Row(
        job.id(), job.model(), job.folder(), job.name(), job.submitted(), job.warnings(), figures);
  }

  private static Figure figure(Summary.Estimate of) {
    return new Figure(of.unit(), finite(of.median()), finite(of.low()), finite(of.high()));
  }

  static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** The table by RFC 4180. Its byte order mark tells Excel that it is UTF-8. */
  String csv() {
    List<Row> rows = rows();
    List<Column> columns =
        rows.stream()
            .flatMap(row -> row.quantities.entrySet().stream())
            .map(named -> new Column(named.getKey(), named.getValue().unit))
            .distinct()
            .toList();
    Stream<String> header =
        Stream.concat(
            Stream.of("job", "model", "folder", "name", "submitted", "warnings"),
            columns.stream().flatMap(Column::titles));
    StringBuilder csv = new StringBuilder("\ufeff");
    csv.append(header.map(QuantityTable::text).collect(Collectors.joining(",", "", "\r\n")));
    rows.forEach(row -> csv.append(String.join(",", cells(row, columns))).append("\r\n"));
    return csv.toString();
  }

  private static List<String> cells(Row row, List<Column> columns) {
    List<String> cells = new ArrayList<>();
    String submitted = Instant.ofEpochMilli(row.submitted).toString();
    Stream.of(row.id, row.model, row.folder, row.name, submitted, String.join(" | ", row.warnings))
        .forEach(value -> cells.add(text(value)));
    for (Column column : columns) {
      Figure figure = row.quantities.get(column.quantity);
      cells.addAll(
          figure == null || !figure.unit.equals(column.unit)
              ? List.of("", "", "")
              : List.of(number(figure.median), number(figure.low), number(figure.high)));
    }
    return cells;
  }

  /** A spreadsheet would run text that starts like a formula, so such text gets an apostrophe. */
  private static String text(String value) {
    String guard = FORMULA_START.matcher(value).lookingAt() ? "'" : "";
    return '"' + guard + value.replace("\"", "\"\"") + '"';
  }

  private static String number(@Nullable Double value) {
    return value == null ? "" : value.toString();
  }
}
