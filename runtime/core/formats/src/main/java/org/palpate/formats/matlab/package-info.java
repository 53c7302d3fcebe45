/** MATLAB's files up to version 7. Those of version 7.3 are HDF5 files. */
@NullMarked
package org.palpate.formats.matlab;

import org.jspecify.annotations.NullMarked;
