/** The optic nerve head under harmonic shear waves. */
@NullMarked
package org.palpate.opticnerve;

import org.jspecify.annotations.NullMarked;
