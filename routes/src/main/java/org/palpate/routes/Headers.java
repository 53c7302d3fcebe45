package org.palpate.routes;

import org.apache.camel.spi.Metadata;

/** The headers that endpoints read and write. A header wins over the option of the same meaning. */
public final class Headers {
  @Metadata(description = "The run's folder. Stages read it and set it.", javaType = "String")
  public static final String RUN = "PalpateRun";

  @Metadata(
      description = "Overrides of the study: one key=value, or a list of them.",
      javaType = "Object")
  public static final String SET = "PalpateSet";

  @Metadata(description = "True to start the run over.", javaType = "Boolean")
  public static final String FRESH = "PalpateFresh";

  @Metadata(
      description = "The model's file, or a ready-made model's name. Set by train, read by sample.",
      javaType = "String")
  public static final String MODEL = "PalpateModel";

  @Metadata(
      description = "Set by cases: the unseen scans, each a body for sample.",
      javaType = "List")
  public static final String CASES = "PalpateCases";

  @Metadata(
      description = "Set by report, check and sample: the HTML report's path.",
      javaType = "String")
  public static final String REPORT = "PalpateReport";

  @Metadata(description = "Set by check: whether the model passed.", javaType = "Boolean")
  public static final String PASSED = "PalpatePassed";

  @Metadata(description = "Read by sample: the folder that results go under.", javaType = "String")
  public static final String OUT = "PalpateOut";

  @Metadata(
      description = "Read by sample: the result's name; by default the scan's.",
      javaType = "String")
  public static final String NAME = "PalpateName";

  @Metadata(description = "Set by sample: the result's folder.", javaType = "String")
  public static final String RESULT = "PalpateResult";

  @Metadata(
      description = "Set by sample: the warnings, which are empty when all is well.",
      javaType = "List")
  public static final String WARNINGS = "PalpateWarnings";

  @Metadata(
      description = "Read by sample and check: further options, by their names in a URI.",
      javaType = "Map")
  public static final String OPTIONS = "PalpateOptions";

  @Metadata(
      description = "Read by sample: the scan's known values, as a map or as NAME=NUMBER,...",
      javaType = "Object")
  public static final String KNOWN = "PalpateKnown";

  @Metadata(
      description = "Read by sample: the file name of a scan that comes as bytes.",
      javaType = "String")
  public static final String FILE_NAME = "PalpateFileName";

  @Metadata(
      description = "Read and removed by sample: the scan, if the sender has read it already.",
      javaType = "org.palpate.routes.ReadScan")
  public static final String READ = "PalpateRead";

  @Metadata(description = "Read by sample: with any value, no event is sent.", javaType = "Object")
  public static final String QUIET = "PalpateQuiet";

  @Metadata(
      description = "Receives the progress of this message's work.",
      javaType = "org.palpate.study.Progress")
  public static final String PROGRESS = "PalpateProgress";

  @Metadata(description = "Set by events: the event's name.", javaType = "String")
  public static final String EVENT = "PalpateEvent";

  @Metadata(description = "Set by events: the stage that finished.", javaType = "String")
  public static final String STAGE = "PalpateStage";

  @Metadata(description = "Set by events: where the scan's file is now.", javaType = "String")
  public static final String SCAN = "PalpateScan";

  @Metadata(description = "Set by events: why the scan was refused.", javaType = "String")
  public static final String REASON = "PalpateReason";

  @Metadata(
      description =
          "Read by an exact sample: a further scan of the same specimen, or a list of them.",
      javaType = "Object")
  public static final String FURTHER_SCANS = "PalpateFurtherScans";

  private Headers() {}
}
