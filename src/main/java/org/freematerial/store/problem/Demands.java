package org.freematerial.store.problem;

import java.util.List;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.MemoryModel;
import org.freematerial.store.problem.Keys.Constraints;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;

/** What a problem's limits and modes ask of the memory, from its keys alone, so that no mesh need be built. */
record Demands(Block file) {
    /** Newton's method takes far fewer iterations, so its heap is asked for up to this, also where it has a rival. */
    private static final long WORTH_A_FACTOR = 4L << 30;

    MemoryModel addTo(MemoryModel plain, boolean optimizes) {
        if (!optimizes) {
            int cases = Math.max(1, file.find(Keys.LOAD_CASES).map(List::size).orElse(0));
            int modes = file.find(Keys.MODES)
                    .map(wanted -> cases * wanted.find(Keys.Modes.BUCKLING).orElse(0)
                            + wanted.find(Keys.Modes.VIBRATION).orElse(0))
                    .orElse(0);
            return plain.with(new MemoryModel.Limits(false, 0, modes, MemoryModel.Limits.NO_FACTOR));
        }
        int inequalities = (has(Constraints.BUCKLING) ? plain.cases() : 0) + (has(Constraints.VIBRATION) ? 1 : 0);
        MemoryModel.Limits lean = new MemoryModel.Limits(hasAdjoints(), inequalities, 0, MemoryModel.Limits.NO_FACTOR);
        MemoryModel newton = plain.with(lean.with(plain.compactFactor()));
        DesignModel model = file.block(Keys.DESIGN).get(Keys.Design.MODEL);
        SolverKeys.Name named = file.find(Keys.SOLVER)
                .flatMap(solver -> solver.find(SolverKeys.METHOD))
                .orElse(SolverKeys.Name.AUTO);
        if (model.isDiscrete() || named == SolverKeys.Name.SEQUENTIAL_CONVEX || (!hasAdjoints() && inequalities == 0)) {
            return plain.with(lean);
        }
        boolean forced =
                named != SolverKeys.Name.AUTO || isRelaxed() || (inequalities > 0 && !model.scalesBaseTensor());
        return forced || newton.localBytes() <= WORTH_A_FACTOR ? newton : plain.with(lean);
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

    private boolean isRelaxed() {
        return file.find(Keys.CONSTRAINTS)
                .flatMap(all -> all.find(Constraints.STRESS))
                .filter(stress -> stress.has(Keys.Stress.RELAXATION))
                .isPresent();
    }
}
