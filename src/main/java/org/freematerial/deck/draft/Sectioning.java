package org.freematerial.deck.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/** Gives the elements of a mesh their sections. */
public final class Sectioning {
    private final Mesh mesh;
    private final Model.Kind kind;
    private final @Nullable Section[] ofElement;
    private final Map<Object, Section> made = new HashMap<>();

    public Sectioning(Mesh mesh, Model.Kind kind) {
        this.mesh = mesh;
        this.kind = kind;
        this.ofElement = new Section[mesh.elements()];
    }

    /** Elements with equal keys share one section. A later call replaces an earlier one. */
    public void assign(int element, Object key, Supplier<Section> section) {
        ofElement[element] = made.computeIfAbsent(key, unused -> section.get());
    }

    public void assign(int element, Section section) {
        ofElement[element] = section;
    }

    /**
     * The model with these sections. A bare mesh gets the thickness 1 and no material; among elements that have sections,
     * one without is a fault.
     *
     * @param withSets the mesh, which may have gained sets
     * @param remedy how the format gives an element a section
     */
    public Model model(Mesh withSets, Origin file, String remedy) {
        if (mesh.elements() == 0) {
            return bare(file, withSets, kind).withSections(kind, List.of(), new int[0]);
        }
        if (Arrays.stream(ofElement).allMatch(Objects::isNull)) {
            return bare(file, withSets, kind);
        }
        List<Section> sections = new ArrayList<>();
        IdentityHashMap<Section, Integer> numbers = new IdentityHashMap<>();
        int[] sectionOf = new int[mesh.elements()];
        for (int e = 0; e < sectionOf.length; e++) {
            Section section = ofElement[e];
            if (section == null) {
                throw new InputException(mesh.origin(e), mesh.describeElement(e) + " has no section", remedy);
            }
            sectionOf[e] = numbers.computeIfAbsent(section, first -> {
                sections.add(first);
                return sections.size() - 1;
            });
        }
        return bare(file, withSets, kind).withSections(kind, sections, sectionOf);
    }

    public static Model bare(Origin file, Mesh mesh, Model.Kind kind) {
        return Model.of(file, mesh, kind, withoutMaterial(file, kind, 1, false));
    }

    public static Section withoutMaterial(Origin origin, Model.Kind kind, double thickness, boolean planeStrain) {
        return kind == Model.Kind.SHELL
                ? Section.Shell.homogeneous(origin, thickness, Optional.empty())
                : new Section.Continuum(origin, thickness, planeStrain, Optional.empty());
    }

    /** What a mesh is when nothing but its shape tells. */
    public static Model.Kind kindByShape(Mesh mesh) {
        if (mesh.elements() == 0) {
            return Model.Kind.SHELL;
        }
        if (mesh.dimension() == 3) {
            return Model.Kind.SOLID;
        }
        return MeshGeometry.isFlat(mesh) ? Model.Kind.PLANE : Model.Kind.SHELL;
    }
}
