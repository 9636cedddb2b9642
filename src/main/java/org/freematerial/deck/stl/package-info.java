/** Reads closed surfaces from STL files. Internal. */
@NullMarked
package org.freematerial.deck.stl;

import org.jspecify.annotations.NullMarked;
