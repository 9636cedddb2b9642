/** The Newton systems of Weldeyesus (2014) that are kept for comparison: the directions HKM and AHO, and chapter 8's. Internal. */
@NullMarked
package org.freematerial.method.published;

import org.jspecify.annotations.NullMarked;
