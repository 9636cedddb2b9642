package org.freematerial.deck.abaqus;

import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.Attaching;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.fem.PointMass;
import org.freematerial.fem.Spring;
import org.freematerial.fem.Term;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/** Interprets springs and point masses. */
final class Discretes {
    private final Assembly assembly;
    private final Mesh mesh;
    private final Attaching attaching;

    Discretes(Assembly assembly, NodeDofs dofs) {
        this.assembly = assembly;
        this.mesh = assembly.mesh();
        this.attaching = dofs.attaching();
    }

    void read() {
        assembly.cards("SPRING").forEach(this::springs);
        for (Part.Card card : assembly.cards("MASS")) {
            Keyword keyword = card.keyword();
            for (int[] nodes : nodesOf(assembly, card, "MASS")) {
                attaching.add(
                        new PointMass(keyword.origin(), nodes[0], keyword.row(0).real(0)));
            }
        }
        for (Part.Card card : assembly.cards("ROTARY INERTIA")) {
            Fields row = card.keyword().row(0);
            double[] inertia = IntStream.of(0, 3, 4, 3, 1, 5, 4, 5, 2)
                    .mapToDouble(field -> row.real(field, 0))
                    .toArray();
            for (int[] nodes : nodesOf(assembly, card, "ROTARYI")) {
                attaching.add(new PointMass(
                        row.origin(),
                        nodes[0],
                        0,
                        new double[3],
                        card.part().placement.tensor(inertia)));
            }
        }
        checkAllDefined();
    }

    /** The nodes of each element in a keyword's ELSET, whose type must begin as given. */
    static List<int[]> nodesOf(Assembly assembly, Part.Card card, String type) {
        return elements(assembly, card, type).stream()
                .map(element -> element.nodesIn(assembly.mesh()))
                .toList();
    }

    private static List<Part.Element> elements(Assembly assembly, Part.Card card, String type) {
        List<Part.Element> elements = Arrays.stream(assembly.elementIds(card))
                .mapToObj(assembly.root()::element)
                .toList();
        for (Part.Element element : elements) {
            if (!element.shape().name().startsWith(type) || !AbaqusShapes.isDiscrete(element.shape())) {
                throw card.keyword()
                        .error(
                                "does not suit " + Words.shown(element.shape().name()) + " elements",
                                "Correct its ELSET");
            }
        }
        return elements;
    }

    /** SPRINGA acts along the line between its nodes. The others give their dofs first, and then the stiffness. */
    private void springs(Part.Card card) {
        Keyword keyword = card.keyword();
        if (keyword.has("NONLINEAR")) {
            keyword.leaveOut(assembly.findings(), ", NONLINEAR");
            return;
        }
        Orientation orientation = Orientation.orOfPart(assembly, card);
        for (Part.Element element : elements(assembly, card, "SPRING")) {
            int[] nodes = element.nodesIn(mesh);
            boolean axial = element.shape().name().equals("SPRINGA");
            List<Term> terms = new ArrayList<>();
            for (int end = 0; end < nodes.length; end++) {
                int dof = axial ? 0 : NodeDofs.dof(keyword.row(0), end);
                Vec position = MeshGeometry.position(mesh, nodes[end]);
                Vec outward = axial
                        ? CardVectors.unit(
                                position.minus(MeshGeometry.position(mesh, nodes[1 - end])),
                                element.part().elements.origin(element.row()))
                        : orientation.at(position).axis(dof % 3).times(1 - 2 * end);
                terms.addAll(attaching.along(nodes[end], outward, dof >= 3));
            }
            int row = axial ? 0 : 1;
            if (keyword.rows().size() > row + 1) {
                assembly.findings()
                        .unsupported("SPRING", keyword.origin(), "*SPRING with a table of values", "the first is used");
            }
            attaching.add(new Spring.Scalar(keyword.origin(), keyword.row(row).real(0), terms));
        }
    }

    /** A spring, mass or coupling element that no keyword defines would otherwise vanish. */
    private void checkAllDefined() {
        LongHashSet defined = new LongHashSet();
        for (Part.Card card : assembly.cards("SPRING", "MASS", "ROTARY INERTIA", "DISTRIBUTING COUPLING")) {
            defined.addAll(assembly.elementIds(card));
        }
        for (Part part : assembly.root().withInstances()) {
            for (int row = 0; row < part.elements.size(); row++) {
                ElementShape shape = part.elements.shape(row);
                if (AbaqusShapes.isDiscrete(shape)
                        && !shape.name().startsWith("DASHPOT")
                        && !defined.contains(part.offset + part.elements.id(row))) {
                    assembly.findings()
                            .unsupported(
                                    shape.name(),
                                    part.elements.origin(row),
                                    "a " + shape.name() + " element without properties");
                }
            }
        }
    }
}
