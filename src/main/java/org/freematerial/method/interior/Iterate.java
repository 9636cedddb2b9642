package org.freematerial.method.interior;

import org.freematerial.design.cell.Cell;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.design.cell.Cones;
import org.freematerial.fem.assembly.Batches;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.problem.Variant;

/**
 * A shard: the design and the duals of one patch.
 *
 * @param states that of the {@link Cones} of each cell, by {@linkplain Batches batch}, layer, entry and lane
 */
record Iterate(Patch patch, Rules rules, double[] states) implements MaterialShard {
    /** What all cells share. */
    record Rules(CellBounds bounds, Variant.Direction direction) {
        Cell newCell(Blocks blocks) {
            return new Cell(Lanes.fastest(), blocks, bounds, direction);
        }
    }

    /** Asks for a uniform, isotropic design, with duals that are feasible for it. */
    record Start(Rules rules, double amount, Point point, double mu) {}

    static Iterate start(FilledPatch uniform, Start start) {
        Patch patch = uniform.patch();
        ElementPass pass = new ElementPass(new Iterate(patch, start.rules, new double[0]), start.point);
        double[] states = pass.forCells(pass.cones.stateSize());
        for (int batch = 0; batch < pass.batches(); batch++) {
            pass.selectStrains(batch);
            pass.currentMoments();
            for (int layer = 0; layer < pass.layers; layer++) {
                pass.cells[layer].start(
                        start.amount,
                        pass.moments,
                        layer * pass.entries,
                        start.point.price(),
                        start.mu,
                        states,
                        pass.stateAt(layer));
            }
        }
        return new Iterate(patch, start.rules, states);
    }

    /** From states in the order of the elements, as checkpoints have them. */
    static Iterate ofElements(Patch patch, Rules rules, double[] states) {
        return new Iterate(patch, rules, new Batches(patch, Lanes.fastest()).inLanes(states));
    }

    double[] statesByElement() {
        return new Batches(patch, Lanes.fastest()).byElement(states);
    }

    Cell newCell() {
        return rules.newCell(patch.kinematics().blocks());
    }

    /** The sums over the cells. */
    record Totals(double volume, double complementarity) {}

    Totals totals() {
        ElementPass pass = new ElementPass(this, Point.NONE);
        double[] material = pass.view.newCells();
        double volume = 0, complementarity = 0;
        for (int batch = 0; batch < pass.batches(); batch++) {
            pass.measure(batch);
            pass.material(material);
            volume += pass.volume(material);
            for (int layer = 0; layer < pass.layers; layer++) {
                complementarity += pass.cones.complementarity(states, pass.stateAt(layer));
            }
        }
        return new Totals(volume, complementarity);
    }

    @Override
    public FilledPatch filled() {
        return filled(1);
    }

    /** The material, times a factor. */
    FilledPatch filled(double factor) {
        ElementPass pass = new ElementPass(this, Point.NONE);
        int length = pass.layers * pass.entries;
        double[] material = pass.view.newCells();
        double[] cells = new double[patch.size() * length];
        for (int batch = 0; batch < pass.batches(); batch++) {
            pass.measure(batch);
            pass.material(material);
            pass.lanes.combine(length, factor, material, 0, 0, material, 0, material, 0);
            pass.view.batches().store(batch, length, material, 0, cells);
        }
        return new FilledPatch(patch, cells);
    }
}
