package org.palpate.formats.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.api.FieldSpec;
import org.palpate.api.Settings;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Direction;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;

/** Decides by their names which columns of a table are the coordinates and the displacement. */
public final class ColumnRoles {
  private static final String POSITION =
      "(?:coord(?:inate)?s?|koordinate|pos(?:ition)?|loc(?:ation)?|ref|grid|unde?f(?:ormed)?|initial)";
  private static final String SHIFT = "(?:d|u|disp|displ|displacements?|shift|verschiebung)";
  private static final Pattern COMPONENT = Pattern.compile("(.+)[:_](\\d)");

  private final List<String> names;
  private final Contents contents;
  private final boolean wantsPixels;
  private final String modelUnit;

  /** The names that the roles are told by; they differ from the file's for ParaView's vectors. */
  private final List<String> plain;

  private final Set<Integer> passedOver = new HashSet<>();

  private ColumnRoles(List<String> names, Settings habits, Contents contents) {
    this.names = names;
    this.contents = contents;
    plain = new ArrayList<>(names);
    modelUnit = contents.expected().map(FieldSpec::unit).orElse("");
    wantsPixels = habits.find(Habits.UNIT).map(Units::hasNumber).orElse(Units.isPixels(modelUnit));
  }

  /** The columns, if the names are those of x, y and something more. */
  public static Optional<PointColumns> find(
      List<String> header, Settings habits, Contents contents) {
    int width = header.size();
    while (width > 0 && header.get(width - 1).isEmpty()) {
      width--;
    }
    if (width < 3) {
      return Optional.empty();
    }
    ColumnRoles roles = new ColumnRoles(List.copyOf(header.subList(0, width)), habits, contents);
    boolean paraView = roles.renameParaViewVectors(habits.find(Habits.VAR));
    return roles.columns(paraView).map(roles::noted);
  }

  private Optional<PointColumns> columns(boolean paraView) {
    int x = best("x", "x[0c]|(?:coord)?coor1|%1$sx|x%1$s".formatted(POSITION));
    int y = best("y", "y[0c]|(?:coord)?coor2|%1$sy|y%1$s".formatted(POSITION));
    int z = best("z", "z0|depth|%1$sz|(?:z|axial)%1$s".formatted(POSITION));
    int u = best("u", "uc|u?u1|vx|%1$s[xu]|[xu]%1$s|horizontal%1$s?".formatted(SHIFT));
    int v = best("v", "vc|u?u2|vy|%1$s[yv]|[yv]%1$s|vertical%1$s?".formatted(SHIFT));
    if (y < 0) {
      return inDepth(x, z, u, v);
    }
    if (x < 0) {
      return Optional.empty();
    }
    // Sandia's DICe and the pixel columns of VIC are in pixels, with y running down.
    boolean dice = key(y).equals("coordinatey") && v >= 0 && key(v).equals("displacementy");
    boolean vicPixels =
        bare(y).equals("y")
            && unit(y).isEmpty()
            && IntStream.range(0, names.size()).anyMatch(i -> bare(i).matches("Y|y_c"));
    Direction direction = paraView ? Direction.UP : dice || vicPixels ? Direction.DOWN : null;
    PointColumns columns =
        new PointColumns(
            names, x, y, z, u, v, isCalibrated(y) ? plain.indexOf("y") : -1, false, direction);
    return Optional.of(dice || vicPixels ? columns.withUnits("px", "px") : columns);
  }

  /**
   * Ultrasound and optical coherence tomography have a depth in place of y, and axisymmetric models
   * have r and z.
   */
  private Optional<PointColumns> inDepth(int x, int depth, int u, int v) {
    int across = x >= 0 ? x : best("lateral", "r|lateral" + POSITION);
    int axial = best("axial", "axial");
    int along = best("uz", "w|%1$s(?:z|axial)|(?:z|axial)%1$s|disp(?:lacement)?".formatted(SHIFT));
    int z = depth >= 0 ? depth : axial;
    int w = along >= 0 ? along : v >= 0 || depth < 0 ? v : axial;
    int lateral = u >= 0 ? u : best("ux", "ur|%1$slateral|lateral%1$s".formatted(SHIFT));
    return across < 0 || z < 0 || w < 0
        ? Optional.empty()
        : Optional.of(
            new PointColumns(
                names,
                across,
                z,
                -1,
                lateral,
                w,
                -1,
                true,
                key(across).equals("r") ? null : Direction.DOWN));
  }

