package org.palpate.report;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;

/**
 * The stiffness map of a scan on its own grid, as a report shows it.
 *
 * @param strain its channels are named by their axes, such as yy
 * @param toScale false when only the strain's pattern is known, and not its size
 * @param background the background's modulus, in the unit of {@code mean}
 * @param samples some of the samples, of which pictures show the first
 * @param measured says for each point whether the scan has a value there
 */
public record WindowView(
    MapAxis across,
    MapAxis down,
    Field strain,
    boolean toScale,
    double background,
    Field mean,
    Field std,
    List<Field> samples,
    @Nullable Field truth,
    IntPredicate measured,
    List<Outline> outlines) {}
