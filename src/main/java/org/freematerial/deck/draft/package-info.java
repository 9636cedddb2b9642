/** What every reader collects on the way from a file to a model. Internal. */
@NullMarked
package org.freematerial.deck.draft;

import org.jspecify.annotations.NullMarked;
