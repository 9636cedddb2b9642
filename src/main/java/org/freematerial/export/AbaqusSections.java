package org.freematerial.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.freematerial.deck.abaqus.Dialect;
import org.freematerial.export.AbaqusMaterials.Named;
import org.freematerial.fem.Formulation;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;

/**
 * Writes the solid, plane and shell elements, with a set and a section for those that are alike. CalculiX has composite
 * sections only for quadratic shells. For it, each layer of a linear one is an element of its own, on the same nodes and
 * at its own offset, which Abaqus takes too.
 */
final class AbaqusSections {
    private static final int FIELDS_PER_LINE = 16;
    private static final List<Double> GLOBAL_AXES = List.of(1.0, 0.0, 0.0, 0.0, 1.0, 0.0);

    private final Subject subject;
    private final Dialect dialect;
    private final AbaqusMaterials materials;
    private final Cards cards;
    private String lastType = "";
    private int sets;

    /** @param axes of a shell's angle zero: the direction, and the one across it; empty where they do not matter */
    private record Alike(Section section, ElementType type, boolean bends, List<Double> axes) {}

    AbaqusSections(Subject subject, Dialect dialect, AbaqusMaterials materials, Cards cards) {
        this.subject = subject;
        this.dialect = dialect;
        this.materials = materials;
        this.cards = cards;
    }

    void write() throws IOException {
        Map<Alike, List<DeckElement>> groups = new LinkedHashMap<>();
        for (DeckElement piece : subject.pieces()) {
            writeElement(piece, piece.id());
            groups.computeIfAbsent(
                            new Alike(piece.section(), piece.type(), piece.bends(), axes(piece)),
                            unused -> new ArrayList<>(1))
                    .add(piece);
        }
        for (Map.Entry<Alike, List<DeckElement>> group : groups.entrySet()) {
            if (group.getKey().section() instanceof Section.Shell shell) {
                writeShells(shell, group.getKey(), group.getValue());
            } else {
                writeContinuum(group.getKey(), group.getValue());
            }
        }
    }

    private List<Double> axes(DeckElement piece) {
        if (!(piece.section() instanceof Section.Shell shell) || staysIsotropic(shell)) {
            return List.of();
        }
        double[] frame = piece.frame(subject.mesh);
        return turned(Vec.at(frame, 0), Vec.at(frame, 1), DeckElement.angle(frame, piece.reference(subject.mesh)));
    }

    /**
     * The knots by which CalculiX joins layers and turns nodes keep a shell from thinning, which an isotropic solid would
     * resist. Where there are such, the material is written with no Poisson's ratio across the shell.
     */
    private boolean staysIsotropic(Section.Shell shell) {
        Model.Attachments attached = subject.model.attachments();
        boolean knotted = shell.offset() != 0
                || !attached.links().isEmpty()
                || !attached.members().isEmpty();
        return shell.plies().size() == 1
                && !(knotted && dialect == Dialect.CALCULIX)
                && Constants.isIsotropic(carrying(shell, 0), shell.origin());
    }

    private static List<Double> turned(Vec first, Vec second, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return DoubleStream.concat(
                        Arrays.stream(first.times(cos).plus(sin, second).toArray()),
                        Arrays.stream(second.times(cos).plus(-sin, first).toArray()))
                .map(Constants::roundUnit)
                .boxed()
                .toList();
    }

    private void writeElement(DeckElement piece, long id) throws IOException {
        String type = typeName(piece);
        if (!type.equals(lastType)) {
            cards.keyword("ELEMENT, TYPE=" + type + ", ELSET=EALL");
            lastType = type;
        }
        List<Long> fields = new ArrayList<>(List.of(id));
        Arrays.stream(piece.nodes()).forEach(node -> fields.add(subject.nodeId(node)));
        cards.data(fields, FIELDS_PER_LINE, ",");
    }

    private String typeName(DeckElement piece) {
        ElementType type = piece.type();
        if (piece.section() instanceof Section.Continuum) {
            boolean brick = type.corners() == 1 << type.dimension();
            boolean bent = piece.formulation() == Formulation.INCOMPATIBLE && brick && !type.isQuadratic();
            if (bent && type.dimension() == 2 && dialect == Dialect.CALCULIX) {
                subject.warn(
                        "CalculiX has no CPS4I, so this deck has the stiffer CPS4. For Abaqus, add --dialect abaqus.");
                bent = false;
            }
            // The materials are written so that plane stress also stands for plane strain.
            return (type.dimension() == 3 ? "C3D" : "CPS")
                    + type.nodes()
                    + (bent ? "I" : piece.formulation() == Formulation.REDUCED && brick ? "R" : "");
        }
        if (!piece.bends()) {
            return "M3D" + type.nodes();
        }
        if (type == ElementType.TRI6 && dialect == Dialect.CALCULIX) {
            subject.warn("This deck has CalculiX's S6, which Abaqus calls STRI65. For Abaqus, add --dialect abaqus.");
            return "S6";
        }
        return type == ElementType.TRI6 ? "STRI65" : type == ElementType.QUAD8 ? "S8R" : "S" + type.nodes();
    }

