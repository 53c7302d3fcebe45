/**
 * Models for measured scans of any size. {@code TrainingWindows} cuts training pairs from a
 * dataset, and {@code AnySizeSampler} answers a scan. Both show the network a {@code StrainView},
 * from which the rigid motion, the unit and the size of the load have dropped out.
 */
@NullMarked
package org.palpate.study.anysize;

import org.jspecify.annotations.NullMarked;
