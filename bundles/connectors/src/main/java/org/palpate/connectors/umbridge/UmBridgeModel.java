package org.palpate.connectors.umbridge;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.FieldSettings;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.connectors.process.ProcessSettings;

/** A model on a UM-Bridge server. */
@Component
public final class UmBridgeModel implements ForwardModel {
  /** Which part of a draw the model gets. */
  enum Input {
    FIELD,
    PARAMETERS
  }

  static final Setting<String> URL =
      Setting.text("url", "The server's address, such as http://localhost:4242").operational();
  static final Setting<String> MODEL =
      Setting.text("model", "The model's name, if the server has several").optional();
  static final Setting<Input> INPUT =
      Setting.choice("input", "What the model gets of a draw", Input.class).orElse(Input.FIELD);
  static final Setting<List<String>> PARAMETERS =
      Setting.texts("parameters", "Which parameters it gets, in order; by default, all").optional();
  static final Setting<List<Integer>> SHAPE =
      Setting.of(
              "shape",
              "The output's shape, such as [56, 56]; by default, a vector",
              new ValueType.ListOf<>(new ValueType.Whole()))
          .atLeast(1)
          .optional();
  static final Setting<Map<String, Object>> CONFIG =
      Setting.of(
              "config", "The model's own options", new ValueType.Named<>(new ValueType.Anything()))
          .optional();
  static final Setting<Integer> JOBS =
      Setting.integer("jobs", "How many requests are under way at once")
          .atLeast(1)
          .atMost(4096)
          .orElse(1)
          .operational();

  @Override
  public String type() {
    return "um-bridge";
  }

  @Override
  public String description() {
    return "A model on a UM-Bridge server";
  }

  @Override
  public List<Setting<?>> settings() {
    return FieldSettings.after(
        URL, MODEL, INPUT, PARAMETERS, SHAPE, CONFIG, JOBS, ProcessSettings.TIMEOUT);
  }

  @Override
  public Solver configure(Settings settings, FieldSpec x) {
    Server server = new Server(settings.get(URL), ProcessSettings.timeout(settings));
    try {
      return new UmBridgeSolver(settings, x, server, RemoteModel.ask(server, settings));
    } catch (IOException e) {
      throw URL.invalid("leads to no UM-Bridge server: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while asking " + server);
    }
  }
}
