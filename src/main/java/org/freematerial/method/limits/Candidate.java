package org.freematerial.method.limits;

import java.util.Map;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.MaterialShard;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.method.Checkpoints;

/**
 * A shard of a method for problems with limits.
 *
 * @param ofCells what the method keeps for the cells
 * @param ofConstraints what it keeps for the stress constraints
 * @param multipliers of the stress constraints
 */
public record Candidate(FilledPatch filled, double[] ofCells, double[] ofConstraints, double[] multipliers)
        implements MaterialShard {
    @Override
    public Patch patch() {
        return filled.patch();
    }

    static boolean write(Candidate shard, Checkpoints.ShardWriter writer) {
        writer.write(
                shard.patch().index(),
                Map.of(
                        "material",
                        shard.filled.cells(),
                        "cells",
                        shard.ofCells,
                        "constraints",
                        shard.ofConstraints,
                        "multipliers",
                        shard.multipliers));
        return true;
    }

    static Candidate read(Patch patch, Checkpoints.ShardReader reader) {
        Map<String, double[]> state = reader.read(patch.index());
        return new Candidate(
                new FilledPatch(patch, Checkpoints.array(state, "material")),
                Checkpoints.array(state, "cells"),
                Checkpoints.array(state, "constraints"),
                Checkpoints.array(state, "multipliers"));
    }
}
