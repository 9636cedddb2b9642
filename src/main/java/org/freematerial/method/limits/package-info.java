/** Limits on stress, buckling and vibration: their measures and derivatives, and the run that their methods share. Internal. */
@NullMarked
package org.freematerial.method.limits;

import org.jspecify.annotations.NullMarked;
