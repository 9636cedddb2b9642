package org.freematerial.export;

import static org.freematerial.export.BulkWriter.BLANK;
import static org.freematerial.export.NastranMaterials.orBlank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.freematerial.fem.Formulation;
import org.freematerial.fem.Material;
import org.freematerial.fem.Member;
import org.freematerial.fem.Profile;
import org.freematerial.fem.Section;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.problem.PlyLimit;
import org.freematerial.problem.Problem;

/** Writes the elements and members with their properties. A property that the design left whole keeps its number. */
final class NastranElements {
    /** The set that a Nastran deck's reader makes of each property's elements. */
    private static final Pattern PROPERTY = Pattern.compile("(?:PSOLID|PSHELL|PCOMPG?|PPLANE)-(\\d{1,7})");

    private final Subject subject;
    private final BulkWriter bulk;
    private final NastranMaterials materials;
    private final Map<Section, Map<List<Object>, Long>> written = new HashMap<>();

    /** The deck's own property of each element that has one, by the element's number. */
    private final Map<Long, Long> ownProperties = new HashMap<>();

    /** The cards that have taken such numbers. */
    private final Map<Long, List<Object>> reused = new HashMap<>();

    NastranElements(Subject subject, BulkWriter bulk) {
        this.subject = subject;
        this.bulk = bulk;
        materials = new NastranMaterials(bulk);
        boolean[] passive = subject.run.solution().design().passive();
        subject.mesh.sets().forEach((name, set) -> {
            Matcher number = PROPERTY.matcher(name);
            if (number.matches()
                    && (subject.run.problem().isEmpty()
                            || Arrays.stream(set.elements()).allMatch(e -> passive[e]))) {
                long id = Long.parseLong(String.valueOf(number.group(1)));
                Arrays.stream(set.elements()).forEach(e -> ownProperties.put(subject.elementId(e), id));
            }
        });
    }

    static long largestProperty(Subject subject) {
        return subject.mesh.sets().keySet().stream()
                .map(PROPERTY::matcher)
                .filter(Matcher::matches)
                .mapToLong(number -> Long.parseLong(String.valueOf(number.group(1))))
                .max()
                .orElse(0);
    }

    void write() throws IOException {
        for (DeckElement piece : subject.pieces()) {
            if (piece.type().dimension() == 3) {
                writeSolid(piece);
            } else {
                writeSheet(piece);
            }
        }
        List<Member> members = subject.model.attachments().members();
        for (int m = 0; m < members.size(); m++) {
            long id = subject.memberId(m);
            List<Long> grids = grids(members.get(m).nodes());
            if (members.get(m) instanceof Member.Beam beam) {
                writeBeam(beam, id);
            } else if (members.get(m) instanceof Member.Rod rod) {
                long material = materials.of(rod.material());
                bulk.card(
                        "CONROD",
                        id,
                        grids,
                        material,
                        rod.area(),
                        orBlank(rod.torsion()),
                        BLANK,
                        orBlank(rod.extraMass()));
            } else if (members.get(m) instanceof Member.ShearPanel panel) {
                long material = materials.of(panel.material());
                bulk.card(
                        "CSHEAR",
                        id,
                        bulk.define("PSHEAR", material, panel.thickness(), orBlank(panel.extraMass())),
                        grids);
            }
        }
    }

    private List<Long> grids(int[] nodes) {
        return Arrays.stream(nodes).mapToObj(subject::nodeId).toList();
    }

    private interface Definition {
        long write() throws IOException;
    }

    /** Works a property out once for the elements that share a section. */
    private long once(DeckElement piece, Definition definition) throws IOException {
        Map<List<Object>, Long> known = written.computeIfAbsent(piece.section(), unused -> new HashMap<>(2));
        List<Object> key =
                List.of(piece.type(), piece.formulation(), piece.bends(), ownProperties.getOrDefault(piece.id(), 0L));
        if (!known.containsKey(key)) {
            known.put(key, definition.write());
        }
        return known.getOrDefault(key, 0L);
    }

    private long property(DeckElement piece, String name, Object... fields) throws IOException {
        Long own = ownProperties.get(piece.id());
        List<Object> card = List.of(name, Arrays.asList(fields));
        if (own != null && reused.putIfAbsent(own, card) == null) {
            bulk.card(name, own, Arrays.asList(fields));
        }
        return own != null && card.equals(reused.get(own)) ? own : bulk.define(name, fields);
    }

