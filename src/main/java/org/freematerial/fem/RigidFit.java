package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;

/**
 * The equations of a distributing link. With m_i the values of unknown i in the six rigid motions, the motion p that
 * minimizes the sum of w_i (u_i - m_i . p)^2 is A^+ times the sum of w_i m_i u_i, where A is the sum of w_i m_i m_i'.
 * Where A is singular, as for nodes on one line, the reference stays free in the motions that the nodes cannot see.
 */
final class RigidFit {
    private static final double RANK = 1e-10;

    private final Link.Distributing link;
    private final Unknowns unknowns;
    private final double[] centre;
    private final double radius;
    /** The unknowns u_i with their weights w_i. */
    private final Form fitted = new Form();

    private final double[] pseudoInverse = new double[36];
    /** A^+ A. */
    private final double[] projector = new double[36];

    RigidFit(Link.Distributing link, Unknowns unknowns) {
        this.link = link;
        this.unknowns = unknowns;
        Form nodes = new Form();
        for (Link.Group group : link.groups()) {
            for (int k = 0; k < group.nodes().length; k++) {
                nodes.add(group.nodes()[k], Math.abs(group.weights()[k]));
            }
        }
        if (nodes.size() == 0) {
            throw new InputException(
                    link.origin(), "this distributing link has no node with a weight", "Give it nodes, or remove it");
        }
        double total = 0;
        double[] moment = new double[3];
        for (int k = 0; k < nodes.size(); k++) {
            total += nodes.coefficient(k);
            moment = Vec.plus(moment, nodes.coefficient(k), unknowns.mesh.position(nodes.unknown(k)));
        }
        centre = Vec.times(1 / total, moment);
        double spread = 0;
        for (int k = 0; k < nodes.size(); k++) {
            spread += Vec.length(Vec.minus(unknowns.mesh.position(nodes.unknown(k)), centre)) / nodes.size();
        }
        radius = spread > 1e-9 * unknowns.length ? spread : unknowns.length;
        link.groups().forEach(this::addFitted);
        invert();
    }

    /** Rotations are weighted by the square of the mean radius, as in Nastran, so that the fit has no unit. */
    private void addFitted(Link.Group group) {
        for (int k = 0; k < group.nodes().length; k++) {
            for (int dof = 0; dof < 6; dof++) {
                if (group.dofs().contains(Dof.of(dof))) {
                    fitted.add(
                            unknowns.index(group.nodes()[k], dof),
                            group.weights()[k] * (dof < 3 ? 1 : radius * radius));
                }
            }
        }
    }

    private double[] motions(int unknown) {
        return unknowns.rigidMotions(unknown, centre, radius);
    }

    private void invert() {
        double[] normal = new double[36];
        for (int k = 0; k < fitted.size(); k++) {
            double[] m = motions(fitted.unknown(k));
            Products.addAbt(6, 6, 1, fitted.coefficient(k), m, 0, m, 0, normal, 0);
        }
        double[] rows = normal.clone();
        double[] singular = new double[6];
        Square.orthogonalizeRows(6, rows, singular, 0);
        for (int k = 0; k < 6; k++) {
            if (singular[k] > RANK * Dense.largest(singular)) {
                double[] vector = Arrays.stream(rows, 6 * k, 6 * k + 6).toArray();
                double squared = singular[k] * singular[k];
                double eigenvalue = Products.dot(6, vector, 0, apply(normal, vector), 0) / squared;
                Products.addAbt(6, 6, 1, 1 / squared, vector, 0, vector, 0, projector, 0);
                Products.addAbt(6, 6, 1, 1 / (squared * eigenvalue), vector, 0, vector, 0, pseudoInverse, 0);
            }
        }
    }

    List<Constraints.Tie> ties() {
        List<Constraints.Tie> ties = new ArrayList<>();
        for (int dof = 0; dof < 6; dof++) {
            int unknown = unknowns.index(link.reference(), dof);
            if (unknown < 0 || !link.dofs().contains(Dof.of(dof))) {
                continue;
            }
            double[] m = motions(unknown);
            double[] seen = apply(projector, m);
            double share = Products.dot(6, seen, 0, m, 0) / Products.dot(6, m, 0, m, 0);
            if (share > 1 - RANK) {
                ties.add(new Constraints.Tie(link.origin(), unknown, fit(m).add(unknown, -1)));
            } else if (share > RANK) {
                Form reference = unknowns.translationAt(
                                link.reference(), centre, Vec.at(seen, 0).toArray())
                        .add(
                                radius,
                                unknowns.rotation(
                                        link.reference(), Vec.at(seen, 1).toArray()));
                ties.add(new Constraints.Tie(link.origin(), -1, fit(m).add(-1, reference)));
            }
        }
        return ties;
    }

    /** m . p as a function of the fitted unknowns. */
    private Form fit(double[] m) {
        double[] influence = apply(pseudoInverse, m);
        Form form = new Form();
        for (int k = 0; k < fitted.size(); k++) {
            form.add(
                    fitted.unknown(k),
                    fitted.coefficient(k) * Products.dot(6, influence, 0, motions(fitted.unknown(k)), 0));
        }
        return form;
    }

    private static double[] apply(double[] matrix, double[] vector) {
        double[] product = new double[6];
        Products.ab(6, 1, 6, matrix, 0, vector, 0, product, 0);
        return product;
    }
}
