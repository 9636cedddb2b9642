package org.freematerial.deck.abaqus;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.fem.Load;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshSet;
import org.freematerial.mesh.Region;

/** Interprets the data lines of *CLOAD, *DLOAD and *DSLOAD. */
final class LoadLines {
    private static final Pattern ON_FACE = Pattern.compile("(P|TRVEC|TRSHR|EDNOR|EDLD)([1-6]?|POS|NEG)");

    private static final Set<String> ON_BEAM = Set.of("P1", "P2", "PX", "PY", "PZ");

    private final Assembly assembly;
    private final NodeDofs dofs;
    private final Model model;
    private final Offsets offsets;
    private final Mesh mesh;

    LoadLines(Assembly assembly, NodeDofs dofs, Model model) {
        this.assembly = assembly;
        this.dofs = dofs;
        this.model = model;
        this.offsets = new Offsets(assembly, model);
        this.mesh = model.mesh();
    }

    List<Applied> of(Keyword keyword, Fields row) {
        if (keyword.is("CLOAD")) {
            return concentrated(row);
        }
        String label = row.word(1);
        if (keyword.is("DLOAD")
                && ON_BEAM.contains(label)
                && !assembly.units().members().isEmpty()
                && (row.isInteger(0) || assembly.root().elementSets.has(Assembly.label(row, 0)))) {
            int[] units = assembly.units()
                    .of(assembly.root().elementSets.resolve(Assembly.label(row, 0), row.origin(), true));
            if (units.length > 0 && Arrays.stream(units).allMatch(assembly.units()::isLine)) {
                return Arrays.stream(units)
                        .mapToObj(unit -> onBeam(row, label, unit))
                        .toList();
            }
        }
        Matcher onFace = ON_FACE.matcher(label);
        if (onFace.matches()) {
            String type = String.valueOf(onFace.group(1));
            return onSurface(row, type, surface(keyword, row, type, String.valueOf(onFace.group(2))));
        }
        if (keyword.is("DLOAD") && Set.of("GRAV", "CENTRIF", "BX", "BY", "BZ").contains(label)) {
            return List.of(onBody(row, label));
        }
        if (row.isBlank(1) || row.isNumber(1)) {
            throw row.expected(1, "a type of load, such as P");
        }
        assembly.findings()
                .unsupported(Words.shown(label), row.origin(), keyword + " of the type " + Words.shown(label));
        return List.of();
    }

    /** Nodes with axes of their own each get a load; the others share one. */
    private List<Applied> concentrated(Fields row) {
        row.requireAtMost(3);
        int dof = NodeDofs.dof(row, 1);
        List<Applied> loads = new ArrayList<>();
        for (int[] nodes : layers(assembly.listedNodes(assembly.root(), row, 0), row)) {
            IntArrayList plain = new IntArrayList();
            for (int node : nodes) {
                Vec arm = dof < 3 ? offsets.arm(node, dofs.direction(node, dof)) : Vec.ZERO;
                if (dofs.isPlain(node) && arm.length() == 0) {
                    plain.add(node);
                } else {
                    loads.add(onNodes(
                            row,
                            dof,
                            dofs.loadDirection(node, dof),
                            arm,
                            dofs.isRotation(node, dof),
                            dofs.moved(node)));
                }
            }
            loads.add(onNodes(row, dof, Frame.GLOBAL.axis(dof % 3), Vec.ZERO, dof >= 3, plain.toArray()));
        }
        return loads;
    }

    /** The distinct targets; then, in CalculiX, those that are listed twice or more, and so on. */
    private List<int[]> layers(int[] listed, Fields row) {
        if (listed.length < 2) {
            return List.of(listed);
        }
        List<IntArrayList> layers = new ArrayList<>(List.of(new IntArrayList()));
        IntIntHashMap counts = new IntIntHashMap();
        for (int target : listed) {
            int layer = counts.addTo(target, 1) - 1;
            if (layer == layers.size()) {
                layers.add(new IntArrayList());
            }
            layers.get(layer).add(target);
        }
        boolean once = layers.size() == 1
                || assembly.rules()
                        .decides(
                                "a member that a loaded set or surface lists twice is loaded once",
                                "a member that a loaded set or surface lists twice is loaded twice");
        if (!once) {
            assembly.findings().noteFirst("A loaded set or surface repeats some members", row.origin());
        }
        return layers.stream()
                .limit(once ? 1 : layers.size())
                .map(IntArrayList::toArray)
                .toList();
    }

