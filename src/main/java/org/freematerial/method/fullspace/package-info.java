/** Kennedy's full-space barrier method for the lightest sheet under stress limits. Internal. */
@NullMarked
package org.freematerial.method.fullspace;

import org.jspecify.annotations.NullMarked;
