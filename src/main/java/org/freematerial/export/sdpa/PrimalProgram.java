package org.freematerial.export.sdpa;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.design.Domain;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.ConsistentMass;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.small.Symmetric;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.problem.Stability;

/**
 * A problem with a vibration limit, in the design itself. A compliance is at most t where [t, f'; f, A] is semidefinite,
 * and the limit is A - lambda M &gt;= 0. These are matrices of the mesh's size, which the dual could not avoid either.
 * Every variable is written over its {@link Scales scale}.
 */
final class PrimalProgram {
    private final Problem problem;
    private final Domain domain;
    private final Structure structure;
    private final Scales scales;
    private final SdpaFile file;
    private final Stability limits;

    /** The row of each free unknown, or -1. */
    private final int[] rows;

    private final int[] complianceBlocks;
    private final int vibrationBlock;
    private final int budgetBlock;

    /** One over a typical entry of the stiffness. */
    private final double flexibility;

    private PrimalProgram(Problem problem, Domain domain, Scales scales, SdpaFile file) {
        this.problem = problem;
        this.domain = domain;
        this.scales = scales;
        this.file = file;
        structure = problem.structure();
        limits = problem.stability().orElseThrow();
        boolean[] fixed = structure.layout(1).fixed();
        rows = new int[fixed.length];
        for (int unknown = 0, row = 0; unknown < rows.length; unknown++) {
            rows[unknown] = fixed[unknown] ? -1 : row++;
        }
        boolean unlimited = problem.goal() instanceof Goal.MinVolume lightest
                && lightest.caseLimits().length == 0
                && Double.isInfinite(lightest.complianceLimit());
        complianceBlocks = IntStream.range(0, unlimited ? 0 : structure.cases())
                .map(loadCase -> file.block(structure.freeDofs() + 1))
                .toArray();
        vibrationBlock = file.block(structure.freeDofs());
        budgetBlock = problem.goal() instanceof Goal.MinCompliance ? file.block(1) : -1;
        flexibility = 1
                / Arrays.stream(FilledPatch.isotropic(domain.patches().get(0), scales.amount())
                                .stiffness())
                        .max()
                        .orElseThrow();
    }

    static void write(Problem problem, Domain domain, Scales scales, BlockMatrix constantMass, SdpaFile file) {
        PrimalProgram program = new PrimalProgram(problem, domain, scales, file);
        program.addGoal();
        program.addConstantParts(constantMass);
        domain.patches().forEach(program::addCells);
    }

    private void addGoal() {
        Goal goal = problem.goal();
        boolean stiffest = goal instanceof Goal.MinCompliance;
        int level = stiffest ? file.variable(scales.compliance()) : SdpaFile.ONE;
        double most = goal instanceof Goal.MinVolume lightest ? lightest.complianceLimit() / scales.compliance() : 1;
        double[] caseLimits = goal instanceof Goal.MinVolume lightest ? lightest.caseLimits() : new double[0];
        boolean separate = goal.worstCase() || caseLimits.length > 0;
        int limit = -1;
        for (int loadCase = 0; loadCase < complianceBlocks.length; loadCase++) {
            if (loadCase == 0 || separate) {
                limit = file.block(1);
                file.add(level, limit, 0, 0, caseLimits.length > 0 ? caseLimits[loadCase] / scales.compliance() : most);
            }
            int compliance = file.nonnegative(0);
            file.add(compliance, limit, 0, 0, separate ? -1 : -domain.weights()[loadCase]);
            file.add(compliance, complianceBlocks[loadCase], structure.freeDofs(), structure.freeDofs(), 1);
            double[] load = domain.vectors().extract(domain.loads(), loadCase);
            for (int unknown = 0; unknown < rows.length; unknown++) {
                if (rows[unknown] >= 0) {
                    file.add(
                            SdpaFile.ONE,
                            complianceBlocks[loadCase],
                            rows[unknown],
                            structure.freeDofs(),
                            load[unknown] * Math.sqrt(flexibility / scales.compliance()));
                }
            }
        }
        if (complianceBlocks.length == 0) {
            // The file's block of bounds must not be empty.
            file.limitSum();
        }
        if (goal instanceof Goal.MinCompliance budget) {
            file.add(SdpaFile.ONE, budgetBlock, 0, 0, budget.volumeFraction());
        }
    }

    private void addConstantParts(BlockMatrix nodalMass) {
        BlockMatrix nodal = BlockMatrix.zero(structure.nodalPattern(), structure.components());
        domain.constant().forEach(part -> part.addTo(nodal));
        BlockMatrix stiffness = structure.reduce(nodal);
        BlockMatrix mass = structure.reduce(nodalMass.copy());
        int size = stiffness.blockSize();
        for (int row = 0; row < stiffness.pattern().rows(); row++) {
            for (int at = stiffness.pattern().rowStart()[row] * size * size;
                    at < stiffness.pattern().rowStart()[row + 1] * size * size;
                    at++) {
                int lower = row * size + at / size % size;
                int upper = stiffness.pattern().columns()[at / (size * size)] * size + at % size;
                if (upper <= lower) {
                    add(SdpaFile.ONE, upper, lower, stiffness.values()[at], mass.values()[at]);
                }
            }
        }
    }