    private void writeSolid(DeckElement piece) throws IOException {
        ElementType type = piece.type();
        long property = once(piece, () -> {
            long material = materials.of(
                    piece.section().materials().get(0),
                    new double[0],
                    piece.section().origin());
            // Nastran's own choice for a brick is one that bends, or reduced integration.
            if (type == ElementType.HEX8 && piece.formulation() == Formulation.REDUCED) {
                subject.warn(
                        "Bricks of one integration point become Nastran's own CHEXA, without their hourglass control.");
            }
            boolean full = type.corners() > 4 && piece.formulation() == Formulation.FULL;
            return property(
                    piece, "PSOLID", material, 0, full ? List.of(type.isQuadratic() ? 3 : 2, BLANK, "FULL") : BLANK);
        });
        List<Long> grids = new ArrayList<>(grids(piece.nodes()));
        if (type.isQuadratic() && type.corners() > 4) {
            // Nastran has the middles of the upright edges before those of the top face.
            Collections.rotate(grids.subList(3 * type.corners() / 2, type.nodes()), type.corners() / 2);
        }
        bulk.card(
                type.corners() == 4 ? "CTETRA" : type.corners() == 6 ? "CPENTA" : "CHEXA", piece.id(), property, grids);
    }

    private void writeSheet(DeckElement piece) throws IOException {
        Section section = piece.section();
        if (!(section instanceof Section.Shell given)) {
            if (piece.formulation() != Formulation.FULL && piece.type().corners() == 4) {
                subject.warn("Plane elements become Nastran's own membranes, without their kind of integration.");
            }
            long property = once(piece, () -> {
                long material = materials.of(section.materials().get(0), new double[0], section.origin());
                return property(piece, "PSHELL", material, section.thickness());
            });
            writeSheet(piece, piece.id(), property, section.materials().get(0), 0, 0);
            return;
        }
        Section.Shell shell = given.plies().size() > 1 && given.bendingFactor() != 1
                ? Shells.withoutBendingFactor(given, subject)
                : given;
        List<Section.Ply> plies = shell.plies();
        boolean usual = piece.bends() && shell.shearFactor() == Section.Shell.SHEAR_CORRECTION;
        if (plies.size() > 1 && usual && shell.materials().stream().allMatch(NastranMaterials::keepsShear)) {
            writeSheet(piece, piece.id(), once(piece, () -> composite(piece, shell)), angle(piece, 0), BLANK);
            return;
        }
        if (plies.size() > 1) {
            subject.warn(
                    "PCOMP cannot hold the transverse shear of these layers, so each layer is an element of its own,"
                            + " on the same grids and at its own offset.");
        }
        double bottom = shell.offset() - shell.thickness() / 2;
        List<Section.Ply> loose = Shells.loose(shell).plies();
        for (int k = 0; k < plies.size(); k++) {
            Section.Ply ply = loose.get(k);
            long property = plies.size() == 1 ? once(piece, () -> layer(piece, shell, ply)) : layer(piece, shell, ply);
            double height = Constants.roundUnit((bottom + ply.thickness() / 2) / ply.thickness()) * ply.thickness();
            writeSheet(
                    piece, k == 0 ? piece.id() : subject.newElement(), property, ply.material(), ply.angle(), height);
            bottom += ply.thickness();
        }
    }

    private void writeSheet(DeckElement piece, long id, long property, Material material, double angle, double height)
            throws IOException {
        boolean directed = !Constants.isIsotropic(material, piece.section().origin());
        writeSheet(piece, id, property, directed ? angle(piece, angle) : BLANK, orBlank(height));
    }

    private void writeSheet(DeckElement piece, long id, long property, Object angle, Object offset) throws IOException {
        ElementType type = piece.type();
        List<String> thicknesses = Collections.nCopies(type == ElementType.QUAD8 ? 4 : 0, BLANK);
        String name = (type.corners() == 3 ? "CTRIA" : "CQUAD") + type.nodes();
        bulk.card(name, id, property, grids(piece.nodes()), thicknesses, angle, offset);
    }

    /** THETA: in degrees from the element's first side. */
    private Object angle(DeckElement piece, double beyondReference) {
        double[] frame = piece.frame(subject.mesh);
        double radians = beyondReference
                + DeckElement.angle(frame, piece.reference(subject.mesh))
                - DeckElement.angle(frame, piece.firstSide(subject.mesh));
        return orBlank(Constants.roundUnit(Math.IEEEremainder(Math.toDegrees(radians), 180)));
    }

