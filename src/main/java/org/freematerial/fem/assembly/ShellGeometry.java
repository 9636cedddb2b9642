package org.freematerial.fem.assembly;

import java.util.Arrays;
import org.freematerial.fem.shell.Layup;
import org.freematerial.fem.shell.ShellKinematics;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.mesh.ElementType;

/**
 * The {@link ShellKinematics} and the layers of a batch of shell elements. A lane keeps them while its elements differ
 * only by a translation.
 */
final class ShellGeometry {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    /** Shapes are congruent when they differ by no more than this share of their size. */
    private static final double CONGRUENT = 1e-12;

    final int maxPoints;

    // As in ShellKinematics.
    final double[] inPlane;
    final double[] shear;
    final double[] rootWeights;

    /** For each layer, the 2 by 2 matrix from the strain and the curvature to the samples at its two heights. */
    final double[] sampling;

    /** From the engineering shear strain to a sample of t D / 2: the root of half the shear correction. */
    final double[] shearScale;

    final double[] thicknesses;
    int points;
    int unknowns;

    private final Patch patch;
    private final Kinematics.Laminate laminate;
    private final Lanes lanes;
    private final ShellKinematics kinematics = new ShellKinematics();
    private final double[] xyz;
    private final double[] placedXyz;

    /** The element whose shape each lane has. */
    private final int[] shapes;

    private int placed = -1;

    ShellGeometry(Patch patch, Kinematics.Laminate laminate, Lanes lanes) {
        this.patch = patch;
        this.laminate = laminate;
        this.lanes = lanes;
        maxPoints = Arrays.stream(patch.types())
                .distinct()
                .mapToInt(ShellKinematics::points)
                .max()
                .orElseThrow();
        xyz = new double[3 * patch.maxNodes()];
        placedXyz = new double[xyz.length];
        inPlane = lanes.create(2 * xyz.length * 6 * maxPoints);
        shear = lanes.create(2 * xyz.length * 2 * maxPoints);
        rootWeights = lanes.create(maxPoints);
        sampling = lanes.create(4 * laminate.layers());
        shearScale = lanes.create(1);
        thicknesses = lanes.create(laminate.layers());
        shapes = new int[lanes.width()];
        Arrays.fill(shapes, -1);
    }

    void select(int[] elements) {
        ElementType type = patch.types()[elements[0]];
        points = ShellKinematics.points(type);
        unknowns = 6 * type.nodes();
        for (int lane = 0; lane < shapes.length; lane++) {
            int element = elements[lane];
            Layup layup = laminate.layups().get(laminate.layupOf()[element]);
            patch.coordinatesOf(element, xyz);
            if (!isLikePlaced(element)) {
                placed = element;
                System.arraycopy(xyz, 0, placedXyz, 0, xyz.length);
                kinematics.place(
                        type, xyz, laminate.directors(), patch.elementStart()[element], layup.bendingOverShear());
            }
            if (shapes[lane] != placed) {
                shapes[lane] = placed;
                lanes.put(unknowns * 6 * points, kinematics.inPlane(), 0, inPlane, 0, lane);
                lanes.put(unknowns * 2 * points, kinematics.shear(), 0, shear, 0, lane);
                lanes.put(points, kinematics.rootWeights(), 0, rootWeights, 0, lane);
                putLayers(layup, lane);
            }
        }
    }

    private boolean isLikePlaced(int element) {
        if (placed < 0
                || patch.types()[placed] != patch.types()[element]
                || laminate.layupOf()[placed] != laminate.layupOf()[element]) {
            return false;
        }
        double[] directors = laminate.directors();
        int own = 3 * patch.elementStart()[element], other = 3 * patch.elementStart()[placed];
        double extent = 0, difference = 0, turn = 0;
        for (int i = 0; i < unknowns / 2; i++) {
            extent += Math.abs(xyz[i] - xyz[i % 3]);
            difference += Math.abs(xyz[i] - xyz[i % 3] - (placedXyz[i] - placedXyz[i % 3]));
            turn += Math.abs(directors[own + i] - directors[other + i]);
        }
        return difference <= CONGRUENT * extent && turn <= CONGRUENT;
    }

    private void putLayers(Layup layup, int lane) {
        int layers = laminate.layers();
        shearScale[lane] = Math.sqrt(layup.shearFactor() / 2);
        double lever = Math.sqrt(layup.bendingFactor());
        double middle = (layup.faces()[0] + layup.faces()[layers]) / 2;
        for (int layer = 0, width = lanes.width(); layer < layers; layer++) {
            double thickness = layup.thickness(layer);
            double centre = layup.faces()[layer] + thickness / 2 - middle;
            int at = 4 * layer * width + lane;
            thicknesses[layer * width + lane] = thickness;
            sampling[at] = ROOT_HALF;
            sampling[at + width] = ROOT_HALF * (middle + lever * (centre + laminate.lower() * thickness));
            sampling[at + 2 * width] = ROOT_HALF;
            sampling[at + 3 * width] = ROOT_HALF * (middle + lever * (centre + laminate.upper() * thickness));
        }
    }
}
