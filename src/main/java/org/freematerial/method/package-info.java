/** What every optimization method shares. Each subpackage is a method. Internal. */
@NullMarked
package org.freematerial.method;

import org.jspecify.annotations.NullMarked;
