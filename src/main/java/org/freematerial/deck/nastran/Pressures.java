package org.freematerial.deck.nastran;

import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.ElementTable;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.draft.Shares;
import org.freematerial.deck.draft.Units;
import org.freematerial.deck.text.Fields;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Load;
import org.freematerial.fem.Model;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;

/** Interprets PLOAD, PLOAD1, PLOAD2 and PLOAD4. A positive value acts along a shell's normal, and into a solid. */
final class Pressures {
    /** A length written in eight columns may pass the true one by this share. */
    private static final double LENGTH_ROUNDING = 1e-3;

    private final Context context;
    private final Mesh mesh;
    private final boolean plane;
    private final Units units;
    private final Numbering elements;
    private final IntHashSet leftOut = new IntHashSet();

    Pressures(Context context, Model.Kind kind) {
        this.plane = kind == Model.Kind.PLANE;
        this.context = context;
        this.mesh = context.mesh();
        this.units = context.units();
        this.elements = Numbering.ofUnits(mesh, units);
        ElementTable table = context.bulk().elements;
        IntStream.range(0, table.size())
                .filter(row -> units.of(table.id(row)).findAny().isEmpty())
                .forEach(row -> leftOut.add(table.id(row)));
    }

    /** PLOAD: each triangle gives a third to each corner, and a quadrilateral is half of its four triangles. */
    void onGrids(Fields card, double scale, List<Load> loads) {
        int[] ring = context.nodes().list(card, 3, card.integer(6, 0) == 0 ? 6 : 7, true);
        if (ring.length < 3 || ring.length > 4) {
            throw card.error("needs three or four grids", "List them in order round the face");
        }
        for (int first = 0; first < (ring.length == 3 ? 1 : 4); first++) {
            int[] triangle = {ring[first], ring[(first + 1) % ring.length], ring[(first + 2) % ring.length]};
            Vec force = MeshGeometry.area(mesh, triangle).times(scale * card.real(2) / (ring.length == 3 ? 3 : 6));
            loads.add(
                    new Load(card.origin(), Region.ofNodes(triangle), new Load.Nodal(force.toArray(), new double[3])));
        }
    }

    void onShells(Fields card, double scale, List<Load> loads) {
        if (isOnLeftOut(card, 3)) {
            return;
        }
        int[] shells = Arrays.stream(elements.list(card, 3, card.size(), true))
                .filter(unit -> !units.isLine(unit))
                .toArray();
        if (shells.length == 0
                || Arrays.stream(shells).anyMatch(unit -> units.sheet(unit).isEmpty())) {
            throw card.error("acts on elements that are no shells", "Use PLOAD4 on solids, and PLOAD1 on beams");
        }
        if (plane) {
            throw acrossPlane(card);
        }
        loads.add(units.load(card.origin(), shells, new Load.Pressure(-scale * card.real(2))));
    }

    /** PLOAD1: a force or a moment at one place on a bar or beam, or between two. */
    void onLine(Fields card, double scale, List<Load> loads) {
        if (isOnLeftOut(card, 2)) {
            return;
        }
        int unit = elements.one(card, 2);
        String type = card.word(3);
        if (!units.isLine(unit)) {
            throw card.expected(2, "a bar or a beam");
        }
        if (!type.matches("[FM][XYZ]E?")) {
            throw card.expected(3, "a type such as FX, FYE or MZ");
        }
        if (!card.word(4).matches("(LE|FR)(PR)?")) {
            throw card.expected(4, "LE, FR, LEPR or FRPR");
        }
        Vec span = units.span(unit);
        double length = card.word(4).startsWith("LE") ? span.length() : 1;
        double from = card.real(5, 0) / length;
        double to = card.real(7, card.real(5, 0)) / length;
        if (from < 0 || to < from || to > 1 + LENGTH_ROUNDING) {
            throw card.error("has places that are not in order along its element", "Correct X1, X2 or SCALE");
        }
        int axis = type.charAt(1) - 'X';
        boolean local = type.endsWith("E");
        double projection = card.word(4).endsWith("PR") && !local && to > from
                ? CardVectors.unit(span, card.origin())
                        .cross(Frame.GLOBAL.axis(axis))
                        .length()
                : 1;
        double[][] values = new double[2][6];
        int dof = type.startsWith("F") ? axis : axis + 3;
        values[0][dof] = scale * projection * card.real(6, 0);
        values[1][dof] = to > from ? scale * projection * card.real(8, 0) : values[0][dof];
        loads.add(units.load(
                card.origin(),
                new int[] {unit},
                new Load.Line(Math.min(1, from), Math.min(1, to), values[0], values[1], local)));
    }

    private boolean isOnLeftOut(Fields card, int field) {
        boolean gone = leftOut.contains(card.id(field));
        if (gone) {
            context.leaveOut(card, " on an element that is left out");
        }
        return gone;
    }

