package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.freematerial.deck.draft.Attaching;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Link;
import org.freematerial.fem.Term;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.small.Square;

/** Rigid elements whose six independent dofs lie on several grids. */
final class RigidBodies {
    /** An entry of the inverse above this shows dofs that do not fix the body. */
    private static final double SINGULAR = 1e9;

    private RigidBodies() {}

    /** Each dof is a row times the body's six motions, so a dependent row is a combination of the independent ones. */
    static void join(Context context, Attaching attaching, Fields card, List<Term> independent, List<Term> dependent) {
        if (independent.size() != 6) {
            throw notFixed(card);
        }
        Vec centre = MeshGeometry.position(context.mesh(), independent.get(0).node());
        double size = independent.stream()
                .mapToDouble(term -> MeshGeometry.position(context.mesh(), term.node())
                        .minus(centre)
                        .length())
                .max()
                .orElse(0);
        List<Term> all = Stream.concat(independent.stream(), dependent.stream()).toList();
        double[][] rows = all.stream()
                .map(term -> row(context, attaching, term, centre, size > 0 ? size : 1))
                .toArray(double[][]::new);
        double[] inverse = new double[36];
        Arrays.setAll(inverse, k -> k % 7 == 0 ? 1 : 0);
        Square.solve(
                6, Arrays.stream(rows, 0, 6).flatMapToDouble(Arrays::stream).toArray(), inverse);
        if (!Arrays.stream(inverse).allMatch(entry -> Math.abs(entry) < SINGULAR)) {
            throw notFixed(card);
        }
        for (int k = 6; k < all.size(); k++) {
            List<Term> terms = new ArrayList<>(List.of(all.get(k)));
            for (int i = 0; i < 6; i++) {
                double weight = 0;
                for (int j = 0; j < 6; j++) {
                    weight += rows[k][j] * inverse[6 * j + i];
                }
                if (Math.abs(weight) > 1e-13) {
                    terms.add(new Term(all.get(i).node(), all.get(i).dof(), -weight));
                }
            }
            attaching.add(new Link.Equation(card.origin(), terms));
        }
    }

    /** A dof from the body's translation and its rotation times its size. */
    private static double[] row(Context context, Attaching attaching, Term term, Vec centre, double size) {
        Vec axis = attaching.axes(term.node()).axis(term.dof().index() % 3);
        boolean turns = term.dof().index() >= 3;
        Vec shift = turns ? Vec.ZERO : axis;
        Vec lever = (turns
                        ? axis
                        : MeshGeometry.position(context.mesh(), term.node())
                                .minus(centre)
                                .cross(axis))
                .times(1 / size);
        return new double[] {shift.x(), shift.y(), shift.z(), lever.x(), lever.y(), lever.z()};
    }

    private static InputException notFixed(Fields card) {
        return card.error("has independent components that do not fix a rigid body", "Give six that do");
    }
}
