package org.palpate.runtime.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.palpate.api.InputException;

/**
 * Kills a server and its two workers at random while they answer scans, and now and then fills the
 * disk that holds the home and their temporary files. Each scan must get exactly one whole result.
 */
public final class Kills {
  /** Its name on the command line. */
  public static final String WORD = "kills";

  /** How many kills the full benchmark makes. */
  public static final int COUNT = 200;

  private static final int SCANS_PER_KILL = 5;
  private static final int SERVER = 0;
  // No process lives long enough to gain from the optimizing compiler.
  private static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

  private final ServerProcesses processes;
  private final SmallDisk disk;
  private final Serving serving;
  private final Process[] running = new Process[3];
  private final Random random = new Random(1);
  private int dropped;
  private int killed;
  private int serverKills;
  private int killsDuringWork;
  private int fullDisks;
  private int fullDisksReported;
  private int crashes;

  private Kills(Bench bench, ServerProcesses processes, SmallDisk disk) throws Exception {
    this.processes = processes;
    this.disk = disk;
    serving = new Serving(bench, processes, 4);
  }

  /** Takes the measurements, with this many kills. */
  public static List<Figure> measure(Bench bench, int kills) throws Exception {
    if (kills < 1) {
      throw new InputException("--kills must be at least 1");
    }
    try (SmallDisk disk = new SmallDisk(bench.work().resolve("kills-disk"));
        ServerProcesses processes =
            new ServerProcesses(bench.work().resolve("kills"), disk.path())) {
      return new Kills(bench, processes, disk).run(bench, kills);
    }
  }

  private List<Figure> run(Bench bench, int kills) throws Exception {
    try {
      shareClasses(bench.work().resolve("kills/classes.jsa").toAbsolutePath());
      killAll(bench, kills);
      return figures();
    } catch (Exception e) {
      // Files cannot be read on a thread that is interrupted.
      boolean interrupted = Thread.interrupted();
      bench.memory().say(tally());
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      throw e;
    }
  }

  /**
   * A first server lists its classes as it ends, which shortens the start of every later process.
   */
  private void shareClasses(Path file) throws Exception {
    processes.useJavaOptions(QUICK_COMPILER, "-XX:ArchiveClassesAtExit=" + file);
    Process first = processes.server();
    processes.awaitReady();
    serving.drop(dropped++);
    await(() -> !first.isAlive() || !serving.names("results").isEmpty());
    first.destroy();
    first.waitFor();
    processes.useJavaOptions(QUICK_COMPILER, "-XX:SharedArchiveFile=" + file);
  }

  private void killAll(Bench bench, int kills) throws Exception {
    startTheDead();
    processes.awaitReady();
    for (int kill = 0; kill < kills; kill++) {
      // Of five rounds, one has a full disk that all must outlive, and one a kill on a full disk.
      boolean killWhileFull = kill % 5 == 3;
      if (kill % 5 == 1) {
        processes.awaitReady();
        dropScans();
        fillDisk();
        disk.makeRoom();
        await(() -> !running[SERVER].isAlive() || health() == 200);
      } else if (killWhileFull) {
        processes.awaitReady();
      }
      dropScans();
      if (killWhileFull) {
        fillDisk();
        killOne();
        disk.makeRoom();
      } else {
        killOne();
      }
      startTheDead();
      bench.memory().advance("kills", (kill + 1.0) / kills, (kill + 1) + " of " + kills);
    }
    processes.awaitReady();
    await(
        () ->
            serving.names("results").size() + failed() >= dropped
                && jobs("QUEUED", "RUNNING") == 0);
    // A second result would come from a message that is delivered again.
    Thread.sleep(10_000);
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    ServerProcesses.await(Duration.ofMinutes(5), Duration.ofMillis(100), condition);
  }

  /** Returns a moment after the first of them has become a job, so that work is under way. */
  private void dropScans() throws Exception {
    for (int i = 0; i < SCANS_PER_KILL; i++) {
      serving.drop(dropped++);
    }
    Path first = serving.folder("inbox").resolve((dropped - SCANS_PER_KILL) + ".npy");
    int earlier = dropped - 3 * SCANS_PER_KILL;
    await(
        () ->
            !running[SERVER].isAlive()
                || (!Files.exists(first) && serving.names("results").size() + failed() >= earlier));
    Thread.sleep(random.nextInt(600));
  }

  private void fillDisk() throws Exception {
    disk.fill();
    fullDisks++;
    Thread.sleep(500 + random.nextInt(2500));
    fullDisksReported += health() == 503 ? 1 : 0;
  }

  private void killOne() throws Exception {
    killsDuringWork += serving.names("results").size() < dropped ? 1 : 0;
    int victim = random.nextBoolean() ? SERVER : 1 + random.nextInt(2);
    crashes += running[victim].isAlive() ? 0 : 1;
    running[victim].destroyForcibly().waitFor();
    running[victim] = null;
    killed++;
    serverKills += victim == SERVER ? 1 : 0;
  }

  private void startTheDead() throws IOException {
    for (int i = 0; i < running.length; i++) {
      if (running[i] == null || !running[i].isAlive()) {
        crashes += running[i] == null ? 0 : 1;
        running[i] = i == SERVER ? processes.server() : processes.worker();
      }
    }
  }

  private int health() throws Exception {
    return processes.get("health").statusCode();
  }

  private int jobs(String... states) throws Exception {
    return (int)
        new ObjectMapper()
            .readTree(processes.get("api/jobs").body()).findValuesAsText("state").stream()
                .filter(List.of(states)::contains)
                .count();
  }

  private int failed() throws IOException {
    try (Stream<Path> files = Files.list(processes.home.path().resolve("failed"))) {
      return (int) files.filter(file -> file.toString().endsWith(".npy")).count();
    }
  }

  private int whole() throws IOException {
    int whole = 0;
    for (int i = 0; i < dropped; i++) {
      whole += serving.isWhole(i) ? 1 : 0;
    }
    return whole;
  }

  /** What the folders show, since the server may have been stopped too. */
  private String tally() throws IOException {
    int results = serving.names("results").size();
    int whole = whole();
    int failed = failed();
    return ("after %d kills (%d of the server) and %d full disks (%d reported): %d scans, %d whole"
            + " results, %d further results, %d in failed/, %d not answered yet; %d processes"
            + " ended by themselves")
        .formatted(
            killed,
            serverKills,
            fullDisks,
            fullDisksReported,
            dropped,
            whole,
            Math.max(0, results - whole),
            failed,
            Math.max(0, dropped - whole - failed),
            crashes);
  }

  private List<Figure> figures() throws Exception {
    int whole = whole();
    return List.of(
        Figure.of("kills of the server", serverKills, ""),
        Figure.of("kills of a worker", killed - serverKills, ""),
        Figure.of("kills with scans under way", killsDuringWork, ""),
        Figure.of("full disks", fullDisks, ""),
        Figure.of("full disks that /health reported", fullDisksReported, "").atLeast(fullDisks),
        Figure.of("restarts of the broker", processes.timesPrinted("the broker runs again"), ""),
        Figure.of("processes that ended by themselves", crashes, "").atMost(0),
        Figure.of("whole results", whole, "").atLeast(dropped),
        Figure.of("further results", serving.names("results").size() - whole, "").atMost(0),
        Figure.of("scans in failed/", failed(), "").atMost(0),
        Figure.of("jobs that are done", jobs("DONE"), "").atLeast(dropped),
        Figure.of(
                "further jobs",
                new ObjectMapper().readTree(processes.get("api/jobs").body()).size() - dropped,
                "")
            .atMost(0));
  }
}