    private long layer(DeckElement piece, Section.Shell shell, Section.Ply ply) throws IOException {
        Material material = ply.material();
        long id = materials.of(material, strengths(material), shell.origin());
        Object extraMass = orBlank(shell.extraMass() * ply.thickness() / shell.thickness());
        double thickness = Constants.round(ply.thickness());
        if (!piece.bends()) {
            return property(piece, "PSHELL", id, thickness, Collections.nCopies(4, BLANK), extraMass);
        }
        long shear = NastranMaterials.keepsShear(material) ? id : materials.ofShear(material.transverseShear());
        return property(
                piece,
                "PSHELL",
                id,
                thickness,
                id,
                shell.bendingFactor() == 1 ? BLANK : shell.bendingFactor(),
                shear,
                shell.shearFactor() == Section.Shell.SHEAR_CORRECTION ? BLANK : shell.shearFactor(),
                extraMass);
    }

    private long composite(DeckElement piece, Section.Shell shell) throws IOException {
        List<Object> plies = new ArrayList<>();
        for (Section.Ply ply : shell.plies()) {
            long material = materials.of(ply.material(), strengths(ply.material()), shell.origin());
            double degrees = Constants.roundUnit(Math.toDegrees(ply.angle()));
            plies.add(List.of(material, Constants.round(ply.thickness()), degrees, "YES"));
        }
        Object bottom = shell.offset() == 0 ? BLANK : Constants.round(shell.offset() - shell.thickness() / 2);
        return property(piece, "PCOMP", bottom, orBlank(shell.extraMass()), Collections.nCopies(5, BLANK), plies);
    }

    /** Only the ply of a book has strengths. */
    private double[] strengths(Material material) {
        Optional<Problem> problem = subject.run.problem();
        boolean ofBook = problem.flatMap(given -> given.design().plies())
                .filter(plies -> Arrays.equals(plies.material().tensor(), material.tensor()))
                .isPresent();
        return problem.filter(given -> ofBook)
                .flatMap(Problem::plyFailure)
                .map(PlyLimit::strengths)
                .orElse(new double[0]);
    }

    /** A beam's ends are its shear centre's. Where that is the centroid, a bar will do. */
    private void writeBeam(Member.Beam beam, long id) throws IOException {
        Profile profile = beam.profile();
        double[] centre = profile.shearCentre();
        long material = materials.of(beam.material());
        List<Double> bending = List.of(profile.area(), profile.yy(), profile.zz());
        Object extraMass = orBlank(beam.extraMass());
        boolean bar = Arrays.equals(profile.centroid(), centre);
        List<Double> centroid = List.of(profile.centroid()[0] - centre[0], profile.centroid()[1] - centre[1]);
        long property = bar
                ? bulk.define(
                        "PBAR",
                        List.of(material, bending, profile.torsion(), extraMass, BLANK),
                        fibres(profile),
                        List.of(orBlank(profile.shearY()), orBlank(profile.shearZ()), orBlank(profile.yz())))
                : bulk.define(
                        "PBEAM",
                        List.of(material, bending, profile.yz(), profile.torsion(), extraMass),
                        fibres(profile),
                        List.of(profile.shearY(), profile.shearZ(), Collections.nCopies(6, BLANK)),
                        Collections.nCopies(4, centroid));
        BeamAxes axes = BeamAxes.of(beam, subject.mesh);
        Vec first = axes.arm(beam.first(), centre);
        Vec second = axes.arm(beam.second(), centre);
        bulk.card(
                bar ? "CBAR" : "CBEAM",
                List.of(id, property, grids(beam.nodes()), local(beam.nodes()[0], axes.y()), BLANK),
                List.of(
                        BulkWriter.digits(beam.first().pins()),
                        BulkWriter.digits(beam.second().pins())),
                first.length() + second.length() == 0
                        ? List.of()
                        : List.of(local(beam.nodes()[0], first), local(beam.nodes()[1], second)));
    }

    /** The four that lie furthest out along the diagonals, from the shear centre. */
    private static List<Object> fibres(Profile profile) {
        double[] fibres = profile.fibres();
        List<Object> points = new ArrayList<>();
        for (int[] sign : new int[][] {{1, 1}, {1, -1}, {-1, -1}, {-1, 1}}) {
            points.add(IntStream.range(0, fibres.length / 2)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> sign[0] * fibres[2 * k] + sign[1] * fibres[2 * k + 1]))
                    .map(k -> List.of(
                            fibres[2 * k] - profile.shearCentre()[0], fibres[2 * k + 1] - profile.shearCentre()[1]))
                    .orElse(List.of(0.0, 0.0)));
        }
        return points;
    }

    /** A global vector in a grid's displacement system. */
    private Vec local(int node, Vec vector) {
        return subject.localAxes(node)
                .map(axes ->
                        new Vec(vector.dot(Vec.at(axes, 0)), vector.dot(Vec.at(axes, 1)), vector.dot(Vec.at(axes, 2))))
                .orElse(vector);
    }
}
