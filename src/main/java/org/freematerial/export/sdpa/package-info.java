/** Writes a convex problem as a linear semidefinite program, for general solvers. Internal. */
@NullMarked
package org.freematerial.export.sdpa;

import org.jspecify.annotations.NullMarked;
