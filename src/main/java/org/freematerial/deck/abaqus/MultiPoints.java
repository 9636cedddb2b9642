package org.freematerial.deck.abaqus;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.freematerial.deck.draft.Attaching;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.Dofs;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Link;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.fem.Term;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/** Interprets *MPC. The types that are not linear are taken for small motions. */
final class MultiPoints {
    private final Assembly assembly;
    private final Mesh mesh;
    private final Attaching attaching;
    /** The nodes that have rotations. */
    private final BitSet turning = new BitSet();

    MultiPoints(Assembly assembly, NodeDofs dofs) {
        this.assembly = assembly;
        this.mesh = assembly.mesh();
        this.attaching = dofs.attaching();
        turning.set(0, assembly.kind() == Model.Kind.SHELL ? mesh.nodes() : 0);
        assembly.units().members().stream()
                .filter(member ->
                        member instanceof Member.Beam || (member instanceof Member.Shell shell && shell.bends()))
                .forEach(member -> Arrays.stream(member.nodes()).forEach(turning::set));
    }

    void read(Part.Card card) {
        List<Fields> rows = card.keyword().rows();
        for (int next = 0; next < rows.size(); ) {
            Fields row = rows.get(next++);
            String type = row.word(0);
            if (Set.of("BEAM", "LINK", "TIE", "PIN").contains(type)) {
                pairs(card, row, type);
            } else if (Set.of("PLANE", "STRAIGHT", "MEANROT").contains(type)) {
                IntArrayList nodes = new IntArrayList();
                collect(card, row, 1, nodes);
                while (next < rows.size() && rows.get(next).isInteger(0)) {
                    collect(card, rows.get(next++), 0, nodes);
                }
                group(row, type, nodes.toArray());
            } else {
                card.keyword().leaveOut(assembly.findings(), " of the type " + Words.shown(type));
                return;
            }
        }
    }

    /** The first node follows the second. */
    private void pairs(Part.Card card, Fields row, String type) {
        int[] followers = assembly.nodes(card.part(), row, 1);
        int[] leaders = ConstraintKeywords.matched(followers, assembly.nodes(card.part(), row, 2), row);

        for (int k = 0; k < followers.length; k++) {
            if (type.equals("TIE") || type.equals("PIN")) {
                boolean turns = type.equals("TIE") && turning.get(followers[k]) && turning.get(leaders[k]);
                equate(
                        row.origin(),
                        followers[k],
                        leaders[k],
                        turns ? 6 : Math.min(3, assembly.kind().components()));
            } else if (type.equals("BEAM")
                    && assembly.rules()
                            .decides(
                                    "the *MPC BEAM is a rigid arm",
                                    "the *MPC BEAM keeps only the distance of its nodes")) {
                attaching.add(new Link.Rigid(row.origin(), leaders[k], new int[] {followers[k]}, Dofs.toSet(Dofs.ALL)));
            } else {
                Vec line = CardVectors.unit(position(followers[k]).minus(position(leaders[k])), row.origin());
                attaching.equate(row.origin(), line, new int[] {followers[k], leaders[k]}, 1, -1);
            }
        }
    }

    private void equate(Origin origin, int follower, int leader, int count) {
        for (int dof = 0; dof < count; dof++) {
            List<Term> terms = new ArrayList<>(List.of(new Term(follower, Dof.of(dof), -1)));
            terms.addAll(attaching.along(leader, attaching.axes(follower).axis(dof % 3), dof >= 3));
            attaching.add(new Link.Equation(origin, terms));
        }
    }

    private void collect(Part.Card card, Fields row, int first, IntArrayList nodes) {
        for (int field = first; field < row.size(); field++) {
            if (!row.isBlank(field) && !row.text(field).equals("0")) {
                nodes.add(assembly.nodes(card.part(), row, field));
            }
        }
    }

    private void group(Fields row, String type, int[] nodes) {
        if (nodes.length < (type.equals("PLANE") ? 4 : 3)) {
            throw row.error("lists too few nodes for the type " + type, "Add the others");
        }
        assembly.findings().note("The *MPC " + type + " holds for small motions");
        switch (type) {
            case "PLANE" -> plane(row.origin(), nodes);
            case "STRAIGHT" -> straight(row.origin(), nodes);
            default -> meanRotation(row.origin(), nodes);
        }
    }

    /** Across the plane of the first three nodes, each other moves as its barycentric coordinates say. */
    private void plane(Origin origin, int[] nodes) {
        Vec first = position(nodes[1]).minus(position(nodes[0]));
        Vec second = position(nodes[2]).minus(position(nodes[0]));
        Vec normal = CardVectors.unit(first.cross(second), origin);
        double area = first.cross(second).length();
        for (int k = 3; k < nodes.length; k++) {
            Vec arm = position(nodes[k]).minus(position(nodes[0]));
            double r = arm.cross(second).dot(normal) / area;
            double s = first.cross(arm).dot(normal) / area;
            attaching.equate(origin, normal, new int[] {nodes[k], nodes[0], nodes[1], nodes[2]}, 1, r + s - 1, -r, -s);
        }
    }

    /** Across the line of the first two nodes, each other moves as its place on it says. */
    private void straight(Origin origin, int[] nodes) {
        Vec line = position(nodes[1]).minus(position(nodes[0]));
        Frame axes = Frame.about(Frame.Kind.RECTANGULAR, Vec.ZERO, line, origin);
        for (int k = 2; k < nodes.length; k++) {
            double r = position(nodes[k]).minus(position(nodes[0])).dot(line) / line.dot(line);
            for (Vec across : List.of(axes.x(), axes.y())) {
                attaching.equate(origin, across, new int[] {nodes[k], nodes[0], nodes[1]}, 1, r - 1, -r);
            }
        }
    }

    /** The last node's position is an axis, and its first dof the others' mean angle about it through their centre. */
    private void meanRotation(Origin origin, int[] listed) {
        int pilot = listed[listed.length - 1];
        Vec axis = CardVectors.unit(position(pilot), origin);
        int[] nodes = Arrays.stream(listed, 0, listed.length - 1).distinct().toArray();
        Vec centre = Arrays.stream(nodes)
                .mapToObj(this::position)
                .reduce(Vec.ZERO, Vec::plus)
                .times(1.0 / nodes.length);
        Vec[] slopes = new Vec[nodes.length];
        Arrays.setAll(slopes, k -> {
            Vec arm = position(nodes[k]).minus(centre).across(axis);
            return arm.length() <= mesh.slack() ? Vec.ZERO : axis.cross(arm).times(1 / arm.dot(arm));
        });
        long turning = Arrays.stream(slopes).filter(slope -> slope.length() > 0).count();
        Vec mean = Arrays.stream(slopes).reduce(Vec.ZERO, Vec::plus).times(1.0 / nodes.length);
        List<Term> terms = new ArrayList<>(List.of(new Term(pilot, Dof.of(0), (double) -turning)));
        for (int k = 0; k < nodes.length; k++) {
            terms.addAll(attaching.along(nodes[k], slopes[k].minus(mean), false));
        }
        attaching.add(new Link.Equation(origin, terms));
    }

    private Vec position(int node) {
        return MeshGeometry.position(mesh, node);
    }
}
