/** The cases of a sweep, and the table of their outcomes. Internal. */
@NullMarked
package org.freematerial.store.sweep;

import org.jspecify.annotations.NullMarked;