  /**
   * Of the columns with a role's names, the one whose unit fits best, and then the one with the
   * plainest name.
   */
  private int best(String usual, String others) {
    Pattern pattern = Pattern.compile(others);
    List<IntPredicate> tests =
        List.of(
            i -> bare(i).equals(usual),
            i -> key(i).equals(usual),
            i -> pattern.matcher(key(i)).matches());
    List<Integer> candidates =
        tests.stream()
            .flatMapToInt(test -> IntStream.range(0, names.size()).filter(test))
            .distinct()
            .boxed()
            .toList();
    int best = -1;
    for (int column : candidates) {
      // COMSOL repeats a column for each time, and the first is often at rest.
      if (best < 0
          || fit(column) > fit(best)
          || (fit(column) == fit(best)
              && key(column).equals(key(best))
              && bare(column).contains("@"))) {
        best = column;
      }
    }
    passedOver.addAll(candidates.size() > 1 ? candidates : List.of());
    return best;
  }

  private int fit(int column) {
    String unit = unit(column);
    if (wantsPixels) {
      return Units.isPixels(unit) ? 2 : unit.isEmpty() && !isCalibrated(column) ? 1 : 0;
    }
    if (Units.isLength(unit)) {
      return Units.ratio(unit, modelUnit).orElse(0) == 1 ? 4 : 3;
    }
    return !unit.isEmpty() ? 0 : isCalibrated(column) ? 2 : 1;
  }

  /** VIC has X or x_c, in the unit of its calibration, beside x in pixels. */
  private boolean isCalibrated(int column) {
    return bare(column).matches("[XYUV]|[xyuv]_c") && plain.contains(key(column).substring(0, 1));
  }

  private PointColumns noted(PointColumns columns) {
    List<Integer> taken =
        Stream.of(columns.x(), columns.y(), columns.u(), columns.v())
            .filter(passedOver::contains)
            .toList();
    if (!taken.isEmpty()) {
      contents.note(
          "took the columns %s rather than %s; --columns chooses others"
              .formatted(
                  listed(taken.stream()),
                  listed(
                      passedOver.stream()
                          .sorted()
                          .filter(column -> !taken.contains(column) && !key(column).equals("z")))));
    }
    return columns;
  }

  private String listed(Stream<Integer> columns) {
    return columns
        .limit(8)
        .map(column -> BadFile.quote(names.get(column)))
        .collect(Collectors.joining(", "));
  }

  /**
   * ParaView calls the coordinates Points:0 to Points:2, and numbers every vector's components in
   * the same way.
   */
  private boolean renameParaViewVectors(Optional<String> variable) {
    Map<String, List<Integer>> vectors = new LinkedHashMap<>();
    for (int column = 0; column < names.size(); column++) {
      Matcher component = COMPONENT.matcher(bare(column));
      if (component.matches()) {
        String name = component.group(1).equalsIgnoreCase("points") ? "Points" : component.group(1);
        vectors.computeIfAbsent(name, unused -> new ArrayList<>()).add(column);
      }
    }
    // A vector's columns may come in any order, but their numbers must count from 0.
    vectors
        .values()
        .forEach(
            columns ->
                columns.sort(
                    Comparator.comparing(column -> bare(column).toLowerCase(Locale.ROOT))));
    vectors
        .values()
        .removeIf(
            columns ->
                IntStream.range(0, columns.size())
                    .anyMatch(i -> !bare(columns.get(i)).endsWith(Integer.toString(i))));
    List<Integer> points = vectors.getOrDefault("Points", List.of());
    if (points.size() < 2) {
      return false;
    }
    vectors.values().forEach(columns -> columns.forEach(column -> plain.set(column, "")));
    rename(points, "x", "y", "z");
    vectors
        .entrySet()
        .removeIf(
            vector ->
                vector.getValue().size() < 2
                    || vector.getValue().size() > 3
                    || vector.getKey().matches("(?i)points|.*normals?|.*coordinates"));
    Optional<String> asked = variable.filter(vectors::containsKey);
    asked.ifPresent(unused -> contents.markVariableUsed());
    boolean hasScalarComponent =
        IntStream.range(0, names.size())
            .anyMatch(i -> key(i).matches("v|%1$sy|y%1$s".formatted(SHIFT)));
    asked
        .or(() -> vectors.keySet().stream().filter(ColumnRoles::isDisplacement).findFirst())
        .or(
            () ->
                vectors.keySet().stream()
                    .filter(unused -> vectors.size() == 1 && !hasScalarComponent)
                    .findFirst())
        .ifPresent(name -> rename(vectors.getOrDefault(name, List.of()), "u", "v"));
    return true;
  }

  /** True for the name of a whole displacement, as opposed to that of a component. */
  public static boolean isDisplacement(String name) {
    return ColumnNames.key(name).matches(SHIFT + "(?:field|vectors?)?");
  }

  private void rename(List<Integer> columns, String... roles) {
    for (int i = 0; i < Math.min(roles.length, columns.size()); i++) {
      plain.set(columns.get(i), roles[i]);
    }
  }

  private String bare(int column) {
    return ColumnNames.bare(plain.get(column));
  }

  private String key(int column) {
    return ColumnNames.key(plain.get(column));
  }

  private String unit(int column) {
    return ColumnNames.unit(names.get(column)).orElse("");
  }
}
