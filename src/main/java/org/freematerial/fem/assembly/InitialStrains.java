package org.freematerial.fem.assembly;

import java.util.Arrays;
import org.freematerial.fem.ContinuumElement;
import org.freematerial.fem.shell.Layup;
import org.freematerial.fem.shell.ShellKinematics;
import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.ElementType;
import org.jspecify.annotations.Nullable;

/**
 * The strain e0 that an element would take without stress while its free unknowns rest: that of its temperature, less
 * that of the prescribed motion u0. Its elastic strain is B T u - e0. One object serves one thread.
 */
public final class InitialStrains {
    private final Patch patch;
    private final Prestrain prestrain;
    private final StrainOperator operator;
    private final @Nullable FormulatedOperator formulated;
    private final int components;
    private final int layers;
    private final Blocks blocks;
    private final double[] nodal;
    private final double[] work;
    private final double[] xyz;
    private final double[] temperatures = new double[ElementType.MAX_NODES];

    /** The operator must be turned to an element before this is asked about it. */
    public InitialStrains(Patch patch, StrainOperator operator) {
        this.patch = patch;
        this.operator = operator;
        prestrain = patch.prestrain();
        formulated = patch.strained() && patch.kinematics() instanceof Formulated named
                ? new FormulatedOperator(patch, named)
                : null;
        components = patch.kinematics().components();
        layers = patch.kinematics().layers();
        blocks = patch.kinematics().blocks();
        nodal = new double[patch.maxNodes() * components];
        work = new double[operator.capacity()];
        xyz = new double[3 * patch.maxNodes()];
    }

    /** Takes e0 from the strains of one load case, which are laid out as the operator gives them. */
    public void subtract(int element, int loadCase, double[] strain, int at) {
        if (!patch.strained()) {
            return;
        }
        int first = patch.elementStart()[element];
        int nodes = patch.types()[element].nodes();
        double[] motion = prestrain.motions()[loadCase];
        if (motion.length > 0) {
            for (int a = 0; a < nodes; a++) {
                System.arraycopy(
                        motion, patch.connectivity()[first + a] * components, nodal, a * components, components);
            }
            operator.strains(nodal, work, 0);
            Products.add(length(), 1, work, 0, strain, at);
        }
        if (prestrain.rises()[loadCase].length > 0 && prestrain.expansions()[element].length > 0) {
            if (components < 6) {
                subtractInContinuum(element, findTemperatures(element, loadCase), strain, at);
            } else if (patch.kinematics() instanceof Kinematics.Laminate laminate) {
                subtractInShell(
                        laminate,
                        element,
                        findTemperatures(element, loadCase),
                        prestrain.gradients()[loadCase][element],
                        strain,
                        at);
            } else {
                throw new IllegalStateException("these cells take no temperature");
            }
        }
    }

    /** The entries of the selected element's strains. */
    int length() {
        int length = 0;
        for (int block = 0; block < blocks.count(); block++) {
            length += layers * blocks.size(block) * operator.samples(block);
        }
        return length;
    }

    /** At each point; returns their number. A linear element that cannot bend takes the mean of its nodes. */
    private int findTemperatures(int element, int loadCase) {
        ElementType type = patch.types()[element];
        int points = components == 6
                ? ShellKinematics.points(type)
                : ContinuumElement.of(type).points();
        double[] rises = prestrain.rises()[loadCase];
        if (formulated != null) {
            formulated.select(element);
        }
        boolean varies = type.isQuadratic() || (formulated != null && formulated.bends());
        for (int point = 0; point < points; point++) {
            temperatures[point] = 0;
            for (int a = 0; a < type.nodes(); a++) {
                double share = !varies
                        ? 1.0 / type.nodes()
                        : components == 6
                                ? ShellKinematics.shape(type, point)[a]
                                : ContinuumElement.of(type).shape(point, a);
                temperatures[point] += share * rises[patch.elementStart()[element] + a];
            }
        }
        return points;
    }

    /** The motion of a degree is linear in position, so the operator gives its strain exactly, in its own layout. */
    private void subtractInContinuum(int element, int points, double[] strain, int at) {
        double[] expansion = prestrain.expansions()[element];
        patch.coordinatesOf(element, xyz);
        for (int k = 0; k < patch.types()[element].nodes() * components; k++) {
            int i = k % components;
            nodal[k] = 0;
            for (int j = 0; j < components; j++) {
                double entry = i == j ? expansion[i] : Math.sqrt(0.5) * expansion[components == 2 ? 2 : 6 - i - j];
                nodal[k] += entry * (xyz[3 * (k / components) + j] - xyz[j]);
            }
        }
        operator.strains(nodal, work, 0);
        for (int k = length() - 1; k >= 0; k--) {
            work[k] *= temperatures[k % points];
        }
        if (formulated != null) {
            formulated.relax(work);
        }
        Products.add(length(), -1, work, 0, strain, at);
    }

    /** A layer expands as the mean of the plies in it. */
    private void subtractInShell(
            Kinematics.Laminate laminate, int element, int points, double gradient, double[] strain, int at) {
        Layup layup = laminate.layups().get(laminate.layupOf()[element]);
        double[] plies = prestrain.expansions()[element];
        for (int layer = 0; layer < layers; layer++) {
            for (int row = 0; row < 6; row++) {
                double expansion = Math.sqrt(0.5) * layup.meanExpansion(layer, plies, row / 2);
                double across = gradient * layup.lever(layer, row % 2 == 0 ? laminate.lower() : laminate.upper());
                for (int point = 0; point < points; point++) {
                    strain[at + (8 * layer + row) * points + point] -=
                            expansion * operator.rootWeights()[point] * (temperatures[point] + across);
                }
            }
        }
    }

    /**
     * What the initial strains of a patch amount to, with its material X.
     *
     * @param forces for each load case, the sum of B' X e0 over the patch's nodes
     * @param energies the sum of e0' X e0
     */
    public record Effect(double[][] forces, double[] energies) {}

    public static Effect effect(FilledPatch filled, int cases) {
        Patch patch = filled.patch();
        ElementView view = new ElementView(patch, 1);
        InitialStrains initial = new InitialStrains(patch, view.operator());
        Effect effect = new Effect(new double[cases][patch.newVector(1).length], new double[cases]);
        double[] material = view.newCells();
        double[] strain = view.newStrains();
        double[] stress = view.newStrains();
        for (int element = 0; element < patch.size(); element++) {
            filled.select(view, element, material);
            for (int loadCase = 0; loadCase < cases; loadCase++) {
                Arrays.fill(strain, 0);
                initial.subtract(element, loadCase, strain, 0);
                Arrays.setAll(strain, k -> -strain[k]);
                view.addStress(material, strain, stress);
                effect.energies[loadCase] += Products.dot(strain.length, strain, 0, stress, 0);
                view.moveToForces(stress, effect.forces[loadCase]);
            }
        }
        return effect;
    }
}