    private static Applied onNodes(Fields row, int dof, Vec direction, Vec arm, boolean moment, int... nodes) {
        String kind = (moment ? "M" : "F") + dof % 3;
        return new Applied(
                row.origin(),
                kind,
                nodes,
                (kept, action) -> new Load(row.origin(), Region.ofNodes(kept), action),
                row.real(2),
                value -> {
                    double[] vector = direction.times(value).toArray();
                    return moment
                            ? new Load.Nodal(new double[3], vector)
                            : new Load.Nodal(
                                    vector,
                                    arm.length() == 0
                                            ? new double[3]
                                            : arm.cross(direction).times(value).toArray());
                });
    }

    /** A force on each unit of length, along a global axis or one of the section's. */
    private Applied onBeam(Fields row, String label, int unit) {
        boolean local = Words.isDigit(label.charAt(1));
        Member member = assembly.units().member(unit);
        if (local && !(member instanceof Member.Beam)) {
            throw row.error("has " + label + " on a truss, which has no axes across it", "Use PX, PY or PZ");
        }
        int axis = local ? label.charAt(1) - '0' : label.charAt(1) - 'X';
        double width = 1;
        if (local
                && member instanceof Member.Beam beam
                && !assembly.rules()
                        .decides(
                                "P1 and P2 on a beam are forces on a unit of length",
                                "P1 and P2 on a beam are pressures on its sides")) {
            double[] fibres = beam.profile().fibres();
            DoubleSummaryStatistics across = IntStream.range(0, fibres.length / 2)
                    .mapToDouble(k -> fibres[2 * k + 2 - axis])
                    .summaryStatistics();
            width = fibres.length == 0 ? 1 : across.getMax() - across.getMin();
        }
        return new Applied(
                row.origin(),
                "LINE" + label,
                new int[] {unit},
                (kept, action) -> assembly.units().load(row.origin(), kept, action),
                width * row.real(2),
                value -> {
                    double[] values = new double[6];
                    values[axis] = value;
                    return new Load.Line(0, 1, values, values, local);
                });
    }

    /** On a shell, a pressure without a side acts along the normal, which is to say on the bottom. */
    private NamedSurface surface(Keyword keyword, Fields row, String type, String face) {
        Part root = assembly.root();
        String label = Assembly.label(row, 0);
        boolean isSet = root.elementSets.has(label) || row.isInteger(0);
        boolean namesSurface = root.named("SURFACE", label).isEmpty()
                ? keyword.is("DSLOAD") && !isSet
                : !root.elementSets.has(label) || (keyword.is("DSLOAD") && face.length() != 1);
        if (namesSurface) {
            NamedSurface surface = NamedSurface.named(assembly, root, label, row.origin());
            if (surface.nodes().length > 0) {
                throw row.error("acts on a surface of nodes", "Define the surface by element faces");
            }
            return surface;
        }
        int[] units = assembly.units().of(root.elementSets.listed(label, row.origin(), true));
        if (Arrays.stream(units).anyMatch(assembly.units()::isLine)) {
            throw row.error(
                    "has a load for faces on beams or trusses",
                    "Give them a line of their own, with P1, P2, PX, PY or PZ");
        }
        boolean shell = model.kind() == Model.Kind.SHELL
                || (units.length > 0 && assembly.units().isMember(units[0]));
        if (face.isEmpty() && (!shell || type.startsWith("ED"))) {
            throw row.expected(1, "a type with the number of a face, such as " + type + "1,");
        }
        String side = type.startsWith("ED") ? "E" + face : !shell ? "S" + face : face.equals("POS") ? "SPOS" : "SNEG";

        return new NamedSurface.Builder(assembly).add(units, side, row).build();
    }

    private List<Applied> onSurface(Fields row, String type, NamedSurface surface) {
        List<Applied> loads = new ArrayList<>();
        layers(surface.facets(), row).forEach(layer -> add(loads, row, type, Side.FACET, layer));
        layers(surface.top(), row).forEach(layer -> add(loads, row, type, Side.TOP, layer));
        layers(surface.bottom(), row).forEach(layer -> add(loads, row, type, Side.BOTTOM, layer));
        return loads;
    }

    private enum Side {
        FACET,
        TOP,
        BOTTOM
    }

