package org.palpate.study.result;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.study.posterior.ExactFigures;
import org.palpate.study.posterior.Summary;

/** The warnings, notes and figures that are collected while a scan is answered. */
public final class Findings {
  public final List<String> warnings = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();
  public final Map<String, Double> figures = new LinkedHashMap<>();
  public @Nullable Field residual;

  /** The values that came with the scan, by name. */
  public final Map<String, Double> known = new LinkedHashMap<>();

  /** The values of the quantities that the study fixes, by name. */
  public final Map<String, Double> fixed = new HashMap<>();

  /** What an exact answer adds to the summary. */
  public @Nullable ExactFigures exact;

  /** Estimates that do not come from the result's samples. */
  public final Map<String, Summary.Estimate> estimates = new LinkedHashMap<>();

  /** Samples of the prior's named parameters, for a corner plot. */
  public final List<Field> parameterSamples = new ArrayList<>();
}
