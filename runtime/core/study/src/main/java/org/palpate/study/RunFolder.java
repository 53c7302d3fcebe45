package org.palpate.study;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Where things lie in a run. */
public record RunFolder(Path path) {
  /** The resolved study. */
  public Path study() {
    return path.resolve("study.yaml");
  }

  /** The defaults that the run started with. */
  public Path defaults() {
    return path.resolve("defaults.json");
  }

  /** The shards and their manifest. */
  public Path dataset() {
    return path.resolve("dataset");
  }

  /** The evidence of failed draws. */
  public Path failures() {
    return path.resolve("failures");
  }

  /** The result of the normalize stage. */
  public Path normalization() {
    return path.resolve("normalization.zip");
  }

  /** The training's checkpoints. */
  public Path checkpoints() {
    return path.resolve("checkpoints");
  }

  /** The checkpoint that a training carries on from. */
  public Path checkpoint() {
    return checkpoints().resolve("latest.zip");
  }

  /** The trained model. */
  public Path model() {
    return path.resolve("model.zip");
  }

  /** The unseen scans of the report, and their posteriors. */
  public Path cases() {
    return path.resolve("cases");
  }

  /** The report. */
  public Path report() {
    return path.resolve("report.html");
  }

  /** The calibration check's figures. */
  public Path check() {
    return path.resolve("check.json");
  }

  /** The calibration check's plots. */
  public Path checkReport() {
    return path.resolve("check.html");
  }

  /** The full log. */
  public Path log() {
    return path.resolve("palpate.log");
  }

  /** All that goes with one training. */
  public List<Path> trained() {
    return List.of(report(), checkReport(), check(), cases(), model(), checkpoints());
  }

  /** All that goes with one study; the dataset, which says whose they are, comes last. */
  public List<Path> contents() {
    return Stream.concat(
            trained().stream(),
            Stream.of(normalization(), failures(), study(), defaults(), dataset()))
        .toList();
  }

  /** Held by the process that works in the run. */
  public Path lock() {
    return path.resolve(".lock");
  }
}
