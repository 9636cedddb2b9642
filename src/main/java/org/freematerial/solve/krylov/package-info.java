/** Krylov methods, and the preconditioner of separate displacement components. Internal. */
@NullMarked
package org.freematerial.solve.krylov;

import org.jspecify.annotations.NullMarked;
