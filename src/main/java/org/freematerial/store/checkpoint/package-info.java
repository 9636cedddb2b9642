/** Checkpoints: a run's state in versioned, checksummed files, from which it resumes. Internal. */
@NullMarked
package org.freematerial.store.checkpoint;

import org.jspecify.annotations.NullMarked;
