package org.palpate.study.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.palpate.api.FieldSpec;
import org.palpate.api.Settings;
import org.palpate.diagnostics.calibration.CalibrationResult;
import org.palpate.diffusion.training.LossPoint;
import org.palpate.formats.WholeFiles;
import org.palpate.report.Chart;
import org.palpate.report.ExplorerView;
import org.palpate.report.Page;
import org.palpate.report.Picture;
import org.palpate.report.PosteriorPictures;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.Posterior;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.result.StoredResult;

/** A run's {@code report.html}: unseen cases, the calibration check, the training and the study. */
public final class RunReport {
  private RunReport() {}

  /** Writes the report from what the run holds now. */
  public static Path write(Run run) throws IOException, InterruptedException {
    Model model = run.train();
    FieldSpec x = model.normalization().field().spec();
    Page page = new Page("Palpate run: " + model.info().name()).warnings(model.info().caveats());
    page.paragraph(
        "Each scan below is of a specimen that the model was not trained on, so its truth is known.");
    List<Cases.Case> cases = Cases.all(run);
    List<ExplorerView> explored = new ArrayList<>();
    for (Cases.Case specimen : cases) {
      if (Files.exists(specimen.scan())) {
        ScanToAnswer toAnswer =
            Posterior.read(
                    model, specimen.scan(), specimen.result(), specimen.withKnown(Settings.empty()))
                .withTruth(specimen.truth(), x);
        StoredResult.view(toAnswer, x)
            .ifPresent(
                view -> {
                  page.heading("Unseen " + view.name()).posterior(view, PosteriorPictures.of(view));
                  explored.add(StoredResult.explored(specimen.result(), view, cases.size()));
                });
      }
    }
    page.explorer(explored);
    Optional<CalibrationResult> check = Check.FORMAT.read(run.folder().check());
    if (check.isPresent()) {
      CheckReport.addTo(page.heading("Calibration"), check.get());
    }
    page.heading("Training").picture(lossCurve(model.info().history())).facts(model.facts());
    WholeFiles.write(run.folder().report(), page.code("The study", model.studyText()).html());
    return run.folder().report();
  }

  private static Picture lossCurve(List<LossPoint> history) {
    double[] steps = history.stream().mapToDouble(LossPoint::step).toArray();
    return new Chart("Loss")
        .axes("step", "loss")
        .logY()
        .line("training", steps, history.stream().mapToDouble(LossPoint::training).toArray())
        .line("held out", steps, history.stream().mapToDouble(LossPoint::heldOut).toArray())
        .picture(
            "loss",
            "The held-out loss is that of the averaged weights, on pairs never trained on.");
  }
}
