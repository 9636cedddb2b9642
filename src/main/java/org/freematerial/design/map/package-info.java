/** From design variables to material: the smooth maps of an optimization, and the exact rules of a part. Internal. */
@NullMarked
package org.freematerial.design.map;

import org.jspecify.annotations.NullMarked;
