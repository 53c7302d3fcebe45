package org.palpate.connectors.abaqus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;

/** Turns a job's displacements into a scan. */
final class Readout {
  private final Window window;
  private final Steps steps;
  private final List<ScanSettings.Components> components;
  private final List<Probes.Probe> probes;
  private final FieldSpec spec;
  private final double outside;
  private final boolean renumbered;
  private final Map<Label, Point> nodes = new LinkedHashMap<>();

  Readout(Settings settings, FieldSpec field, Mesh mesh, Steps steps) {
    this.steps = steps;
    window = Window.ofScan(settings);
    components = settings.get(ScanSettings.MEASURE).each();
    outside = settings.find(ScanSettings.OUTSIDE).orElse(Double.NaN);
    renumbered = !mesh.instances.isEmpty();
    List<String> channels = new ArrayList<>();
    for (String suffix : steps.suffixes()) {
      components.forEach(
          c -> channels.add(c.name().toLowerCase(Locale.ROOT) + " displacement" + suffix));
    }
    String unit = ScanSettings.unit(settings, field);
    Grid grid = ScanSettings.grid(settings, field).orElse(null);
    List<String> instances = List.copyOf(mesh.instances.keySet());
    Comparator<Label> deckOrder =
        Comparator.<Label>comparingInt(node -> instances.indexOf(node.instance()))
            .thenComparingInt(Label::number);
    if (grid == null) {
      List<Label> set = nodeSet(settings.get(ScanSettings.NODES), mesh).sorted(deckOrder).toList();
      probes = set.stream().map(node -> new Probes.Probe(Map.of(node, 1.0))).toList();
      List<String> entries = new ArrayList<>();
      channels.forEach(
          name -> set.forEach(node -> entries.add(name + ", node " + node.describe())));
      spec = FieldSpec.vector(entries, unit);
    } else {
      probes = Probes.of(grid, window, mesh);
      requireCovered(grid, mesh);
      spec = new FieldSpec(channels, grid, unit, FieldSpec.Kind.LINEAR);
    }
    probes.stream()
        .flatMap(probe -> probe.weights().keySet().stream())
        .distinct()
        .sorted(deckOrder)
        .forEach(node -> nodes.put(node, Objects.requireNonNull(mesh.nodes.get(node))));
  }

  /** The nodes whose displacements it needs. */
  Set<Label> nodes() {
    return nodes.keySet();
  }

  Field scan(Results results) {
    List<Frame> frames = steps.pick(results.frames());
    Map<Label, Integer> numbers = renumbered ? results.numbers(nodes) : Map.of();
    double[] values = new double[spec.size()];
    int index = 0;
    for (Frame frame : frames) {
      Map<Label, Point> moved = new HashMap<>();
      for (Label node : nodes.keySet()) {
        Point displacement = frame.displacements().get(numbers.getOrDefault(node, node.number()));
        if (displacement == null
            ? !results.omitsZeros()
            : !Double.isFinite(displacement.length())) {
          throw new SolveException(
              "the job wrote no finite displacement for node %s in step %s"
                  .formatted(node.describe(), frame.step()));
        }
        moved.put(node, window.turn(displacement == null ? Point.ZERO : displacement));
      }
      for (ScanSettings.Components component : components) {
        for (Probes.Probe probe : probes) {
          values[index++] = value(probe, component, moved);
        }
      }
    }
    return Field.of(spec, values);
  }

  private double value(
      Probes.Probe probe, ScanSettings.Components component, Map<Label, Point> moved) {
    double sum = probe.weights().isEmpty() ? outside : 0;
    for (Map.Entry<Label, Double> weight : probe.weights().entrySet()) {
      sum += weight.getValue() * component.of(Objects.requireNonNull(moved.get(weight.getKey())));
    }
    return sum;
  }

  private static Stream<Label> nodeSet(String name, Mesh mesh) {
    List<Label> members =
        QuotedNames.keys(name).stream()
            .map(mesh.nodeSets::members)
            .filter(set -> !set.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (members.isEmpty()) {
      throw ScanSettings.NODES.invalid(
          "names %s, but the deck has no such nodes; its node sets are %s"
              .formatted(name, mesh.nodeSets.names().stream().limit(20).toList()));
    }
    return members.stream();
  }

  private void requireCovered(Grid grid, Mesh mesh) {
    int[] missed =
        IntStream.range(0, probes.size()).filter(i -> probes.get(i).weights().isEmpty()).toArray();
    if (missed.length == 0 || (missed.length < probes.size() && !Double.isNaN(outside))) {
      return;
    }
    Point first =
        window.inDeck(grid.x(missed[0] % grid.columns()), grid.y(missed[0] / grid.columns()));
    throw AbaqusModel.DECK.invalid(
        ("has no solid or shell element at %s of the scan's %s pixels, the first at %s; its nodes span"
                + " %s to %s. Check origin, scale and plane, or give such pixels a value with outside")
            .formatted(
                missed.length,
                probes.size(),
                first.describe(),
                bound(mesh, Math::min),
                bound(mesh, Math::max)));
  }

  private static String bound(Mesh mesh, DoubleBinaryOperator pick) {
    return mesh.nodes.values().stream()
        .reduce(
            (a, b) ->
                new Point(
                    pick.applyAsDouble(a.x(), b.x()),
                    pick.applyAsDouble(a.y(), b.y()),
                    pick.applyAsDouble(a.z(), b.z())))
        .orElse(Point.ZERO)
        .describe();
  }
}
