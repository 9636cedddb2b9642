package org.freematerial.deck.abaqus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.deck.draft.Attaching;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Link;
import org.freematerial.fem.Term;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/** Interprets *TIE, CYCLIC SYMMETRY: the two sides of a sector move alike, since every sector has the same loads. */
final class Sectors {
    /** Without a tolerance, nodes match within this share of the side's size, which allows for five digits. */
    private static final double MATCH = 1e-4;

    private Sectors() {}

    static void tie(Assembly assembly, Attaching attaching, Part.Card card) {
        Keyword tie = card.keyword();
        Part.Card symmetry = assembly.cards("CYCLIC SYMMETRY MODEL").stream()
                .filter(any -> !any.keyword().has("TIE")
                        || any.keyword().option("TIE", "").equals(tie.option("NAME", "")))
                .findFirst()
                .orElseThrow(() ->
                        tie.error("has no *CYCLIC SYMMETRY MODEL", "Add one, with the axis and the number of sectors"));
        Fields line = symmetry.keyword().row(0);
        Vec point = symmetry.part().placement.point(CardVectors.at(line, 0));
        Vec axis = CardVectors.unit(
                symmetry.part().placement.point(CardVectors.at(line, 3)).minus(point), line.origin());
        double sector = 2 * Math.PI / symmetry.keyword().asField("N").positive(0);
        Mesh mesh = assembly.mesh();
        int[] following = nodes(assembly, card, 0);
        int[] leading = nodes(assembly, card, 1);
        Vec[] arms = Arrays.stream(leading)
                .mapToObj(node -> MeshGeometry.position(mesh, node).minus(point))
                .toArray(Vec[]::new);
        double size = Arrays.stream(arms)
                .mapToDouble(arm -> arm.minus(arms[0]).length())
                .max()
                .orElse(0);
        double tolerance = Math.max(MATCH * size, tie.number("POSITION TOLERANCE", 0));
        for (double angle : new double[] {sector, -sector}) {
            int[] partners = Arrays.stream(following)
                    .map(node -> nearest(
                            arms, MeshGeometry.position(mesh, node).minus(point).turned(axis, angle), tolerance))
                    .takeWhile(partner -> partner >= 0)
                    .toArray();
            if (partners.length == following.length) {
                for (int k = 0; k < following.length; k++) {
                    join(assembly, attaching, tie.origin(), following[k], leading[partners[k]], axis, angle);
                }
                assembly.findings()
                        .note("The model is one sector of a cyclic structure, and its figures are that sector's");
                return;
            }
        }
        tie.leaveOut(assembly.findings(), ", CYCLIC SYMMETRY between sides whose nodes do not match");
    }

    private static int[] nodes(Assembly assembly, Part.Card card, int field) {
        Fields row = card.keyword().row(0);
        return NamedSurface.named(assembly, card.part(), Assembly.label(row, field), row.origin())
                .shares(assembly.mesh(), assembly.units())
                .keySet()
                .stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static int nearest(Vec[] points, Vec point, double tolerance) {
        int nearest = -1;
        double least = tolerance;
        for (int k = 0; k < points.length; k++) {
            double distance = points[k].minus(point).length();
            if (distance <= least) {
                least = distance;
                nearest = k;
            }
        }
        return nearest;
    }

    /** A node on the axis is its own partner, and moves only along it. */
    private static void join(
            Assembly assembly, Attaching attaching, Origin origin, int follower, int leader, Vec axis, double angle) {
        Frame across = Frame.about(Frame.Kind.RECTANGULAR, Vec.ZERO, axis, origin);
        for (int dof = 0; dof < assembly.kind().components(); dof++) {
            boolean turns = dof >= 3;
            Vec direction = (follower == leader ? across : attaching.axes(follower)).axis(dof % 3);
            List<Term> terms = new ArrayList<>(attaching.along(follower, direction, turns));
            if (follower != leader) {
                terms.addAll(
                        attaching.along(leader, direction.turned(axis, angle).times(-1), turns));
            }
            if (follower != leader || dof % 3 < 2) {
                attaching.add(new Link.Equation(origin, terms));
            }
        }
    }
}
