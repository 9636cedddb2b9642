package org.freematerial.fem.shell;

import java.util.List;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;

/**
 * The strains of one shell element at a time, as linear functions of its nodes' displacements and rotations in global
 * axes. One object serves one thread.
 *
 * <p>A point at height z along the director v moves by u + z d, where a node's d is its rotation times its v. With
 * derivatives along the tangents t_a of the {@link ShellFrame frame}, its strains are e + z k in the surface, and g / 2
 * across it:
 *
 * <pre>
 * e_ab = sym(t_a . u_,b)
 * k_ab = sym(t_a . d_,b + v_,a . u_,b - (v_,a . t_c) e_cb)
 * g_a  = t_a . d + v . u_,a
 * </pre>
 *
 * All three vanish in a rigid motion, whatever the shape. The last term of k is that of Sanders and Koiter, by which a
 * uniform stretch bends nothing. The shear g, and e in quadratic elements, are then replaced by their {@link Tying}.
 */
public final class ShellKinematics {
    private static final double ROOT_TWO = Math.sqrt(2);

    // The rows of a point: (11, 22, 12) of e and of k, as tensor components, and then g.
    private static final int MEMBRANE = 0;
    private static final int BENDING = 3;
    private static final int SHEAR = 6;
    private static final int ROWS = 8;

    private final double[] xyz = new double[3 * Scheme.MAX_NODES];
    private final double[] directors = new double[3 * Scheme.MAX_NODES];

    /** The height of each node above the surface on which strains are taken. */
    private final double[] heights = new double[Scheme.MAX_NODES];

    private final ShellFrame frame = new ShellFrame();
    private final SurfacePoint[] surface = new SurfacePoint[Scheme.MAX_POINTS];
    private final StrainRows rows = new StrainRows(ROWS * Scheme.MAX_POINTS);
    private final StrainRows ties = new StrainRows(Scheme.MAX_TIES);
    private final StrainRows meanChange = new StrainRows(3);
    private final StrainRows tiedMembrane = new StrainRows(3 * Scheme.MAX_POINTS);
    private final double[] rootWeights = new double[Scheme.MAX_POINTS];
    private final double[] inPlane = new double[6 * Scheme.MAX_NODES * 6 * Scheme.MAX_POINTS];
    private final double[] shear = new double[6 * Scheme.MAX_NODES * 2 * Scheme.MAX_POINTS];

    private Scheme scheme = Scheme.of(ElementType.QUAD4);
    private int nodes;
    private int points;
    private double area;

    public ShellKinematics() {
        for (int p = 0; p < surface.length; p++) {
            surface[p] = new SurfacePoint();
        }
    }

    /** The quadrature points of a type of element. */
    public static int points(ElementType type) {
        return Scheme.of(type).points().size();
    }

    /** The function of each node at a quadrature point. Shared. */
    public static double[] shape(ElementType type, int point) {
        return Scheme.of(type).points().get(point).values();
    }

    /**
     * Turns to an element.
     *
     * @param allDirectors holds the {@link Directors} of its nodes, from vector number {@code first} on
     * @param bendingOverShear the section's ratio of these stiffnesses, a squared length; only 3-node triangles use it
     */
    public void place(
            ElementType type, double[] coordinates, double[] allDirectors, int first, double bendingOverShear) {
        scheme = Scheme.of(type);
        nodes = type.nodes();
        points = scheme.points().size();
        System.arraycopy(allDirectors, 3 * first, directors, 0, 3 * nodes);
        placeNodes(type, coordinates);
        rows.reset(ROWS * points, nodes);
        area = 0;
        for (int p = 0; p < points; p++) {
            surface[p].place(scheme.points().get(p), xyz, frame);
            double weight = scheme.weights()[p] * surface[p].jacobian;
            area += weight;
            rootWeights[p] = Math.sqrt(weight);
            addMembraneAndBending(p);
        }
        tieShear(type, bendingOverShear);
        if (scheme.membrane().isPresent()) {
            tieMembrane(scheme.membrane().get());
        }
        publish();
    }

    public double area() {
        return area;
    }

    /** The square root of the area of each point. */
    public double[] rootWeights() {
        return rootWeights;
    }

    /** The Mandel components of e and k times the root weights, as [unknown][component][e or k][point]. */
    public double[] inPlane() {
        return inPlane;
    }

    /** The engineering shear strains g times the root weights, as [unknown][component][point]. */
    public double[] shear() {
        return shear;
    }

