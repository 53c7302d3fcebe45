/** Tests on simulated cases whether a sampler's uncertainty matches its errors. */
@NullMarked
package org.palpate.diagnostics.calibration;

import org.jspecify.annotations.NullMarked;
