package org.palpate.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;

/**
 * One scan's posterior, as a report shows it.
 *
 * @param samples some of the samples, of which pictures show the first
 * @param count how many samples the mean and the standard deviation rest on
 * @param residual the scan minus the forward model of posterior samples, where it is known
 */
public record PosteriorView(
    String name,
    Field scan,
    @Nullable Field truth,
    Field mean,
    Field std,
    List<Field> samples,
    int count,
    List<QuantityEstimate> quantities,
    List<String> warnings,
    List<String> notes,
    @Nullable Field residual) {
  /** Copies the lists. */
  public PosteriorView {
    samples = List.copyOf(samples);
    quantities = List.copyOf(quantities);
    warnings = List.copyOf(warnings);
    notes = List.copyOf(notes);
  }
}
