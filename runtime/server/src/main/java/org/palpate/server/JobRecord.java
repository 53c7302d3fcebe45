package org.palpate.server;

import java.util.List;
import java.util.Map;
import org.palpate.study.posterior.Summary;
import org.palpate.web.Backend;

/**
 * A job at one moment. Times are in milliseconds since 1970, and 0 until they have come.
 *
 * @param folder the scan's subfolder in its model's inbox, such as {@code patient-a}, or empty
 * @param name the scan's or the study's file
 * @param stage such as {@code train}; empty before the job starts
 * @param fraction of that stage, from 0 to 1
 * @param detail what the job is doing or waiting for, or why it failed
 * @param options the flags of {@code sample} that came with an uploaded scan
 * @param quantities those of a scan that has been answered
 * @param result the folder that the job's files were put in, relative to the home, or empty
 */
record JobRecord(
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
    Map<String, Summary.Estimate> quantities,
    String result) {}
