/** Reads meshes and decks into a model, with a subpackage for each format. Internal. */
@NullMarked
package org.freematerial.deck;

import org.jspecify.annotations.NullMarked;
