package org.freematerial.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.BlockMatrix;

/** The unknowns that are free in some load case, but held in others. */
final class CaseMasks {
    private final int components;

    /** For each case, ascending. Cases with the same supports share an array. */
    private final int[][] held;

    /**
     * Finds the free unknowns that each case's own dofs amount to.
     *
     * @param own for each case, the {@link Holds#keys} that not all cases have
     */
    CaseMasks(Model model, Unknowns unknowns, Elimination common, List<BitSet> own) {
        components = unknowns.components;
        held = new int[own.size()][];
        for (int loadCase = 0; loadCase < held.length; loadCase++) {
            int first = own.indexOf(own.get(loadCase));
            held[loadCase] = first < loadCase
                    ? held[first]
                    : find(model.loadCases().get(loadCase), unknowns, common, own.get(loadCase));
        }
    }

    private static int[] find(LoadCase loadCase, Unknowns unknowns, Elimination common, BitSet keys) {
        if (keys.isEmpty()) {
            return new int[0];
        }
        Elimination further = new Elimination(unknowns.size(), unknowns::unit);
        keys.stream().forEach(key -> further.impose(common.substituted(Holds.form(unknowns, key))));
        further.finish();
        int[] held =
                IntStream.range(0, unknowns.size()).filter(further::isDependent).toArray();
        for (int unknown : held) {
            if (further.expression(unknown).size() > 0) {
                throw new InputException(
                        loadCase.origin(),
                        "load case '" + loadCase.name()
                                + "' has a support of its own that holds a sum of dofs, among them "
                                + unknowns.describe(unknown)
                                + ", since it is on a node that depends on a link, or oblique to the node's axes",
                        "Support the link's independent node, in its own axes, or give every case that support");
            }
        }
        return held;
    }

    int[] held(int loadCase) {
        return held[loadCase];
    }

    boolean isEmpty() {
        return Arrays.stream(held).allMatch(unknowns -> unknowns.length == 0);
    }

    /** Whether they apply to a vector with so many load cases. */
    boolean apply(int cases) {
        return cases == held.length && !isEmpty();
    }

    /** Clears them in a free vector, if it has all the load cases, and returns it. */
    double[] applied(double[] free, int cases) {
        if (apply(cases)) {
            positions().forEach(at -> free[at] = 0);
        }
        return free;
    }

    /** The same for a free matrix. */
    BlockMatrix applied(BlockMatrix free) {
        return apply(free.blockSize() / components) ? free.hold(positions()) : free;
    }

    /** Their positions in a vector of all load cases. */
    IntStream positions() {
        return IntStream.range(0, held.length)
                .flatMap(loadCase -> Arrays.stream(held[loadCase])
                        .map(unknown ->
                                (unknown / components * held.length + loadCase) * components + unknown % components));
    }
}
