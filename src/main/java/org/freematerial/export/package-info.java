/** A result in the formats of other programs. Internal. */
@NullMarked
package org.freematerial.export;

import org.jspecify.annotations.NullMarked;
