package org.freematerial.deck.draft;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Load;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;

/**
 * The elements of a mesh and the members beside them, under one numbering: first the elements, then the members. An
 * element of the deck is one unit, or two when it is a line with a middle node.
 */
public final class Units {
    private final Mesh mesh;
    private final List<Member> members = new ArrayList<>();
    private final Map<Long, IntArrayList> unitsOfId = new HashMap<>();

    public Units(Mesh mesh) {
        this.mesh = mesh;
    }

    /** Returns its unit. */
    public int add(Member member) {
        int unit = size();
        members.add(member);
        unitsOfId.computeIfAbsent(member.id(), unused -> new IntArrayList(1)).add(unit);
        return unit;
    }

    public int size() {
        return mesh.elements() + members.size();
    }

    public List<Member> members() {
        return members;
    }

    /** Those of an element's id; none for a spring, a mass or a marker of the boundary. */
    public IntStream of(long id) {
        int element = mesh.findElement(id);
        IntArrayList units = element < 0 ? unitsOfId.get(id) : null;
        return element >= 0
                ? IntStream.of(element)
                : units == null ? IntStream.empty() : Arrays.stream(units.toArray());
    }

    public int[] of(long[] ids) {
        IntArrayList units = new IntArrayList(ids.length);
        for (long id : ids) {
            int element = mesh.findElement(id);
            if (element >= 0) {
                units.add(element);
            } else {
                of(id).forEach(units::add);
            }
        }
        return units.toArray();
    }

    public boolean isMember(int unit) {
        return unit >= mesh.elements();
    }

    public Member member(int unit) {
        return members.get(unit - mesh.elements());
    }

    public int[] nodes(int unit) {
        return isMember(unit) ? member(unit).nodes() : mesh.elementNodes(unit);
    }

    public boolean isLine(int unit) {
        return isMember(unit) && member(unit).nodes().length == 2;
    }

    /** Empty for a solid or a line. */
    public Optional<FaceElement> sheet(int unit) {
        if (!isMember(unit)) {
            return mesh.dimension() == 2 ? Optional.of(FaceElement.of(mesh, unit)) : Optional.empty();
        }
        Member member = member(unit);
        ElementType type = member instanceof Member.Shell shell ? shell.type() : ElementType.QUAD4;
        return isLine(unit)
                ? Optional.empty()
                : Optional.of(new FaceElement(mesh, member.origin(), type, member.nodes()));
    }

    /** From the first end of a beam or rod to its second. */
    public Vec span(int unit) {
        int[] nodes = nodes(unit);
        Vec span = MeshGeometry.position(mesh, nodes[1]).minus(MeshGeometry.position(mesh, nodes[0]));
        return member(unit) instanceof Member.Beam beam
                ? span.plus(Vec.at(beam.second().offset(), 0))
                        .minus(Vec.at(beam.first().offset(), 0))
                : span;
    }

    /** The positions among the members of those units that are members. */
    public int[] positions(int... units) {
        return Arrays.stream(units)
                .filter(this::isMember)
                .map(unit -> unit - mesh.elements())
                .toArray();
    }

    public Load load(Origin origin, int[] units, Load.Action action) {
        if (members.isEmpty()) {
            return new Load(origin, Region.ofElements(units), action);
        }
        int[] elements = Arrays.stream(units).filter(unit -> !isMember(unit)).toArray();
        return new Load(origin, Region.ofElements(elements), action, positions(units));
    }

    public Model addTo(Model model) {
        return model.withAttachments(model.attachments().withMembers(List.copyOf(members)));
    }
}
