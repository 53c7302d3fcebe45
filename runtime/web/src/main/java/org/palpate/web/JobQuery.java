package org.palpate.web;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which jobs to list. An empty text or set matches every job.
 *
 * @param text each of its words must be in the job's id, model, folder, name, detail or warnings
 * @param folder also matches its subfolders
 * @param warned whether the job has warnings; null for either
 * @param since the first time of submission that matches
 * @param until the first time of submission that no longer matches
 */
public record JobQuery(
    String text,
    Set<Backend.Kind> kinds,
    Set<Backend.State> states,
    String model,
    String folder,
    @Nullable Boolean warned,
    long since,
    long until,
    int offset,
    int limit) {
  /** No filter and no limit. */
  public static final JobQuery ALL =
      new JobQuery(
          "",
          Set.of(),
          Set.of(),
          "",
          "",
          null,
          Long.MIN_VALUE,
          Long.MAX_VALUE,
          0,
          Integer.MAX_VALUE);

  /** Whether a job matches, before the offset and the limit are applied. */
  public Predicate<JobRecord> filter() {
    List<String> words = List.of(text.strip().toLowerCase(Locale.ROOT).split("\\s+", -1));
    String prefix = folder.endsWith("/") ? folder : folder + "/";
    return job ->
        (kinds.isEmpty() || kinds.contains(job.kind()))
            && (states.isEmpty() || states.contains(job.state()))
            && (model.isEmpty() || model.equals(job.model()))
            && (folder.isEmpty() || (job.folder() + "/").startsWith(prefix))
            && (warned == null || warned != job.warnings().isEmpty())
            && job.submitted() >= since
            && job.submitted() < until
            && (text.isBlank() || words.stream().allMatch(searchedText(job)::contains));
  }

  private static String searchedText(JobRecord job) {
    String path =
        job.model() + "/" + (job.folder().isEmpty() ? "" : job.folder() + "/") + job.name();
    return String.join("\n", job.id(), path, job.detail(), String.join("\n", job.warnings()))
        .toLowerCase(Locale.ROOT);
  }
}
