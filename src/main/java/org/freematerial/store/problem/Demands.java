package org.freematerial.store.problem;

import java.util.List;
import java.util.Optional;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.MemoryModel;
import org.freematerial.store.problem.Keys.Constraints;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;

/** What a problem's limits and modes ask of the memory, from its keys alone, so that no mesh need be built. */
record Demands(Block file) {
    MemoryModel addTo(MemoryModel plain, boolean optimizes) {
        if (!optimizes) {
            int cases = Math.max(1, file.find(Keys.LOAD_CASES).map(List::size).orElse(0));
            int modes = file.find(Keys.MODES)
                    .map(wanted -> cases * wanted.find(Keys.Modes.BUCKLING).orElse(0)
                            + wanted.find(Keys.Modes.VIBRATION).orElse(0))
                    .orElse(0);
            return plain.with(new MemoryModel.Limits(false, 0, modes, MemoryModel.Limits.NO_FACTOR));
        }
        return plain.with(new MemoryModel.Limits(
                hasAdjoints(),
                (has(Constraints.BUCKLING) ? plain.cases() : 0) + (has(Constraints.VIBRATION) ? 1 : 0),
                0,
                factors() ? plain.compactFactor() : MemoryModel.Limits.NO_FACTOR));
    }

    private boolean has(Key<?> limit) {
        return file.find(Keys.CONSTRAINTS)
                .flatMap(all -> all.find(limit))
                .filter(given -> !given.equals(List.of()))
                .isPresent();
    }

    private boolean hasAdjoints() {
        return has(Constraints.STRESS)
                || has(Constraints.STRAIN)
                || has(Constraints.DISPLACEMENT)
                || has(Constraints.BUCKLING);
    }

    /** Whether the limits can be met by no method but one that factors its Newton system. */
    boolean factors() {
        DesignModel model = file.block(Keys.DESIGN).get(Keys.Design.MODEL);
        Optional<SolverKeys.Name> named = file.find(Keys.SOLVER)
                .flatMap(solver -> solver.find(SolverKeys.METHOD))
                .filter(name -> name != SolverKeys.Name.AUTO && name != SolverKeys.Name.SEQUENTIAL_CONVEX);
        boolean relaxed = file.find(Keys.CONSTRAINTS)
                .flatMap(all -> all.find(Constraints.STRESS))
                .filter(stress -> stress.has(Keys.Stress.RELAXATION))
                .isPresent();
        return !model.isDiscrete()
                && (has(Constraints.BUCKLING)
                        || has(Constraints.VIBRATION)
                        || relaxed
                        || (hasAdjoints() && named.isPresent()));
    }
}
