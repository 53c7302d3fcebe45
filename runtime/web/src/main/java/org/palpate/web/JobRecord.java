package org.palpate.web;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.palpate.study.posterior.Summary;

/**
 * A job at one moment, as the API gives it. Times are in milliseconds since 1970, and 0 until they
 * have come.
 *
 * @param folder the scan's subfolder in its model's inbox, such as {@code patient-a}, or empty
 * @param name the scan's or the study's file
 * @param stage such as {@code train}; empty before the job starts
 * @param fraction of that stage, from 0 to 1
 * @param detail what the job is doing or waiting for, or why it failed
 * @param options the flags of {@code sample} that came with an uploaded scan
 * @param quantities those of a scan that has been answered; the API lists them apart from the job
 * @param result the folder that the job's files were put in, relative to the home, or empty
 */
public record JobRecord(
    String id,
    Backend.Kind kind,
    String model,
    String folder,
    String name,
    Backend.State state,
    String stage,
    double fraction,
    String detail,
    List<String> warnings,
    long submitted,
    long started,
    long ended,
    Map<String, String> options,
    @JsonIgnore Map<String, Summary.Estimate> quantities,
    String result) {
  /** The same with further warnings, about the request that made it. */
  JobRecord withWarnings(List<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).toList();
    return new JobRecord(
        id,
        kind,
        model,
        folder,
        name,
        state,
        stage,
        fraction,
        detail,
        all,
        submitted,
        started,
        ended,
        options,
        quantities,
        result);
  }
}
