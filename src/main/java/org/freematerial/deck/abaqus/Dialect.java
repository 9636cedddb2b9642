package org.freematerial.deck.abaqus;

/** The program whose rules an .inp deck follows where the two differ. */
public enum Dialect {
    ABAQUS,
    CALCULIX
}