    /**
     * A warped four-node element is replaced by its projection on its mean plane, joined to the nodes by rigid links along
     * the directors. The bilinear surface itself would stretch when it bends, and lock.
     */
    private void placeNodes(ElementType type, double[] coordinates) {
        frame.place(type, coordinates);
        Vec centre = Vec.interpolate(scheme.centre().values(), coordinates);
        for (int n = 0; n < nodes; n++) {
            Vec arm = Vec.at(coordinates, n).minus(centre);
            Vec director = Vec.at(directors, n);
            heights[n] = type == ElementType.QUAD4 ? arm.dot(frame.normal) / director.dot(frame.normal) : 0;
            arm.plus(-heights[n], director).store(xyz, n);
        }
    }

    private void addMembraneAndBending(int p) {
        SurfacePoint at = surface[p];
        Sample sample = scheme.points().get(p);
        Vec byR = Vec.interpolate(sample.byR(), directors);
        Vec byS = Vec.interpolate(sample.byS(), directors);
        Vec a = byR.times(at.r1).plus(at.s1, byS);
        Vec b = byR.times(at.r2).plus(at.s2, byS);
        double c11 = a.dot(at.first), c12 = a.dot(at.second), c21 = b.dot(at.first), c22 = b.dot(at.second);
        int e = p * ROWS + MEMBRANE;
        int k = p * ROWS + BENDING;
        for (int n = 0; n < nodes; n++) {
            double by1 = at.byFirst[n];
            double by2 = at.bySecond[n];
            Vec mixed = at.first.times(by2).plus(by1, at.second);
            rows.addDisplacement(e, n, by1, at.first);
            rows.addDisplacement(e + 1, n, by2, at.second);
            rows.addDisplacement(e + 2, n, 0.5, mixed);
            rows.addDirector(k, n, by1, at.first);
            rows.addDirector(k + 1, n, by2, at.second);
            rows.addDirector(k + 2, n, 0.5, mixed);
            rows.addDisplacement(
                    k, n, 1, a.times(by1).plus(-c11 * by1, at.first).plus(-c12 / 2, mixed));
            rows.addDisplacement(
                    k + 1, n, 1, b.times(by2).plus(-c22 * by2, at.second).plus(-c21 / 2, mixed));
            Vec twist = a.times(by2).plus(by1, b).plus(-(c11 + c22) / 2, mixed);
            rows.addDisplacement(k + 2, n, 0.5, twist.plus(-c21 * by1, at.first).plus(-c12 * by2, at.second));
        }
    }

    private void tieShear(ElementType type, double bendingOverShear) {
        List<Tying.Tie> list = scheme.shear().ties();
        int count = list.size();
        double[] weights = scheme.shear().weights();
        double[] bubbles = scheme.shear().bubbleWeights();
        double ofBubbles = type == ElementType.TRI6 ? bubbleShare(bendingOverShear) : 0;
        ties.reset(count, nodes);
        for (int t = 0; t < count; t++) {
            Sample sample = list.get(t).sample();
            double[] along = list.get(t).factors();
            Vec c = Vec.interpolate(sample.byR(), xyz)
                    .times(along[0])
                    .plus(along[1], Vec.interpolate(sample.byS(), xyz));
            Vec v = Vec.interpolate(sample.values(), directors);
            for (int n = 0; n < nodes; n++) {
                ties.addDisplacement(t, n, along[0] * sample.byR()[n] + along[1] * sample.byS()[n], v);
                ties.addDirector(t, n, sample.values()[n], c);
            }
            double kept = type == ElementType.TRI3 ? bendEdge(t, c, bendingOverShear) : 1;
            for (int p = 0; p < points; p++) {
                SurfacePoint at = surface[p];
                int w = 2 * p * count + t;
                double inR = kept * weights[w] + ofBubbles * bubbles[w];
                double inS = kept * weights[w + count] + ofBubbles * bubbles[w + count];
                rows.addRow(p * ROWS + SHEAR, at.r1 * inR + at.s1 * inS, ties, t);
                rows.addRow(p * ROWS + SHEAR + 1, at.r2 * inR + at.s2 * inS, ties, t);
            }
        }
    }

    /**
     * The two ties inside a 6-node triangle lock it, and without them it is too soft. So their stiffness is put in series
     * with that of a cubic bubble of rotation, about 25 times the bending stiffness, as it is in MITC7.
     */
    private double bubbleShare(double bendingOverShear) {
        return Math.sqrt(25 * bendingOverShear / (25 * bendingOverShear + area));
    }

