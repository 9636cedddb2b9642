package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.small.Products;

/**
 * The rigid motions R that the supports of a load case leave, made orthonormal in the mass M. A load f accelerates the
 * structure by R R' f, and f - M R R' f is in balance. Any statically determinate support then carries nothing.
 */
final class InertiaRelief {
    /** A part of a sum that is below this share of its terms is rounding; coordinates often have only seven digits. */
    private static final double NOISE = 1e-6;

    /** A rotation is held only where no translation will do, since shells hardly resist that about their normal. */
    private static final double ROTATION_WEIGHT = 1e-3;

    private final LoadCase loadCase;
    private final Unknowns unknowns;

    /** R, each in the terms of {@link Unknowns#rigidMotions}. */
    private final List<double[]> parameters = new ArrayList<>();

    /** R and M R, as nodal vectors. */
    private final List<double[]> motions = new ArrayList<>();

    private final List<double[]> inertias = new ArrayList<>();

    /** The unknowns that were chosen to be held. */
    private final BitSet chosen = new BitSet();

    /**
     * Finds the motions.
     *
     * @param constraints functions of the unknowns that they must leave at zero
     * @param inertia M times a rigid motion, given as the translation of the model's centre and the rotation
     */
    InertiaRelief(
            LoadCase loadCase, Unknowns unknowns, Stream<Form> constraints, Function<double[], double[]> inertia) {
        this.loadCase = loadCase;
        this.unknowns = unknowns;
        Elimination rigid = new Elimination(6, parameter -> 1);
        constraints.forEach(form -> rigid.impose(inRigidMotions(form)));
        rigid.finish();
        double mass = translationalMass(inertia);
        for (int free : unknowns.rigidMotionsKept()) {
            if (!rigid.isDependent(free)) {
                double[] unit = new double[6];
                unit[free] = 1;
                double[] motion = IntStream.range(0, 6)
                        .mapToDouble(k -> rigid.expression(k).of(unit))
                        .toArray();
                add(motion, inertia, mass);
            }
        }
    }

    private double translationalMass(Function<double[], double[]> inertia) {
        double[] alongX = {1, 0, 0, 0, 0, 0};
        double mass = dot(nodal(alongX), inertia.apply(alongX));
        if (!(mass > 0)) {
            throw new InputException(
                    loadCase.origin(),
                    "load case '" + loadCase.name() + "' has inertia relief, but the structure has no mass",
                    "Give its material a mass density, or support it instead");
        }
        return mass;
    }

    private double[] rigidMotions(int unknown) {
        return unknowns.rigidMotions(unknown, unknowns.centre, unknowns.length);
    }

    private Form inRigidMotions(Form form) {
        double[] sum = new double[6];
        double scale = 0;
        for (int k = 0; k < form.size(); k++) {
            Products.add(6, form.coefficient(k), rigidMotions(form.unknown(k)), 0, sum, 0);
            scale = Math.max(scale, Math.abs(form.coefficient(k)) * unknowns.unit(form.unknown(k)));
        }
        Form result = new Form();
        for (int k = 0; k < 6; k++) {
            result.add(k, Math.abs(sum[k]) > NOISE * scale ? sum[k] : 0);
        }
        return result;
    }

    private double[] nodal(double[] motion) {
        double[] nodal = new double[unknowns.size()];
        for (int unknown = 0; unknown < nodal.length; unknown++) {
            unknowns.inGlobalAxes(unknown).addTo(dot(rigidMotions(unknown), motion), nodal);
        }
        return nodal;
    }

    /** By Gram and Schmidt. A motion that moves no mass, such as the spin of a line of rods, is left out. */
    private void add(double[] motion, Function<double[], double[]> inertia, double mass) {
        double[] given = nodal(motion);
        for (int k = 0; k < motions.size(); k++) {
            Products.add(6, -dot(given, inertias.get(k)), parameters.get(k), 0, motion, 0);
        }
        double[] nodal = nodal(motion);
        double[] forces = inertia.apply(IntStream.range(0, 6)
                .mapToDouble(k -> motion[k] / (k < 3 ? 1 : unknowns.length))
                .toArray());
        double squared = dot(nodal, forces);
        if (squared > NOISE * NOISE * mass) {
            for (double[] vector : List.of(motion, nodal, forces)) {
                Arrays.setAll(vector, k -> vector[k] / Math.sqrt(squared));
            }
            parameters.add(motion);
            motions.add(nodal);
            inertias.add(forces);
        }
    }

