import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.palpate.api.Field;
import org.palpate.api.Settings;
import org.palpate.routes.Headers;
import org.palpate.routes.PalpateComponent;
import org.palpate.runtime.platform.Platform;
import org.palpate.study.Progress;
import org.palpate.study.Role;
import org.palpate.study.dataset.Draws;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.Question;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.Summary;
import org.palpate.study.run.Run;
import org.palpate.study.store.Format;

/**
 * Uses Palpate as a library. Takes its folder, the folder of the stored models, and one to write
 * to.
 */
public final class Program {
  public static void main(String[] arguments) throws Exception {
    Path stored = Path.of(arguments[1]);
    Path out = Path.of(arguments[2]);
    Path scan = stored.resolve("parameters/scan-1.npy");
    Path file = stored.resolve("parameters/model.zip");
    List<String> words = new ArrayList<>();
    List<Double> numbers = new ArrayList<>();
    try (Platform platform =
            new Platform(Path.of(arguments[0]), List.of(stored), System.err::println);
        CamelContext camel = new DefaultCamelContext()) {
      words.add(platform.find(Role.FORWARD, "springs").orElseThrow().origin().bundle());

      Study study =
          Study.read(
              stored.resolve("half-trained/study.yaml"), List.of("generate.count=4"), platform);
      try (Run run =
          Run.open(study, out.resolve("run"), false, Draws.Place.HERE, Progress.SILENT)) {
        words.add(study.name());
        numbers.add(100 * run.generate().y(3).get(0));
      }

      Model model = Model.read(file);
      words.add(model.id());
      try (Posterior posterior = new Posterior(model, platform)) {
        Question question = Posterior.ask(model, scan, out.resolve("direct"), Settings.empty());
        Request request = new Request(4, 7L, null, Settings.empty(), List.of());
        posterior.sample(question.scan(), request, (Field sample) -> numbers.add(sample.get(0)));
        Summary summary = posterior.answer(question, request, null, Progress.SILENT);
        numbers.add(summary.quantities().get("centre-y").mean());
      }

      camel.addComponent("palpate", new PalpateComponent(platform, Progress.SILENT));
      camel.start();
      camel
          .createProducerTemplate()
          .requestBodyAndHeaders(
              "palpate:sample?count=8", scan, Map.of(Headers.MODEL, file, Headers.OUT, out));
      Summary routed =
          Summary.FORMAT.read(out.resolve("scan-1").resolve(Summary.FILE)).orElseThrow();
      words.add(routed.model());
      numbers.add(routed.quantities().get("centre-x").median());
    }
    System.out.print(Format.json(Map.of("words", words, "numbers", numbers)));
  }
}
