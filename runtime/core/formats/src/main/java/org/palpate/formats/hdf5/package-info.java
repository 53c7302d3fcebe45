/** HDF5 files. jHDF reads their structure, and the values are read here, within limits. */
@NullMarked
package org.palpate.formats.hdf5;

import org.jspecify.annotations.NullMarked;
