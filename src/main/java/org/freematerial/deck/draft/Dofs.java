package org.freematerial.deck.draft;

import java.util.EnumSet;
import java.util.Set;
import org.freematerial.fem.Dof;

/** Sets of a node's dofs as bit masks, in which bit k is the dof k + 1 of a deck. */
public final class Dofs {
    public static final int TRANSLATIONS = 0b000111;
    public static final int ROTATIONS = 0b111000;
    public static final int ALL = TRANSLATIONS | ROTATIONS;

    private Dofs() {}

    /** From digits between 1 and 6, such as "1235". */
    public static int of(String digits) {
        return digits.chars().map(digit -> 1 << (digit - '1')).reduce(0, (a, b) -> a | b);
    }

    public static Set<Dof> toSet(int mask) {
        Set<Dof> dofs = EnumSet.allOf(Dof.class);
        dofs.removeIf(dof -> (mask >> dof.index() & 1) == 0);
        return dofs;
    }
}
