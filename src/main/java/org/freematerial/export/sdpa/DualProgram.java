package org.freematerial.export.sdpa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.freematerial.design.Domain;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Members;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;

/**
 * The Lagrangian dual of a convex problem. With m_l the multiplier of load case l and z_l = m_l u_l, it maximizes
 *
 * <pre>
 *   sum w_l 2 f_l' z_l - sum (max tr U_i - min tr L_i) - sum t_j - (a V  or  limit sum m_l)
 * </pre>
 *
 * such that a v_i I + U_i - L_i is no less than the sum of w_l (B z_l)(B z_l)' / m_l for each block of each design cell,
 * and t_j is no less than the sum of w_l z_l' K_j z_l / m_l for each constant stiffness. By Schur's complement each is one
 * small linear matrix inequality. For least compliance the m_l are 1, or add up to 1 in the worst case, and a is a
 * variable; for least volume a is fixed, and the m_l are variables. Every variable is written over its {@link Scales scale}.
 */
final class DualProgram {
    /** In place of the variable of an unknown that a load case holds. */
    private static final int HELD = -1;

    private final Domain domain;
    private final Structure structure;
    private final DesignSpace space;
    private final Goal goal;
    private final Scales scales;
    private final SdpaFile file;
    private final double[] weights;
    /** The load cases that count. */
    private final int[] cases;
    /** The scale of a: the energy of a unit of volume and amount. */
    private final double rate;
    /** The scale of the multipliers, and so of every cost. */
    private final double price;

    /** For each load case, the variable of each free unknown. */
    private final int[][] displacements;
    /** For each load case, the variable m_l. */
    private final int[] multipliers;
    /** The variable a. */
    private final int budget;

    private DualProgram(Problem problem, Domain domain, Scales scales, SdpaFile file) {
        this.domain = domain;
        this.structure = problem.structure();
        this.space = problem.design();
        this.goal = problem.goal();
        this.scales = scales;
        this.file = file;
        double[] caseLimits = goal instanceof Goal.MinVolume lightest ? lightest.caseLimits() : new double[0];
        boolean separate = goal.worstCase() || caseLimits.length > 0;
        weights = Arrays.stream(domain.weights())
                .map(weight -> separate ? 1 : weight)
                .toArray();
        cases = IntStream.range(0, weights.length).filter(l -> weights[l] > 0).toArray();
        rate = scales.compliance() / (scales.amount() * domain.cellVolume());
        double fullVolume = space.max() * domain.cellVolume();
        price = goal instanceof Goal.MinVolume ? 1 / (rate * fullVolume) : 1;

        displacements = new int[weights.length][structure.rows() * structure.components()];
        for (int l : cases) {
            boolean[] fixed = structure.layoutOf(l).fixed();
            Arrays.fill(displacements[l], HELD);
            double[] load = domain.model().load(structure, l);
            for (int k = 0; k < fixed.length; k++) {
                if (!fixed[k]) {
                    displacements[l][k] = file.variable(-2 * price * weights[l] * scales.displacement() * load[k]);
                }
            }
        }
        multipliers = new int[weights.length];
        double limit = goal instanceof Goal.MinVolume lightest ? price * lightest.complianceLimit() : 0;
        if (separate) {
            Arrays.setAll(multipliers, l -> file.nonnegative(caseLimits.length > 0 ? price * caseLimits[l] : limit));
        } else {
            Arrays.fill(multipliers, goal instanceof Goal.MinVolume ? file.nonnegative(limit) : SdpaFile.ONE);
        }
        if (goal.worstCase() && goal instanceof Goal.MinCompliance) {
            file.limitSum(multipliers);
        }
        budget = goal instanceof Goal.MinCompliance stiffest
                ? file.nonnegative(rate * stiffest.volumeFraction() * fullVolume)
                : SdpaFile.ONE;
    }

