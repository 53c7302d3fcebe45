package org.palpate.web;

import java.util.List;

/** Some of the jobs that match a query, newest first; {@code total} counts all that match. */
public record JobPage(List<JobRecord> jobs, int total) {}
