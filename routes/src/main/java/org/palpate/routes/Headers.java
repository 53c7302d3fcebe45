package org.palpate.routes;

/** The headers that endpoints read and write. A header wins over the option of the same meaning. */
public final class Headers {
  /** In and out: the run's folder. */
  public static final String RUN = "PalpateRun";

  /** In: overrides of the study, as one {@code key=value} or a list of them. */
  public static final String SET = "PalpateSet";

  /** In: true to start the run over. */
  public static final String FRESH = "PalpateFresh";

  /** Out of {@code train}, into {@code sample}: the model's file. */
  public static final String MODEL = "PalpateModel";

  /** Out of {@code cases}: the unseen scans to answer, each a body for {@code sample}. */
  public static final String CASES = "PalpateCases";

  /** Out of {@code report}, {@code check} and {@code sample}: the HTML report. */
  public static final String REPORT = "PalpateReport";

  /** Out of {@code check}: whether the model passed. */
  public static final String PASSED = "PalpatePassed";

  /** Into {@code sample}: the folder that results go under. */
  public static final String OUT = "PalpateOut";

  /** Into {@code sample}: the name of this scan's folder; by default the file's own. */
  public static final String NAME = "PalpateName";

  /** Out of {@code sample}: this scan's own folder. */
  public static final String RESULT = "PalpateResult";

  /** Out of {@code sample}: the list of warnings, empty when all is well. */
  public static final String WARNINGS = "PalpateWarnings";

  /** Into {@code sample} and {@code check}: a map of further options, by their names in a URI. */
  public static final String OPTIONS = "PalpateOptions";

  private Headers() {}
}
