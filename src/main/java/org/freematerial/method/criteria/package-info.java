/** Optimality criteria, for the convex models of one scalar whose elements a symmetry or an extrusion ties. Internal. */
@NullMarked
package org.freematerial.method.criteria;

import org.jspecify.annotations.NullMarked;