    /**
     * Three ties on a 3-node triangle lock it. So each edge acts as a Timoshenko beam, as in Katili's DKMT (1993): of its
     * tied shear, the part 1 / (1 + phi) becomes a quadratic rotation 4 N_i N_j along the edge, with phi = 12
     * bendingOverShear / length^2. The mean of that rotation's curvature is left out, so that the patch test also holds
     * beside quadrilaterals and under edge moments.
     *
     * @return the part that stays shear
     */
    private double bendEdge(int edge, Vec side, double bendingOverShear) {
        int i = ElementType.TRI3.edgeNodes(edge)[0];
        int j = ElementType.TRI3.edgeNodes(edge)[1];
        double scale = 1 / (side.dot(side) + 12 * bendingOverShear);
        for (int p = 0; p < points; p++) {
            SurfacePoint at = surface[p];
            double[] shape = scheme.points().get(p).values();
            double ofI = -6 * scale * (shape[j] - 1.0 / 3);
            double ofJ = -6 * scale * (shape[i] - 1.0 / 3);
            double by1 = ofI * at.byFirst[i] + ofJ * at.byFirst[j];
            double by2 = ofI * at.bySecond[i] + ofJ * at.bySecond[j];
            int k = p * ROWS + BENDING;
            rows.addRow(k, side.dot(at.first) * by1, ties, edge);
            rows.addRow(k + 1, side.dot(at.second) * by2, ties, edge);
            rows.addRow(k + 2, (side.dot(at.first) * by2 + side.dot(at.second) * by1) / 2, ties, edge);
        }
        return 12 * bendingOverShear * scale;
    }

    /** The tied strain is shifted to keep the element's mean, which is what the patch test needs. */
    private void tieMembrane(Tying tying) {
        int count = tying.ties().size();
        ties.reset(count, nodes);
        tiedMembrane.reset(3 * points, nodes);
        for (int t = 0; t < count; t++) {
            Sample sample = tying.ties().get(t).sample();
            double[] of = tying.ties().get(t).factors();
            Vec a = Vec.interpolate(sample.byR(), xyz);
            Vec b = Vec.interpolate(sample.byS(), xyz);
            for (int n = 0; n < nodes; n++) {
                ties.addDisplacement(t, n, of[0] * sample.byR()[n] + of[2] / 2 * sample.byS()[n], a);
                ties.addDisplacement(t, n, of[1] * sample.byS()[n] + of[2] / 2 * sample.byR()[n], b);
            }
            for (int p = 0; p < points; p++) {
                SurfacePoint at = surface[p];
                double rr = tying.weights()[3 * p * count + t];
                double ss = tying.weights()[(3 * p + 1) * count + t];
                double rs = tying.weights()[(3 * p + 2) * count + t];
                double r1 = rr * at.r1 + rs * at.s1, s1 = rs * at.r1 + ss * at.s1;
                double r2 = rr * at.r2 + rs * at.s2, s2 = rs * at.r2 + ss * at.s2;
                tiedMembrane.addRow(3 * p, r1 * at.r1 + s1 * at.s1, ties, t);
                tiedMembrane.addRow(3 * p + 1, r2 * at.r2 + s2 * at.s2, ties, t);
                tiedMembrane.addRow(3 * p + 2, r1 * at.r2 + s1 * at.s2, ties, t);
            }
        }
        meanChange.reset(3, nodes);
        for (int row = 0; row < 3 * points; row++) {
            int p = row / 3;
            tiedMembrane.addRow(row, -1, rows, p * ROWS + MEMBRANE + row % 3);
            meanChange.addRow(row % 3, rootWeights[p] * rootWeights[p] / area, tiedMembrane, row);
        }
        for (int row = 0; row < 3 * points; row++) {
            tiedMembrane.addRow(row, -1, meanChange, row % 3);
            rows.addRow(row / 3 * ROWS + MEMBRANE + row % 3, 1, tiedMembrane, row);
        }
    }

    /** In terms of the nodes' unknowns: a rotation w gives d = w x v, and moves the surface by -height d. */
    private void publish() {
        for (int n = 0; n < nodes; n++) {
            for (int p = 0; p < points; p++) {
                for (int component = 0; component < 3; component++) {
                    double weight = component == 2 ? ROOT_TWO * rootWeights[p] : rootWeights[p];
                    int at = (36 * n + 2 * component) * points + p;
                    publish(p * ROWS + MEMBRANE + component, n, weight, inPlane, at, 6 * points);
                    publish(p * ROWS + BENDING + component, n, weight, inPlane, at + points, 6 * points);
                }
                for (int component = 0; component < 2; component++) {
                    int at = (12 * n + component) * points + p;
                    publish(p * ROWS + SHEAR + component, n, rootWeights[p], shear, at, 2 * points);
                }
            }
        }
    }

    private void publish(int row, int node, double weight, double[] target, int at, int stride) {
        Vec a = rows.displacement(row, node).times(weight);
        Vec c = Vec.at(directors, node)
                .cross(rows.director(row, node).times(weight).plus(-heights[node], a));
        target[at] = a.x();
        target[at + stride] = a.y();
        target[at + 2 * stride] = a.z();
        target[at + 3 * stride] = c.x();
        target[at + 4 * stride] = c.y();
        target[at + 5 * stride] = c.z();
    }
}
