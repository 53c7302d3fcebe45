package org.palpate.connectors.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A program with its descendants and, on Linux, the orphans that are left in its session. */
final class ProcessTree {
  private static final Duration GRACE = Duration.ofSeconds(1);
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final boolean HAS_PROC = Files.isReadable(Path.of("/proc/self/stat"));
  private static final Optional<Path> SETSID =
      HAS_PROC ? Programs.find("setsid", Path.of("/usr/bin")) : Optional.empty();

  private record Row(long pid, long parent, long session) {}

  private ProcessTree() {}

  static boolean hasSessions() {
    return SETSID.isPresent();
  }

  /** setsid replaces itself with the program, whose id then names the session. */
  static List<String> inOwnSession(List<String> command) {
    return Stream.concat(SETSID.map(Path::toString).stream(), command.stream()).toList();
  }

  /**
   * Sends SIGTERM before SIGKILL, so that a wrapper can stop its container or return its licence.
   */
  static void end(ProcessHandle leader) {
    boolean interrupted = Thread.interrupted();
    Set<ProcessHandle> members = new HashSet<>(Set.of(leader));
    Set<ProcessHandle> asked = new HashSet<>();
    long start = System.nanoTime();
    for (List<ProcessHandle> alive = living(members); !alive.isEmpty(); alive = living(members)) {
      long waited = System.nanoTime() - start;
      if (waited > PATIENCE.toNanos() && asked.containsAll(alive)) {
        break;
      }
      for (ProcessHandle member : alive) {
        if (asked.add(member)) {
          member.destroy();
        }
        if (waited > GRACE.toNanos()) {
          member.destroyForcibly();
        }
      }
      LockSupport.parkNanos(10_000_000);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Adds what the members have started, and returns those that still run. */
  private static List<ProcessHandle> living(Set<ProcessHandle> members) {
    if (!HAS_PROC) {
      members.addAll(
          members.stream()
              .filter(ProcessHandle::isAlive)
              .flatMap(ProcessHandle::descendants)
              .toList());
      return members.stream().filter(ProcessHandle::isAlive).toList();
    }
    List<Row> table = table();
    Set<Long> ids = new HashSet<>();
    members.forEach(member -> ids.add(member.pid()));
    for (int known = 0; known < ids.size(); ) {
      known = ids.size();
      for (Row row : table) {
        if ((ids.contains(row.parent) || ids.contains(row.session)) && ids.add(row.pid)) {
          ProcessHandle.of(row.pid).ifPresent(members::add);
        }
      }
    }
    ids.retainAll(table.stream().map(Row::pid).toList());
    return members.stream().filter(member -> ids.contains(member.pid())).toList();
  }

  /** The processes that run; ProcessHandle knows neither sessions nor zombies. */
  private static List<Row> table() {
    List<Row> rows = new ArrayList<>();
    for (String name : Objects.requireNonNullElse(new File("/proc").list(), new String[0])) {
      if (Character.isDigit(name.charAt(0))) {
        try (InputStream file = new FileInputStream("/proc/" + name + "/stat")) {
          // proc_pid_stat(5): pid (name) state parent group session ...
          String stat = new String(file.readNBytes(256), ISO_8859_1);
          String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", 5);
          if (fields.length == 5 && !fields[0].equals("Z")) {
            rows.add(
                new Row(
                    Long.parseLong(name), Long.parseLong(fields[1]), Long.parseLong(fields[3])));
          }
        } catch (IOException gone) {
          // It ended meanwhile.
        }
      }
    }
    return rows;
  }
}