    static void write(Problem problem, Domain domain, Scales scales, SdpaFile file) {
        DualProgram program = new DualProgram(problem, domain, scales, file);
        domain.patches().forEach(program::addCells);
        program.addConstantParts();
    }

    private void addCells(Patch patch) {
        ElementStrains strains = new ElementStrains(structure, patch);
        int perCell = domain.blocks().count();
        for (int e = 0; e < patch.size(); e++) {
            List<Strains> blocks = strains.of(e);
            for (int first = 0; first < blocks.size(); first += perCell) {
                addCell(blocks.subList(first, first + perCell), rate * patch.volumes()[e]);
            }
        }
    }

    /** U and L are matrices under bounds on the eigenvalues, and otherwise multiples of the identity. */
    private void addCell(List<Strains> blocks, double scale) {
        int bounded = space.boundsOnEigenvalues() ? blocks.get(0).order() : 1;
        int[][] upper = semidefinite(bounded, price * scale * space.max());
        int[][] lower = semidefinite(bounded, -price * scale * space.min());
        for (Strains strains : blocks) {
            int block = schurComplement(strains.compact(structure), scale);
            for (int i = 0; i < strains.order(); i++) {
                file.add(budget, block, i, i, 1);
                for (int j = i; j < (bounded == 1 ? i + 1 : bounded); j++) {
                    file.add(upper[i % bounded][j % bounded], block, i, j, 1);
                    file.add(lower[i % bounded][j % bounded], block, i, j, -1);
                }
            }
        }
    }

    /** The variables of the upper triangle of a positive semidefinite matrix, whose trace has a cost. */
    private int[][] semidefinite(int order, double cost) {
        if (order == 1) {
            return new int[][] {{file.nonnegative(cost)}};
        }
        int block = file.block(order);
        int[][] variables = new int[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = i; j < order; j++) {
                variables[i][j] = file.variable(i == j ? cost : 0);
                file.add(variables[i][j], block, i, j, 1);
            }
        }
        return variables;
    }

    private void addConstantParts() {
        for (FilledPatch filled : domain.passive()) {
            ElementStrains strains = new ElementStrains(structure, filled.patch());
            for (int e = 0; e < filled.patch().size(); e++) {
                addEnergy(strains.energy(e, filled));
            }
        }
        structure.springRoots().forEach(root -> addEnergy(Strains.of(root)));
        Members.roots(structure).forEach(root -> addEnergy(Strains.of(root)));
        Map<Integer, List<double[]>> drilling = new TreeMap<>();
        domain.model()
                .constantRoots(
                        space.passive(),
                        (root, element) -> drilling.computeIfAbsent(element, unused -> new ArrayList<>())
                                .add(Arrays.copyOf(
                                        root, structure.mesh().type(element).nodes() * structure.components())));
        drilling.forEach(
                (element, roots) -> addEnergy(new Strains(ElementStrains.unknowns(structure, element), 1, roots)));
    }

    private void addEnergy(Strains nodal) {
        Strains roots = nodal.compact(structure);
        if (!roots.samples().isEmpty()) {
            double scale = scales.compliance() / structure.mesh().elements();
            file.add(file.variable(price * scale), schurComplement(roots, scale), 0, 0, 1);
        }
    }

    /** A new block [[?, E], [E', m I]] whose corner, which the caller fills, bounds the sum of w e e' / m over a scale. */
    private int schurComplement(Strains strains, double scale) {
        int order = strains.order();
        int block = file.block(order + cases.length * strains.samples().size());
        int column = order;
        for (int l : cases) {
            double factor = scales.displacement() * Math.sqrt(weights[l] / scale);
            for (double[] sample : strains.samples()) {
                for (int k = 0; k < sample.length; k++) {
                    int variable = displacements[l][strains.unknowns()[k / order]];
                    if (variable != HELD) {
                        file.add(variable, block, k % order, column, factor * sample[k]);
                    }
                }
                file.add(multipliers[l], block, column, column, 1);
                column++;
            }
        }
        return block;
    }
}
