package org.freematerial.deck.abaqus;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freematerial.deck.draft.CardVectors;
import org.freematerial.deck.draft.Dofs;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.draft.Frame;
import org.freematerial.deck.draft.Law;
import org.freematerial.deck.draft.MeshGeometry;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Member;
import org.freematerial.fem.Profile;
import org.freematerial.linalg.Vec;

/** Makes members of beams and trusses. One with a middle node becomes two straight ones. */
final class Beams {
    private static final Vec DEFAULT_AXIS = new Vec(0, 0, -1);

    private final Assembly assembly;
    private final Materials materials;
    private final Extras extras;
    private final Climate climate;
    private final Map<Long, Vec> normals = new HashMap<>();
    /** The released {@link Dofs} at each end of an element. */
    private final Map<Long, int[]> releases = new HashMap<>();

    Beams(Assembly assembly, Materials materials, Extras extras, Climate climate) {
        this.assembly = assembly;
        this.materials = materials;
        this.extras = extras;
        this.climate = climate;
        assembly.cards("NORMAL").forEach(card -> card.keyword().rows().forEach(row -> readNormal(card.part(), row)));
        assembly.cards("RELEASE").forEach(card -> card.keyword().rows().forEach(row -> readRelease(card.part(), row)));
    }

    private void readNormal(Part part, Fields row) {
        for (long id : part.elementSets.resolve(Assembly.label(row, 0), row.origin(), true)) {
            if (AbaqusShapes.isBeam(assembly.root().element(id).shape())) {
                normals.merge(
                        id,
                        CardVectors.unit(part.placement.direction(CardVectors.at(row, 2)), row.origin()),
                        Vec::plus);
            } else {
                assembly.findings()
                        .noteFirst("Shells have the normals of their own surface, whatever *NORMAL says", row.origin());
            }
        }
    }

    private void readRelease(Part part, Fields row) {
        int end = List.of("S1", "S2").indexOf(row.word(1));
        if (end < 0) {
            throw row.expected(1, "the end S1 or S2");
        }
        int dofs = 0;
        for (String moment : row.word(2).replace("ALLM", "M1-M2-T").split("-", -1)) {
            int axis = List.of("T", "M1", "M2").indexOf(moment);
            if (axis < 0) {
                throw row.expected(2, "a moment such as M1, M2, T, M1-M2 or ALLM");
            }
            dofs |= 8 << axis;
        }
        for (long id : part.elementSets.resolve(Assembly.label(row, 0), row.origin(), true)) {
            releases.computeIfAbsent(id, unused -> new int[2])[end] |= dofs;
        }
    }

    /** Adds a line element with its section. */
    void add(Part.Card card, long id) {
        Keyword keyword = card.keyword();
        Part.Element element = assembly.root().element(id);
        ElementShape shape = element.shape();
        boolean beam = AbaqusShapes.isBeam(shape);
        if (beam ? !keyword.name().startsWith("BEAM") : !keyword.is("SOLID SECTION")) {
            throw keyword.error(
                    "does not suit " + shape.name() + " elements", beam ? "Use *BEAM SECTION" : "Use *SOLID SECTION");
        }
        if (climate.isHeated() && keyword.option("TEMPERATURE", "").startsWith("VAL")) {
            assembly.findings()
                    .unsupported(
                            "VALUES",
                            keyword.origin(),
                            "TEMPERATURE=VALUES on " + keyword,
                            "temperatures are read as gradients");
        }
        Origin origin = element.part().elements.origin(element.row());
        int[] nodes = element.nodesIn(assembly.mesh());
        int count = AbaqusShapes.of(shape.name()).nodes();
        Optional<Law> law = keyword.has("MATERIAL") || !keyword.is("BEAM GENERAL SECTION")
                ? Optional.of(law(keyword))
                : Optional.empty();
        Member.Moduli moduli = law.map(Law::inLine).orElseGet(() -> ownModuli(keyword));
        for (int first = 0; first < count - 1; first++) {
            int[] ends = {nodes[first], nodes[first + 1]};
            Member member;
            if (beam) {
                Profile profile = profile(keyword, shape, ends).orElse(null);
                if (profile == null) {
                    keyword.leaveOut(assembly.findings(), ", SECTION=" + Words.shown(keyword.option("SECTION", "")));
                    return;
                }
                int[] pins = releases.getOrDefault(id, new int[2]);
                Vec axis = nodes.length > count
                        ? position(nodes[count]).minus(position(nodes[0]))
                        : givenAxis(card, shape);
                member = new Member.Beam(
                        origin,
                        id,
                        ends,
                        moduli,
                        profile,
                        firstAxis(id, ends, axis, profile, origin).toArray(),
                        end(first == 0 ? pins[0] : 0),
                        end(first == count - 2 ? pins[1] : 0),
                        extras.mass(id));
            } else {
                double area = keyword.rows().isEmpty() ? 1 : keyword.row(0).positive(0);
                member = new Member.Rod(origin, id, ends, moduli, area, 0, extras.mass(id));
            }
            int unit = assembly.units().add(member);
            if (moduli.expansion() != 0) {
                climate.expands(unit, law.map(materials::swelling).orElse(Swelling.LINEAR));
            }
        }
    }

