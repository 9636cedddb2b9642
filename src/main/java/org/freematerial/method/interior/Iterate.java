package org.freematerial.method.interior;

import org.freematerial.design.cell.Cell;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.design.cell.Cones;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.problem.Variant;

/**
 * A shard: the design and the duals of one patch.
 *
 * @param states that of the {@link Cones} of each cell
 */
record Iterate(Patch patch, Rules rules, double[] states) implements MaterialShard {
    /** What all cells share. */
    record Rules(CellBounds bounds, Variant.Direction direction, boolean condensed) {
        Cell newCell(Blocks blocks) {
            return new Cell(blocks, bounds, direction);
        }
    }

    /** Asks for a uniform, isotropic design, with duals that are feasible for it. */
    record Start(Rules rules, double amount, Point point, double mu) {}

    static Iterate start(FilledPatch uniform, Start start) {
        Patch patch = uniform.patch();
        Cell cell = start.rules.newCell(patch.kinematics().blocks());
        Iterate iterate = new Iterate(
                patch, start.rules, new double[patch.cells() * cell.cones().stateSize()]);
        Sweep sweep = new Sweep(iterate, start.point);
        for (int element = 0; element < patch.size(); element++) {
            sweep.selectStrains(element);
            sweep.currentMoments();
            double price = start.point.price() * patch.volumes()[element];
            for (int layer = 0; layer < sweep.layers; layer++) {
                cell.start(
                        start.amount,
                        sweep.moments,
                        layer * sweep.entries,
                        price,
                        start.mu,
                        iterate.states,
                        sweep.stateAt(layer));
            }
        }
        return iterate;
    }

    Cell newCell() {
        return rules.newCell(patch.kinematics().blocks());
    }

    double complementarity() {
        Cones cones = newCell().cones();
        double sum = 0;
        for (int at = 0; at < states.length; at += cones.stateSize()) {
            sum += cones.complementarity(states, at);
        }
        return sum;
    }

    @Override
    public FilledPatch filled() {
        return filled(1);
    }

    /** The material, times a factor. */
    FilledPatch filled(double factor) {
        Cell cell = newCell();
        int entries = patch.kinematics().blocks().entries();
        double[] cells = new double[patch.cells() * entries];
        for (int i = 0; i < patch.cells(); i++) {
            cell.material(states, i * cell.cones().stateSize(), cells, i * entries);
        }
        for (int i = 0; i < cells.length; i++) {
            cells[i] *= factor;
        }
        return new FilledPatch(patch, cells);
    }
}
