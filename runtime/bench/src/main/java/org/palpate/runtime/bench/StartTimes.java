package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;
import org.palpate.study.RunFolder;

/**
 * The whole {@code palpate sample} command, with one sample and with many, beside that of an
 * earlier release.
 */
public final class StartTimes {
  /** Its name on the command line. */
  public static final String WORD = "start";

  // The first use unpacks PyTorch and lists the classes, which are stored during the next ones.
  private static final int WARM_UPS = 3;
  private static final int RUNS = 7;

  private StartTimes() {}

  /** Takes the measurements. {@code release} is the other one's checkout or unpacked archive. */
  public static List<Figure> measure(Bench bench, Path release) throws Exception {
    Path earlier = CommandTimes.launcher(release);
    if (!Files.isExecutable(earlier)) {
      throw new InputException(release + ": holds no Palpate; give a checkout or an archive's top");
    }
    Path folder = Files.createDirectories(bench.work().resolve(WORD));
    RunFolder run = trainWith(earlier, release, folder);
    Path own = CommandTimes.launcher(bench.checkout());
    DescriptiveStatistics before = new DescriptiveStatistics();
    DescriptiveStatistics now = new DescriptiveStatistics();
    for (int turn = -WARM_UPS; turn < RUNS; turn++) {
      double secondsNow = seconds(own, run, 1, folder);
      double secondsBefore = seconds(earlier, run, 1, folder);
      if (turn >= 0) {
        now.addValue(secondsNow);
        before.addValue(secondsBefore);
      }
      bench.memory().advance(WORD, (turn + WARM_UPS + 1.0) / (WARM_UPS + RUNS), "");
    }
    RunFolder main = new RunFolder(bench.stageOf(Bench.INCLUSION, "run", "inclusion", false));
    double rateBefore = samplesASecond(earlier, run, 3000, folder);
    double rateNow = samplesASecond(own, main, 30_000, folder);
    return List.of(
        Figure.of("the release's main example", rateBefore, "samples/s"),
        Figure.of("this Palpate's main example", rateNow, "samples/s"),
        Figure.of("samples a second against the release", rateNow / rateBefore, "×").atLeast(4),
        Figure.of("one sample with the release", before.getPercentile(50), "s"),
        Figure.of("one sample with this Palpate", now.getPercentile(50), "s"),
        Figure.of(
                "speed against the release", before.getPercentile(50) / now.getPercentile(50), "×")
            .atLeast(2.5));
  }

  /** Both can read the release's model. Times do not depend on the weights, so it trains little. */
  private static RunFolder trainWith(Path launcher, Path release, Path folder)
      throws IOException, InterruptedException {
    Path run = folder.resolve("run");
    CommandTimes.seconds(
        List.of(
            launcher.toString(),
            "run",
            release.resolve("examples").resolve(Bench.INCLUSION).toString(),
            "--out=" + run,
            "--set=generate.count=200",
            "--set=train.steps=20",
            "--set=sample={count: 4, cases: 1}"),
        folder.resolve("run.log"));
    return new RunFolder(run);
  }

  /** Without the time that the command takes in any case. */
  private static double samplesASecond(Path launcher, RunFolder run, int count, Path folder)
      throws IOException, InterruptedException {
    return count / (seconds(launcher, run, count, folder) - seconds(launcher, run, 1, folder));
  }

  private static double seconds(Path launcher, RunFolder run, int count, Path folder)
      throws IOException, InterruptedException {
    Path out = folder.resolve("results");
    WholeFiles.delete(out);
    return CommandTimes.seconds(
        List.of(
            launcher.toString(),
            "sample",
            run.model().toString(),
            run.cases().resolve("scan-1.npy").toString(),
            "--count=" + count,
            "--out=" + out),
        folder.resolve("sample.log"));
  }
}