    private Law law(Keyword keyword) {
        Law law = materials
                .named(keyword.value("MATERIAL"), keyword.origin())
                .orElseThrow(() -> keyword.error("has a material without elastic constants", "Add *ELASTIC to it"));
        if (!law.isotropic()) {
            assembly.findings()
                    .unsupported(
                            keyword.name(),
                            keyword.origin(),
                            "a beam or truss of an anisotropic material",
                            "the material's first axis runs along it");
        }
        return law;
    }

    /** A general section gives E, G and the expansion on its last line. */
    private Member.Moduli ownModuli(Keyword keyword) {
        Fields row = keyword.row(keyword.rows().size() == 2 ? 1 : 2);
        if (keyword.rows().size() > 3) {
            assembly.findings()
                    .unsupported(
                            keyword.name(),
                            keyword.origin(),
                            keyword + " that depends on temperature",
                            "the first values are used");
        }
        return new Member.Moduli(
                row.positive(0),
                row.positive(1),
                keyword.number("DENSITY", 0),
                climate.isHeated() ? row.real(2, 0) : 0);
    }

    /** The cubic types do not yield in shear. */
    private Optional<Profile> profile(Keyword keyword, ElementShape shape, int[] ends) {
        double[] sizes = keyword.has("NODAL THICKNESS")
                ? new double[] {extras.thickness(ends, 1, keyword), extras.thickness(ends, 2, keyword)}
                : new double[0];
        return BeamProfiles.of(keyword, sizes, assembly.rules())
                .map(profile -> shape.name().matches("B[23]3H?") ? profile.withShear(0, 0) : profile);
    }

    private static Vec givenAxis(Part.Card card, ElementShape shape) {
        Keyword keyword = card.keyword();
        boolean withModuli = keyword.is("BEAM GENERAL SECTION") && !keyword.has("MATERIAL");
        Vec given = keyword.rows().size() > (withModuli ? 2 : 1) && !AbaqusShapes.isPlanar(shape)
                ? CardVectors.at(keyword.row(1), 0)
                : Vec.ZERO;
        return card.part().placement.direction(given.length() > 0 ? given : DEFAULT_AXIS);
    }

    /** *NORMAL gives the axis 2. A section that is alike all round needs no direction. */
    private Vec firstAxis(long id, int[] ends, Vec given, Profile profile, Origin origin) {
        Vec along = CardVectors.unit(position(ends[1]).minus(position(ends[0])), origin);
        Vec normal = normals.get(id);
        Vec axis = normal == null ? given : normal.cross(along);
        if (axis.across(along).length() > 1e-6 * axis.length()) {
            return axis;
        }
        if (Math.abs(profile.yy() - profile.zz()) + Math.abs(profile.yz()) > 1e-9 * profile.yy()
                || Math.hypot(profile.centroid()[0], profile.centroid()[1]) > 1e-9 * Math.sqrt(profile.area())) {
            throw new InputException(
                    origin,
                    "this beam runs along the direction 1 of its section",
                    "Give another direction on the section's second data line");
        }
        return Frame.about(Frame.Kind.RECTANGULAR, Vec.ZERO, along, origin).x();
    }

    private static Member.End end(int pins) {
        return new Member.End(new double[3], Dofs.toSet(pins));
    }

    private Vec position(int node) {
        return MeshGeometry.position(assembly.mesh(), node);
    }
}
