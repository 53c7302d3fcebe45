package org.palpate.connectors.python;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSettings;
import org.palpate.api.Grid;
import org.palpate.api.GridSettings;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.api.Prior;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.api.SteeredRandom;
import org.palpate.connectors.ResultFields;

/** A Python function as the prior. */
@Component
public final class PythonPrior implements Prior {
  static final Setting<String> FUNCTION = PythonSettings.FUNCTION.orElse("prior");
  private static final Setting<Integer> ROWS = GridSettings.ROWS.optional();
  private static final Setting<Integer> COLUMNS = GridSettings.COLUMNS.optional();

  @Override
  public String type() {
    return "python";
  }

  @Override
  public String description() {
    return "Your own Python function: a random generator in, a field out";
  }

  @Override
  public List<Setting<?>> settings() {
    return PythonSettings.with(FUNCTION, ROWS, COLUMNS);
  }

  @Override
  public List<Path> furtherFiles(Settings settings) {
    return Imports.of(Script.file(settings)).localFiles();
  }

  @Override
  public Source configure(Settings settings) {
    Grid grid = grid(settings);
    Script script = new Script(settings, "prior", settings.get(FUNCTION), List.of(), grid);
    Pool pool = new Pool(script, settings);
    ResultFields results = new ResultFields(settings, "field", null);
    return new Source() {
      @Override
      public Draw draw(RandomGenerator random) throws IOException, InterruptedException {
        try {
          Message reply =
              random instanceof SteeredRandom steered
                  ? call(pool, steered)
                  : pool.call(Message.of(random));
          Field field = results.of(reply.array(), reply.isComplex());
          if (grid != null && !grid.equals(field.spec().grid())) {
            throw new SolveException(
                "the result's shape is %s, but rows and columns say %d × %d"
                    .formatted(
                        NumericArray.describe(field.spec().shape()), grid.rows(), grid.columns()));
          }
          return new Draw(named(field, reply.parameters(), settings), reply.parameters());
        } catch (SolveException fault) {
          // Without a draw there is nothing to keep or to count, so the stage stops.
          throw new InputException(
              "the prior in %s failed: %s".formatted(script.file(), fault.getMessage()), fault);
        }
      }

      @Override
      public void close() {
        pool.close();
      }
    };
  }

  /** The interpreter makes the draw's numbers, so it gets the chosen ones and reports the rest. */
  private static Message call(Pool pool, SteeredRandom random)
      throws IOException, InterruptedException {
    Message reply = pool.call(Message.steered(random));
    reply.reportTo(random);
    return reply;
  }

  /** A vector that holds just the draw's parameters takes their names, unless it has its own. */
  private static Field named(Field field, Map<String, Double> parameters, Settings settings) {
    double[] values = parameters.values().stream().mapToDouble(Double::doubleValue).toArray();
    boolean same =
        field.spec().grid() == null
            && settings.find(FieldSettings.CHANNELS).isEmpty()
            && Arrays.equals(values, field.values());
    return same
        ? Field.of(field.spec().withChannels(parameters.keySet().toArray(String[]::new)), values)
        : field;
  }

  private static @Nullable Grid grid(Settings settings) {
    if (settings.find(ROWS).isEmpty() && settings.find(COLUMNS).isEmpty()) {
      return null;
    }
    int[] shape = {settings.get(ROWS), settings.get(COLUMNS)};
    Settings oneChannel = settings.with(FieldSettings.CHANNELS, List.of("field"));
    return FieldSettings.describe(oneChannel, shape, "field", null).grid();
  }
}