    private void add(int variable, int first, int second, double stiffness, double mass) {
        int row = Math.min(rows[first], rows[second]);
        int column = Math.max(rows[first], rows[second]);
        if (row >= 0) {
            for (int block : complianceBlocks) {
                file.add(variable, block, row, column, flexibility * stiffness);
            }
            file.add(
                    variable,
                    vibrationBlock,
                    row,
                    column,
                    flexibility * (stiffness - limits.vibrationEigenvalue() * mass));
        }
    }

    private void addCells(Patch patch) {
        ElementStrains strains = new ElementStrains(structure, patch);
        ConsistentMass masses = new ConsistentMass(patch);
        DesignSpace space = problem.design();
        for (int element = 0; element < patch.size(); element++) {
            masses.select(element);
            Strains mass = massRoots(masses, patch.elements()[element]);
            List<Strains> blocks = strains.of(element);
            int[] bounds = {};
            for (int block = 0; block < blocks.size(); block++) {
                if (block % domain.blocks().count() == 0) {
                    int order = space.boundsOnEigenvalues() ? blocks.get(block).order() : 1;
                    bounds = new int[] {file.block(order), file.block(order)};
                    for (int i = 0; i < order; i++) {
                        file.add(SdpaFile.ONE, bounds[0], i, i, -space.min() / scales.amount());
                        file.add(SdpaFile.ONE, bounds[1], i, i, space.max() / scales.amount());
                    }
                }
                addBlock(
                        blocks.get(block).compact(structure),
                        mass,
                        bounds,
                        patch.volumes()[element] * scales.amount() / (space.max() * domain.cellVolume()));
            }
        }
    }

    /** The fraction is that of the volume for a unit of the block's trace. */
    private void addBlock(Strains strains, Strains mass, int[] bounds, double fraction) {
        int order = strains.order();
        int cone = file.block(order);
        boolean whole = problem.design().boundsOnEigenvalues();
        for (int i = 0; i < order; i++) {
            for (int j = i; j < order; j++) {
                int variable = file.variable(i == j && budgetBlock < 0 ? fraction : 0);
                file.add(variable, cone, i, j, 1);
                if (whole || i == j) {
                    file.add(variable, bounds[0], whole ? i : 0, whole ? j : 0, 1);
                    file.add(variable, bounds[1], whole ? i : 0, whole ? j : 0, -1);
                }
                if (i == j && budgetBlock >= 0) {
                    file.add(variable, budgetBlock, 0, 0, -fraction);
                }
                Map<List<Integer>, double[]> entries = new LinkedHashMap<>();
                addProducts(strains, i, j, scales.amount(), 0, entries);
                addProducts(mass, 0, 0, i == j ? scales.amount() * limits.massDensity() : 0, 1, entries);
                entries.forEach((place, pair) -> add(variable, place.get(0), place.get(1), pair[0], pair[1]));
            }
        }
    }

    /** Adds the matrix of the entry (i, j) of a block to one of the two numbers that each place has. */
    private static void addProducts(
            Strains strains, int i, int j, double factor, int slot, Map<List<Integer>, double[]> entries) {
        int[] unknowns = strains.unknowns();
        int order = strains.order();
        for (int k = 0; k < unknowns.length; k++) {
            for (int m = 0; m <= k; m++) {
                double[] pair = entries.computeIfAbsent(
                        List.of(Math.min(unknowns[k], unknowns[m]), Math.max(unknowns[k], unknowns[m])),
                        place -> new double[2]);
                for (double[] sample : strains.samples()) {
                    pair[slot] += factor
                            * (sample[k * order + i] * sample[m * order + j]
                                    + (i == j ? 0 : sample[k * order + j] * sample[m * order + i]));
                }
            }
        }
    }

    private Strains massRoots(ConsistentMass masses, int element) {
        int[] unknowns = ElementStrains.unknowns(structure, element);
        int n = unknowns.length;
        double[] matrix = new double[n * n];
        double[] column = new double[n];
        for (int k = 0; k < n; k++) {
            double[] unit = new double[n];
            unit[k] = 1;
            masses.multiply(unit, column);
            System.arraycopy(column, 0, matrix, k * n, n);
        }
        new Symmetric(n).apply(value -> Math.sqrt(Math.max(0, value)), matrix, 0, matrix, 0);
        return new Strains(
                        unknowns,
                        1,
                        IntStream.range(0, n)
                                .mapToObj(k -> Arrays.copyOfRange(matrix, k * n, (k + 1) * n))
                                .toList())
                .compact(structure);
    }
}