    void onFaces(Fields card, double scale, List<Load> loads) {
        if (isOnLeftOut(card, 2)) {
            return;
        }
        if (!card.isBlank(13) && !card.word(13).equals("SURF")) {
            context.leaveOut(card, " on the edge of a shell");
        } else if (mesh.dimension() == 3 && !card.word(7).equals("THRU") && !units.isMember(elements.one(card, 2))) {
            int facet = facet(card, elements.one(card, 2));
            int[] ring = ring(facet);
            int first = Math.max(0, indexOf(ring, context.nodes().one(card, 7)));
            int[] corners = IntStream.range(0, ring.length)
                    .map(k -> ring[(first + k) % ring.length])
                    .toArray();
            loads.add(new Load(card.origin(), Region.ofFacets(facet), action(card, corners, scale, 1)));
        } else {
            IntStream shells = card.word(7).equals("THRU")
                    ? elements.range(card.id(2), card.id(8), 1).filter(unit -> !units.isLine(unit))
                    : IntStream.of(elements.one(card, 2));
            shells.forEach(e -> {
                Load.Action action = action(
                        card,
                        units.sheet(e)
                                .orElseThrow(() -> card.error(
                                        "names no face of an element that is no shell",
                                        "Give a solid a card of its own, with the grids of a face"))
                                .corners(),
                        scale,
                        -1);
                if (plane) {
                    inPlane(card, e, action, loads);
                } else {
                    loads.add(units.load(card.origin(), new int[] {e}, action));
                }
            });
        }
    }

    /** The surface of a plane model is its outline, so a traction on an element's face is put on its nodes. */
    private void inPlane(Fields card, int element, Load.Action action, List<Load> loads) {
        if (!(action instanceof Load.CornerPressure traction)
                || traction.direction().length == 0
                || Math.abs(traction.direction()[2]) > 1e-6) {
            throw acrossPlane(card);
        }
        int[] nodes = units.nodes(element);
        double[] shares = Shares.ofFace(mesh, nodes, traction.values());
        for (int a = 0; a < nodes.length; a++) {
            double[] force = Vec.at(traction.direction(), 0).times(shares[a]).toArray();
            loads.add(new Load(card.origin(), Region.ofNodes(nodes[a]), new Load.Nodal(force, new double[3])));
        }
    }

    private static InputException acrossPlane(Fields card) {
        return card.error(
                "acts across flat membranes, which have no stiffness that way and do not move in their plane under it",
                "Give the elements a PSHELL with a bending material (MID2), or remove the load");
    }

    /** The sense is that of a positive value along the normal, against that of a {@link Load.Pressure}. */
    private Load.Action action(Fields card, int[] corners, double scale, int sense) {
        Vec centre = Arrays.stream(corners)
                .mapToObj(node -> MeshGeometry.position(mesh, node).times(1.0 / corners.length))
                .reduce(Vec.ZERO, Vec::plus);
        Vec direction = context.vector(card, 9, 10, centre);
        boolean normal = direction.length() == 0;
        double[] values = new double[corners.length];
        Arrays.setAll(values, k -> (normal ? sense : 1) * scale * card.real(3 + k, card.real(3, 0)));
        return normal && Arrays.stream(values).allMatch(value -> value == values[0])
                ? new Load.Pressure(values[0])
                : new Load.CornerPressure(
                        corners,
                        values,
                        normal
                                ? new double[0]
                                : CardVectors.unit(direction, card.origin()).toArray());
    }

    /**
     * The face that the last two fields name. On a tetrahedron the second grid is the corner off the face. Otherwise the
     * two are opposite corners of a quadrilateral or the base of a pyramid's triangle, or the first alone is on the face
     * of a wedge or pyramid that has no like.
     */
    private int facet(Fields card, int element) {
        int first = context.nodes().one(card, 7);
        int second = card.integer(8, 0) == 0 ? -1 : context.nodes().one(card, 8);
        boolean tetrahedron = mesh.type(element).corners() == 4;
        int lone = mesh.type(element).corners() == 6 ? 3 : 4;
        int[] matches = IntStream.range(0, mesh.type(element).facets())
                .map(side -> Mesh.facet(element, side))
                .filter(facet -> {
                    int[] ring = ring(facet);
                    int at = indexOf(ring, first);
                    int other = indexOf(ring, second);
                    if (at < 0 || ring.length < 3 || second < 0) {
                        return at >= 0 && ring.length == lone;
                    }
                    return tetrahedron
                            ? other < 0
                            : other >= 0 && (ring.length == 3 ? lone == 4 : Math.abs(at - other) == 2);
                })
                .toArray();
        if (matches.length != 1) {
            throw card.error(
                    "names no one face of " + mesh.describeElement(element),
                    "Give opposite corners of the face, or on a tetrahedron a corner on it and the corner off it");
        }
        return matches[0];
    }

    /** The corners of a facet, counterclockwise seen from outside. */
    private int[] ring(int facet) {
        return Arrays.stream(MeshGeometry.facetCorners(mesh, facet)).distinct().toArray();
    }

    private static int indexOf(int[] ring, int node) {
        return IntStream.range(0, ring.length)
                .filter(k -> ring[k] == node)
                .findFirst()
                .orElse(-1);
    }
}
