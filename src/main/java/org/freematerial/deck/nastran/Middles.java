package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Attaching;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.draft.ElementTable;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Frame;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Link;
import org.freematerial.fem.Model;
import org.freematerial.fem.Term;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshSet;

/**
 * The middle nodes that a quadratic element leaves out, where its edge is straight and its motion linear. Each is added
 * and tied to the ends of its edge.
 */
final class Middles {
    /** By the ids of nodes. */
    record Middle(Origin origin, int id, int first, int second, boolean turns) {}

    private Middles() {}

    /** Fills the gaps in the elements. The new ids follow the largest that is taken. */
    static List<Middle> fill(Bulk bulk, Set<Integer> scalars, Findings findings) {
        ElementTable table = bulk.elements;
        Map<Long, Middle> ofEdge = new LinkedHashMap<>();
        long largest = IntStream.concat(
                        IntStream.range(0, bulk.grids.size()).map(bulk.grids::id),
                        scalars.stream().mapToInt(Integer::intValue))
                .max()
                .orElse(0);
        for (int row = 0; row < table.size(); row++) {
            ElementShape shape = table.shape(row);
            ElementType type = shape.type();
            int[] nodes = type != null && type.isQuadratic() ? table.nodes(row) : new int[0];
            for (int edge = 0; type != null && nodes.length > 0 && edge < type.edges(); edge++) {
                int[] places = Arrays.stream(type.edgeNodes(edge))
                        .map(a -> shape.order()[a])
                        .toArray();
                if (nodes[places[2]] == 0) {
                    Origin origin = table.origin(row);
                    findings.noteFirst(
                            "The middle nodes that elements leave out are added, and follow the ends of their edges",
                            origin);
                    Middle added = new Middle(
                            origin,
                            (int) (largest + 1 + ofEdge.size()),
                            nodes[places[0]],
                            nodes[places[1]],
                            type.dimension() == 2);
                    table.setNode(
                            row,
                            places[2],
                            ofEdge.computeIfAbsent(MeshSet.edge(added.first(), added.second()), unused -> added)
                                    .id());
                }
            }
        }
        return List.copyOf(ofEdge.values());
    }

    static void tie(List<Middle> middles, Model model, Attaching attaching) {
        Mesh mesh = model.mesh();
        for (Middle middle : middles) {
            int count = model.kind() == Model.Kind.PLANE ? 2 : middle.turns() ? 6 : 3;
            for (int dof = 0; dof < count; dof++) {
                List<Term> terms = new ArrayList<>(List.of(new Term(mesh.findNode(middle.id()), Dof.of(dof), -2)));
                terms.addAll(attaching.along(mesh.findNode(middle.first()), Frame.GLOBAL.axis(dof % 3), dof >= 3));
                terms.addAll(attaching.along(mesh.findNode(middle.second()), Frame.GLOBAL.axis(dof % 3), dof >= 3));
                attaching.add(new Link.Equation(middle.origin(), terms));
            }
        }
    }
}
