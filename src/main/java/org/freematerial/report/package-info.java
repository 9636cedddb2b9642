/** The pages and the picture that show a run or a sweep. Internal. */
@NullMarked
package org.freematerial.report;

import org.jspecify.annotations.NullMarked;
