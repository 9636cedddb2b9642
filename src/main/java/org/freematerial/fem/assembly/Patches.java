package org.freematerial.fem.assembly;

import java.util.List;
import java.util.function.Function;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.Workers;
import org.freematerial.mesh.Partition;
import org.freematerial.solve.linear.LinearSolvers;

/** Cuts elements into patches. The cut depends on the model alone, so results do not depend on the machine. */
public final class Patches {
    /** The entries of element matrices in a patch: those of 8,192 hexahedra with one load case. */
    private static final double MOST_ENTRIES = 8192.0 * 24 * 24;

    /** Below this many entries, a task costs more than its work. */
    private static final double FEWEST_ENTRIES = MOST_ENTRIES / 64;

    /** Enough to keep a workstation's cores busy. */
    private static final int USUAL_COUNT = 8;

    private Patches() {}

    public static List<Patch> of(
            Structure structure, int[] elements, Function<int[], Kinematics> kinematics, Workers workers) {
        return of(structure, List.of(elements), kinematics, false, workers);
    }

    /**
     * The same for groups of elements that no patch mixes.
     *
     * @param coupled whether matrices couple the load cases however many these are, so that patches must be smaller
     */
    public static List<Patch> of(
            Structure structure,
            List<int[]> groups,
            Function<int[], Kinematics> kinematics,
            boolean coupled,
            Workers workers) {
        List<int[]> parts = groups.stream()
                .flatMap(group -> cut(structure, group, coupled).stream())
                .toList();
        Patch[] patches = new Patch[parts.size()];
        workers.forEach(
                patches.length,
                index -> patches[index] =
                        Patch.of(index, structure, parts.get(index), kinematics.apply(parts.get(index))));
        return List.of(patches);
    }

    private static List<int[]> cut(Structure structure, int[] elements, boolean coupled) {
        double entries = 0;
        for (int element : elements) {
            double dofs = (double) structure.mesh().type(element).nodes() * structure.components() * structure.cases();
            entries += dofs * dofs;
        }
        double held = coupled ? entries : entries * Math.min(1, (double) LinearSolvers.FEW_CASES / structure.cases());
        double wanted = Math.max(held / MOST_ENTRIES, Math.min(USUAL_COUNT, entries / FEWEST_ENTRIES));
        return Partition.of(structure.mesh(), elements, 2 * (int) Math.ceil(wanted / 2));
    }
}
