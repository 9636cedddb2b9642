package org.freematerial.response;

import java.util.Arrays;
import java.util.Objects;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.ConsistentMass;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.GeometricStiffness;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Products;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of the {@link Duals Lagrangian} in one element at a time. By a cell's material, with equilibrium kept,
 * it is price volume I - S, for the <i>moment</i>
 *
 * <pre>
 * S = sum over the cases of (weight e + B z - tau) e' + sum over the modes of (B x)(B x)' - factor x'Mx I
 * </pre>
 *
 * where e = B u, and tau is the derivative by the samples of stress X e.
 */
public final class Sensitivity {
    public final LoadedElement element;

    /** The factor weight e + B z - tau of each load case, once the moments are found. */
    public final double[][] partners;

    private static final double[] ONE = {1};

    private final Duals duals;
    private final double[] multipliers;
    private final ElementView view;
    private final Blocks blocks;
    private final @Nullable GeometricStiffness geometric;
    private final @Nullable ConsistentMass mass;

    // The derivatives by X e, which is tau, and by e itself.
    private final double[][] byStress;
    private final double[][] byStrain;

    private final double[] gradient;
    private final double[] local;
    private final double[] inertia;
    private final double[] work;
    private final double[] part;
    private final double[] moments;

    /** The multipliers are those of the patch's stress constraints, or none. */
    public Sensitivity(FilledPatch filled, double[] multipliers, Duals duals) {
        this.duals = duals;
        this.multipliers = multipliers;
        element = new LoadedElement(filled, duals.deformation());
        view = element.view;
        Patch patch = filled.patch();
        blocks = patch.kinematics().blocks();
        geometric =
                duals.modes().stream().anyMatch(mode -> mode.loadCase() >= 0) ? new GeometricStiffness(patch) : null;
        mass = duals.modes().stream().anyMatch(mode -> mode.loadCase() < 0) ? new ConsistentMass(patch) : null;
        work = view.newStrains();
        byStress = new double[element.strains.length][work.length];
        byStrain = new double[byStress.length][work.length];
        partners = new double[byStress.length][work.length];
        gradient = element.points.newStresses();
        local = view.newRows(1);
        inertia = view.newRows(1);
        part = view.newCells();
        moments = view.newCells();
    }

    public GeometricStiffness geometric() {
        return Objects.requireNonNull(geometric);
    }

    public ConsistentMass mass() {
        return Objects.requireNonNull(mass);
    }

    public void select(int index) {
        element.select(index);
        if (mass != null) {
            mass.select(index);
        }
        if (geometric != null) {
            geometric.select(index);
        }
        for (int loadCase = 0; loadCase < byStress.length; loadCase++) {
            Arrays.fill(byStress[loadCase], 0);
            Arrays.fill(byStrain[loadCase], 0);
            for (int layer = 0; multipliers.length > 0 && layer < element.layers; layer++) {
                int first = element.first(layer, loadCase);
                if (Products.dot(element.meter.count(), multipliers, first, multipliers, first) > 0) {
                    element.measure(layer, loadCase);
                    element.meter.gradient(multipliers, first, gradient, 0);
                    element.points.addTransposed(
                            layer, gradient, (element.rule.ofMaterial() ? byStress : byStrain)[loadCase]);
                }
            }
        }
        for (Duals.Mode mode : duals.modes()) {
            if (mode.loadCase() >= 0) {
                view.gather(mode.shape(), local);
                geometric().addBySamples(element.points, -mode.factor(), local, local, byStress[mode.loadCase()]);
            }
        }
    }

    /** Adds the element's part of the adjoint's load to a vector of the patch. */
    public void addLoad(int loadCase, double[] forces) {
        System.arraycopy(byStrain[loadCase], 0, work, 0, work.length);
        view.addStress(element.material, byStress[loadCase], work);
        view.moveToForces(work, forces);
    }

    /** The adjoints' loads on a patch, for each load case. */
    public static double[][] loads(FilledPatch filled, double[] multipliers, Duals duals) {
        Sensitivity sensitivity = new Sensitivity(filled, multipliers, duals);
        double[][] forces = new double[duals.weights().length][filled.patch().newVector(1).length];
        for (int index = 0; index < filled.patch().size(); index++) {
            sensitivity.select(index);
            for (int loadCase = 0; loadCase < forces.length; loadCase++) {
                sensitivity.addLoad(loadCase, forces[loadCase]);
            }
        }
        return forces;
    }

    /** S for each layer. The next call overwrites it. */
    public double[] moments() {
        Arrays.fill(moments, 0);
        for (int loadCase = 0; loadCase < partners.length; loadCase++) {
            double[] partner = partners[loadCase];
            double[] strain = element.strains[loadCase];
            Arrays.fill(partner, 0);
            if (duals.adjoints().length > 0 && duals.adjoints()[loadCase].length > 0) {
                view.strains(duals.adjoints()[loadCase], partner);
            }
            for (int i = 0; i < partner.length; i++) {
                partner[i] += duals.weights()[loadCase] * strain[i] - byStress[loadCase][i];
            }
            addMoments(partner, strain);
        }
        double kinetic = 0;
        for (Duals.Mode mode : duals.modes()) {
            view.strains(mode.shape(), work);
            addMoments(work, work);
            if (mode.loadCase() < 0) {
                view.gather(mode.shape(), local);
                kinetic += mode.factor() * mass().multiply(local, inertia);
            }
        }
        for (int at = 0; at < moments.length; at += blocks.entries()) {
            blocks.svec(moments, at, part, 0);
            blocks.smat(part, 0, moments, at);
            blocks.addIdentity(-kinetic, moments, at);
        }
        return moments;
    }

    private void addMoments(double[] x, double[] y) {
        view.moments(ONE, x, y, part);
        for (int i = 0; i < moments.length; i++) {
            moments[i] += part[i];
        }
    }

    /** S for every cell of a patch. */
    public static double[] moments(FilledPatch filled, double[] multipliers, Duals duals) {
        Sensitivity sensitivity = new Sensitivity(filled, multipliers, duals);
        double[] all = new double[filled.cells().length];
        int length = sensitivity.moments.length;
        for (int index = 0; index < filled.patch().size(); index++) {
            sensitivity.select(index);
            System.arraycopy(sensitivity.moments(), 0, all, index * length, length);
        }
        return all;
    }
}
