package org.palpate.server;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.palpate.web.Backend;

/** The jobs that have not ended, and the latest that have. */
final class JobList {
  private static final int ENDED_KEPT = 1000;

  private final NavigableMap<String, Job> jobs = new TreeMap<>();
  private int added;

  synchronized Job add(Job job) {
    jobs.put(job.card().id(), job);
    if (++added % 100 == 0) {
      jobs.descendingMap().values().stream()
          .filter(Job::hasEnded)
          .skip(ENDED_KEPT)
          .toList()
          .forEach(this::remove);
    }
    return job;
  }

  synchronized void remove(Job job) {
    jobs.remove(job.card().id());
  }

  synchronized Optional<Job> find(String id) {
    return Optional.ofNullable(jobs.get(id));
  }

  synchronized List<Backend.JobCard> newestFirst() {
    return jobs.descendingMap().values().stream().map(Job::card).toList();
  }
}