    private String writeSet(List<Long> ids) throws IOException {
        String name = "S" + ++sets;
        lastType = "";
        cards.keyword("ELSET, ELSET=" + name);
        cards.data(ids, FIELDS_PER_LINE, "");
        return name;
    }

    private static List<Long> ids(List<DeckElement> pieces) {
        return pieces.stream().map(DeckElement::id).toList();
    }

    private void writeContinuum(Alike alike, List<DeckElement> pieces) throws IOException {
        Section section = alike.section();
        Named material = materials.of(section.materials().get(0), false, section.origin());
        String axes = material.directed() ? ", ORIENTATION=" + materials.orientation(GLOBAL_AXES) : "";
        cards.keyword("SOLID SECTION, ELSET=" + writeSet(ids(pieces)) + ", MATERIAL=" + material.name() + axes);
        if (alike.type().dimension() == 2) {
            cards.data(section.thickness());
        }
    }

    /** A ply's material with what the deck's section cannot say: its share of the extra mass, and the shear factor. */
    private static Material carrying(Section.Shell shell, int ply) {
        Material own = shell.plies().get(ply).material();
        double factor = shell.shearFactor() / Section.Shell.SHEAR_CORRECTION;
        return new Material(
                own.name(),
                own.tensor(),
                // Decks round five sixths.
                Math.abs(factor - 1) < 1e-3
                        ? own.transverseShear()
                        : Arrays.stream(own.transverseShear())
                                .map(modulus -> factor * modulus)
                                .toArray(),
                own.massDensity() + shell.extraMass() / shell.thickness(),
                own.expansion());
    }

    private void writeShells(Section.Shell shell, Alike alike, List<DeckElement> pieces) throws IOException {
        if (shell.bendingFactor() != 1 && alike.bends()) {
            writeShells(Shells.withoutBendingFactor(shell, subject), alike, pieces);
            return;
        }
        boolean offset = alike.bends() && dialect == Dialect.CALCULIX && shell.offset() != 0;
        if (offset && shell.plies().size() == 1) {
            writeShells(Shells.halved(shell), alike, pieces);
            return;
        }
        int count = shell.plies().size();
        boolean composite = count > 1
                && alike.bends()
                && !offset
                && (dialect == Dialect.ABAQUS || alike.type().isQuadratic());
        Section.Shell written = composite ? shell : Shells.loose(shell);
        List<String> names = new ArrayList<>();
        List<String> axes = new ArrayList<>();
        double[] zero = alike.axes().stream().mapToDouble(Double::doubleValue).toArray();
        for (int ply = 0; ply < count; ply++) {
            names.add(materials
                    .of(carrying(written, ply), staysIsotropic(shell), shell.origin())
                    .name());
            double angle = shell.plies().get(ply).angle();
            axes.add(zero.length == 0 ? "" : materials.orientation(turned(Vec.at(zero, 0), Vec.at(zero, 1), angle)));
        }
        if (composite) {
            String place = offset(shell.offset(), shell.thickness());
            cards.keyword("SHELL SECTION, ELSET=" + writeSet(ids(pieces)) + place + ", COMPOSITE");
            for (int ply = 0; ply < count; ply++) {
                cards.data(Constants.round(shell.plies().get(ply).thickness()), "", names.get(ply), axes.get(ply));
            }
            return;
        }
        if (count > 1) {
            subject.warn("For CalculiX, each layer of a layered or offset shell is an element of its own, on the same"
                    + " nodes. For one element with *SHELL SECTION, COMPOSITE, add --dialect abaqus.");
        }
        double bottom = shell.offset() - shell.thickness() / 2;
        for (int ply = 0; ply < count; ply++) {
            double thickness = shell.plies().get(ply).thickness();
            String set = writeSet(ply == 0 ? ids(pieces) : writeCopies(pieces));
            cards.keyword((alike.bends() ? "SHELL" : "MEMBRANE") + " SECTION, ELSET=" + set
                    + (alike.bends() ? offset(bottom + thickness / 2, thickness) : "") + ", MATERIAL=" + names.get(ply)
                    + (zero.length == 0 ? "" : ", ORIENTATION=" + axes.get(ply)));
            cards.data(Constants.round(thickness));
            bottom += thickness;
        }
    }

    /** Abaqus gives the place of the nodes from the middle of the section, in thicknesses. */
    private static String offset(double height, double thickness) {
        double offset = Constants.roundUnit(-height / thickness);
        return offset == 0 ? "" : ", OFFSET=" + offset;
    }

    private List<Long> writeCopies(List<DeckElement> pieces) throws IOException {
        List<Long> ids = new ArrayList<>();
        for (DeckElement piece : pieces) {
            ids.add(subject.newElement());
            writeElement(piece, ids.get(ids.size() - 1));
        }
        return ids;
    }
}
