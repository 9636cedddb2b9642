/** Reads Gmsh meshes. Internal. */
@NullMarked
package org.freematerial.deck.gmsh;

import org.jspecify.annotations.NullMarked;
