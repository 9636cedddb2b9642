/** Turns the convex relaxation of a shell into a ply book, or into a sheet of real thicknesses. Internal. */
@NullMarked
package org.freematerial.method.plies;

import org.jspecify.annotations.NullMarked;
