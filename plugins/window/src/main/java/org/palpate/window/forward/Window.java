package org.palpate.window.forward;

import static org.palpate.window.forward.WindowSettings.pick;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.window.forward.WindowSettings.Edges;
import org.palpate.window.forward.WindowSettings.Load;
import org.palpate.window.forward.WindowSettings.Material;
import org.palpate.window.forward.WindowSettings.Measure;
import org.palpate.window.forward.WindowSettings.Plane;
import org.palpate.window.prior.Bodies;

/** The displacement in a window on a larger body, whose edges and load are drawn for each pair. */
@Component
public final class Window implements ForwardModel {
  @Override
  public String type() {
    return "window";
  }

  @Override
  public String description() {
    return "A window on a larger elastic body, with edges, load and Poisson's ratio drawn at random";
  }

  @Override
  public List<Setting<?>> settings() {
    return WindowSettings.ALL;
  }

  @Override
  public Solver configure(Settings settings, FieldSpec x) {
    Grid grid = x.requireGrid();
    if (x.channels().size() != 1 || grid.rows() < 4 || grid.columns() < 4) {
      throw new InputException(
          "window needs one channel, Young's modulus, on at least 4 × 4 pixels");
    }
    for (Setting<? extends List<?>> list :
        List.of(
            WindowSettings.PLANE,
            WindowSettings.MATERIAL,
            WindowSettings.LOAD,
            WindowSettings.EDGES)) {
      if (settings.get(list).isEmpty()) {
        throw list.invalid("needs at least one entry");
      }
    }
    List<Load> loads = settings.get(WindowSettings.LOAD);
    if (settings.get(WindowSettings.PLANE).contains(Plane.AXISYMMETRIC)
        && loads.contains(Load.SHEAR)) {
      throw WindowSettings.LOAD.invalid("cannot be shear for an axisymmetric body");
    }
    if (settings.get(WindowSettings.EDGES).contains(Edges.PROBE)
        && !loads.contains(Load.COMPRESSION)) {
      throw WindowSettings.LOAD.invalid(
          "must include compression, which is all that a probe applies");
    }
    FieldSpec y =
        settings.get(WindowSettings.MEASURE) == Measure.BOTH
            ? FieldSpec.image(grid, grid.unit(), "horizontal displacement", "vertical displacement")
            : FieldSpec.image(grid, grid.unit(), "vertical displacement");
    return new WindowSolver(settings, y, 0);
  }

  private record WindowSolver(Settings settings, FieldSpec y, long seed) implements Solver {
    @Override
    public Solver drawing(RandomGenerator random) {
      return new WindowSolver(settings, y, random.nextLong());
    }

    @Override
    public boolean leavesHoles() {
      return true;
    }

    @Override
    public Field solve(Draw draw) {
      Field young = draw.field();
      for (int i = 0; i < young.size(); i++) {
        if (!(young.get(i) > 0)) {
          throw new SolveException("the modulus must be positive, and is " + young.get(i));
        }
      }
      RandomGenerator random = new SplittableRandom(seed);
      boolean round = draw.parameters().getOrDefault(Bodies.ROUND_PARAMETER, 0.0) == 1;
      if (round && settings.get(WindowSettings.LOAD).contains(Load.SHEAR)) {
        throw new SolveException("the prior drew a round body, and its load cannot be shear");
      }
      Section section = new Section(y);
      Plane plane = round ? Plane.AXISYMMETRIC : pick(settings, WindowSettings.PLANE, random);
      boolean linear = pick(settings, WindowSettings.MATERIAL, random) == Material.LINEAR;
      Edges edges = pick(settings, WindowSettings.EDGES, random);
      Body body =
          Body.around(
              round ? section.rightHalf(young) : young,
              plane,
              edges == Edges.PROBE,
              settings,
              random);
      Equilibrium equilibrium = new Equilibrium(body, Loading.draw(body, edges, settings, random));
      double[] u = linear ? equilibrium.linear() : equilibrium.neoHookean();
      int first = 2 - y.channels().size();
      return Field.generate(
          y,
          i -> {
            int row = body.down().first() + i % y.pixels() / y.columns();
            int across = round ? section.fromAxis(i % y.columns()) : i % y.columns();
            int column = body.across().first() + Math.abs(across);
            int component = first + i / y.pixels();
            double sign = across < 0 && component == 0 ? -1 : 1;
            return body.touchesVoid(row, column)
                ? Double.NaN
                : sign * u[2 * body.mesh().node(row, column) + component];
          });
    }
  }
}
