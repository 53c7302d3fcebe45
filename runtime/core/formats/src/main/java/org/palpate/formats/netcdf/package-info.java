/** Classic netCDF files, and the CF attributes that they share with netCDF-4 and HDF5 files. */
@NullMarked
package org.palpate.formats.netcdf;

import org.jspecify.annotations.NullMarked;