    /** Shear depends on the normal of each face, and a load for a unit of an edge's length on each thickness. */
    private void add(List<Applied> loads, Fields row, String type, Side side, int[] targets) {
        if (type.equals("P") || type.equals("TRVEC")) {
            if (targets.length > 0) {
                loads.add(onFaces(row, type, side, targets));
            }
        } else {
            Arrays.stream(targets).forEach(target -> loads.add(onFaces(row, type, side, target)));
        }
    }

    private Applied onFaces(Fields row, String type, Side side, int... targets) {
        int element = side == Side.FACET ? Mesh.facetElement(targets[0]) : targets[0];
        if (type.startsWith("ED") && (side != Side.FACET || model.kind() != Model.Kind.SHELL)) {
            throw row.error("has an edge load on something else than the edge of a shell", "Use P or TRVEC");
        }
        double magnitude =
                row.real(2) / (type.startsWith("ED") ? model.section(element).thickness() : 1);
        DoubleFunction<Load.Action> action;
        if (type.equals("P") || type.equals("EDNOR")) {
            row.requireAtMost(3);
            action = value -> new Load.Pressure(side == Side.BOTTOM ? -value : value);
        } else {
            Vec given = CardVectors.at(row, 3);
            Vec direction = CardVectors.unit(
                    type.equals("TRSHR") ? tangential(given, side, targets[0], row) : given, row.origin());
            action = value -> new Load.Traction(direction.times(value).toArray());
        }
        return new Applied(
                row.origin(),
                type + side,
                targets,
                (kept, acting) -> side == Side.FACET
                        ? new Load(row.origin(), Region.ofFacets(kept), acting)
                        : assembly.units().load(row.origin(), kept, acting),
                magnitude,
                action);
    }

    private Vec tangential(Vec given, Side side, int target, Fields row) {
        int[] corners = side == Side.FACET
                ? MeshGeometry.facetCorners(mesh, target)
                : assembly.units().sheet(target).orElseThrow().corners();
        if (corners.length > 2) {
            return given.across(CardVectors.unit(MeshGeometry.area(mesh, corners), row.origin()));
        }
        Vec edge = MeshGeometry.position(mesh, corners[1]).minus(MeshGeometry.position(mesh, corners[0]));
        return edge.times(edge.dot(given));
    }

    /** A body load is replaced as a whole, by one on the same set. */
    private Applied onBody(Fields row, String label) {
        Region region = row.isBlank(0) ? Region.ALL : body(row);
        int[] members = row.isBlank(0)
                ? new int[0]
                : assembly.units()
                        .positions(assembly.units()
                                .of(assembly.root().elementSets.resolve(Assembly.label(row, 0), row.origin(), true)));
        String kind = label + " " + row.word(0);
        DoubleFunction<Load.Action> action;
        Vec direction = label.equals("GRAV") && row.real(2) != 0
                ? CardVectors.unit(CardVectors.at(row, 3), row.origin())
                : CardVectors.at(row, 3);
        if (label.equals("GRAV")) {
            action = value -> new Load.Gravity(direction.times(value).toArray());
        } else if (label.equals("CENTRIF")) {
            double[] point = CardVectors.at(row, 3).toArray();
            double[] axis =
                    CardVectors.unit(CardVectors.at(row, 6), row.origin()).toArray();
            action = value -> new Load.Centrifugal(point, axis, value);
        } else {
            action = value -> new Load.BodyForce(
                    Frame.GLOBAL.axis(label.charAt(1) - 'X').times(value).toArray());
        }
        return new Applied(
                row.origin(),
                kind,
                new int[] {0},
                (whole, acting) -> new Load(row.origin(), region, acting, members),
                row.real(2),
                action,
                label.equals("GRAV") ? direction : Vec.ZERO);
    }

    /** The elements of a set, and the nodes of the point masses in it. */
    private Region body(Fields row) {
        MeshSet.Builder body = new MeshSet.Builder(mesh);
        for (long id : assembly.root().elementSets.resolve(Assembly.label(row, 0), row.origin(), true)) {
            int e = mesh.findElement(id);
            if (e >= 0) {
                body.element(e);
            } else if (assembly.root().element(id).shape().name().equals("MASS")) {
                body.node(assembly.root().element(id).nodesIn(mesh)[0]);
            }
        }
        return new Region.Listed(body.build());
    }
}
