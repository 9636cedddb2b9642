/** Reads the decks of Nastran and its relatives. Internal. */
@NullMarked
package org.freematerial.deck.nastran;

import org.jspecify.annotations.NullMarked;
