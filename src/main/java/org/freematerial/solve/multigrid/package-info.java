/** Galerkin multigrid: geometric on grids, and by smoothed aggregation on other meshes. Internal. */
@NullMarked
package org.freematerial.solve.multigrid;

import org.jspecify.annotations.NullMarked;
