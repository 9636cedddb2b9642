package org.freematerial.problem;

/** What is free in an element, and what its amount of material is. */
public enum DesignModel {
    /** The whole elasticity tensor E. The amount is tr E. */
    FMO,
    /** A sheet's thickness t, with E = t E0 and the stress E0 e. The amount is t; in a shell, the thickness itself. */
    VTS,
    /** A density t, with E = t E0 and the stress t E0 e. The amount is t. */
    DENSITY,
    /** The tensors C and D of each layer of a shell. A layer's amount is its thickness times (tr C + tr D / 2). */
    LAMINATE,
    /** A density that is at its upper bound, solid, or at its lower one, void. Its relaxation is {@link #DENSITY}. */
    PART,
    /** Whole plies of one material at a few angles. The amount is the shell's thickness. */
    PLIES;

    /** Whether the design is a multiple of one tensor, E0. */
    public boolean scalesBaseTensor() {
        return this == VTS || this == DENSITY || this == PART;
    }

    /** Whether the design is discrete, so that a relaxation proves its bound. */
    public boolean isDiscrete() {
        return this == PART || this == PLIES;
    }
}
