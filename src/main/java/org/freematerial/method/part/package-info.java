/** A part that is solid or void: from the convex optimum, by continuation, to whole elements. Internal. */
@NullMarked
package org.freematerial.method.part;

import org.jspecify.annotations.NullMarked;
