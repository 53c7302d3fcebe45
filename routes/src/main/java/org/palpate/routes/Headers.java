package org.palpate.routes;

/** The headers that endpoints read and write. A header wins over the option of the same meaning. */
public final class Headers {
  /** In and out: the run's folder. */
  public static final String RUN = "PalpateRun";

  /** In: overrides of the study, as one {@code key=value} or a list of them. */
  public static final String SET = "PalpateSet";

  /** In: true to start the run over. */
  public static final String FRESH = "PalpateFresh";

  /** Out of {@code train}, into {@code sample}: the model's file, or a ready-made one's name. */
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

  /** Into {@code sample}: the file name of a scan that comes as bytes. */
  public static final String FILE_NAME = "PalpateFileName";

  /** Into {@code sample}, which removes it: the body's file as a {@link ReadScan}. */
  public static final String READ = "PalpateRead";

  /** Into {@code sample}: with any value, no event is sent. */
  public static final String QUIET = "PalpateQuiet";

  /** In: a {@link org.palpate.study.Progress} that hears of this message's work. */
  public static final String PROGRESS = "PalpateProgress";

  /** Out of {@code events}: the event's name. */
  public static final String EVENT = "PalpateEvent";

  /** Out of {@code events}: the stage that finished. */
  public static final String STAGE = "PalpateStage";

  /** Out of {@code events}: where the scan's file is now. */
  public static final String SCAN = "PalpateScan";

  /** Out of {@code events}: why the scan was refused. */
  public static final String REASON = "PalpateReason";

  private Headers() {}
}