    boolean isEmpty() {
        return motions.isEmpty();
    }

    /** Whether displacements are measured from the mean axes, and not from the held dofs. */
    boolean hasMeanAxes() {
        return loadCase.relief().orElseThrow().reference().isEmpty();
    }

    /** The {@link Holds#keys} of a determinate support: the reference, or else those of some unknowns that stop the motions best. */
    BitSet holds(int[] candidates) {
        if (!hasMeanAxes()) {
            BitSet given = new Holds(unknowns, loadCase.relief().orElseThrow().reference()).keys();
            if (given.cardinality() != motions.size()) {
                throw new InputException(
                        loadCase.relief().orElseThrow().reference().get(0).origin(),
                        "the reference of the inertia relief has " + given.cardinality()
                                + " dofs, but the supports leave " + motions.size() + " rigid motions",
                        "Name as many dofs as there are motions; the nodes of solids have no rotations");
            }
            return given;
        }
        double[][] rows = Arrays.stream(candidates).mapToObj(this::seenBy).toArray(double[][]::new);
        for (int step = 0; step < motions.size() && rows.length > 0; step++) {
            int best = 0;
            for (int k = 1; k < rows.length; k++) {
                // The margin keeps rounding, and so the units, from choosing between equals.
                best = dot(rows[k], rows[k]) > (1 + NOISE) * dot(rows[best], rows[best]) ? k : best;
            }
            chosen.set(candidates[best]);
            double[] pivot = rows[best].clone();
            for (double[] row : rows) {
                Products.add(row.length, -dot(row, pivot) / dot(pivot, pivot), pivot, 0, row, 0);
            }
        }
        return chosen;
    }

    private double[] seenBy(int unknown) {
        double weight = unknowns.dof(unknown) < 3 ? 1 : ROTATION_WEIGHT * unknowns.length;
        double[] all = rigidMotions(unknown);
        return parameters.stream()
                .mapToDouble(motion -> weight * dot(all, motion) / Math.sqrt(dot(motion, motion)))
                .toArray();
    }

    /** Takes M R R' f from a nodal load. */
    void balance(double[] load) {
        remove(inertias, motions, load);
    }

    /** Takes R R' M u from a nodal field. */
    void centre(double[] field) {
        remove(motions, inertias, field);
    }

    /** Undoes {@link #centre}: takes from a nodal field the rigid motion that it has at the held unknowns. */
    void anchor(double[] field) {
        List<Form> held = chosen.stream().mapToObj(unknowns::inGlobalAxes).toList();
        int n = held.size();
        double[] seen = new double[n * n];
        Arrays.setAll(seen, k -> held.get(k / n).of(motions.get(k % n)));
        double[] amounts = new double[n];
        Products.ab(
                n,
                1,
                n,
                Dense.inverse(seen),
                0,
                held.stream().mapToDouble(form -> form.of(field)).toArray(),
                0,
                amounts,
                0);
        for (int k = 0; k < n; k++) {
            Products.add(field.length, -amounts[k], motions.get(k), 0, field, 0);
        }
    }

    private static void remove(List<double[]> directions, List<double[]> measures, double[] vector) {
        for (int k = 0; k < directions.size(); k++) {
            Products.add(vector.length, -dot(measures.get(k), vector), directions.get(k), 0, vector, 0);
        }
    }

    private static double dot(double[] x, double[] y) {
        return Products.dot(x.length, x, 0, y, 0);
    }

    /** R R' f, as the translation of the model's centre and the rotation. */
    double[] acceleration(double[] load) {
        double[] sum = new double[6];
        for (int k = 0; k < motions.size(); k++) {
            Products.add(6, dot(motions.get(k), load), parameters.get(k), 0, sum, 0);
        }
        Arrays.setAll(sum, k -> sum[k] / (k < 3 ? 1 : unknowns.length));
        return sum;
    }
}
