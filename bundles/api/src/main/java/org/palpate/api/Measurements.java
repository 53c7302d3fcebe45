package org.palpate.api;

/**
 * What a noise model may know of a dataset's noise-free measurements.
 *
 * @param spec their shape and unit
 * @param largest the largest absolute value among them
 */
public record Measurements(FieldSpec spec, double largest) {}
