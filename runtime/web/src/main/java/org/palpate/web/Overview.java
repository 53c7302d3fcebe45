package org.palpate.web;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.study.PluginState;

/**
 * The state of the server in one answer, which the page asks for all the time.
 *
 * @param jobs the latest, and any older one that is at work or needs a decision
 * @param waiting the first of the {@code waitingCount} files in the inbox that are no jobs yet
 */
record Overview(
    List<Backend.ModelCard> models,
    List<JobRecord> jobs,
    List<WaitingScan> waiting,
    int waitingCount,
    List<PluginState> plugins,
    List<Backend.RouteCard> routes,
    Backend.Vitals vitals,
    @Nullable String storageProblem) {
  private static final int MOST_LISTED = 100;

  static Overview of(Backend backend) {
    List<JobRecord> all = backend.jobs(JobQuery.ALL).jobs();
    Stream<JobRecord> older = all.stream().skip(MOST_LISTED).filter(Overview::needsAttention);
    List<WaitingScan> waiting = backend.waiting();
    return new Overview(
        backend.models(),
        Stream.concat(all.stream().limit(MOST_LISTED), older).toList(),
        waiting.stream().limit(MOST_LISTED).toList(),
        waiting.size(),
        backend.plugins(),
        backend.routes(),
        backend.vitals(),
        backend.storageProblem().orElse(null));
  }

  private static boolean needsAttention(JobRecord job) {
    return switch (job.state()) {
      case RUNNING, DEAD -> true;
      case WAITING, QUEUED, FAILED -> job.kind() == Backend.Kind.STUDY;
      case DONE, CANCELLED -> false;
    };
  }
}
