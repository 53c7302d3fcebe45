package org.palpate.api;

import java.util.function.ToDoubleFunction;

/**
 * A number worth reporting about a field, such as an inclusion's diameter.
 *
 * @param measure gives NaN for a field that has no such number
 */
public record Quantity(String name, String unit, ToDoubleFunction<Field> measure) {}
