package org.freematerial.fem;

import java.util.BitSet;
import java.util.List;
import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Renumbering;

/**
 * The mechanical model as it was read, not yet checked. Nodes, elements and facets are numbers in the mesh.
 *
 * @param origin where to report a fault of the whole model, such as a mechanism
 * @param sectionOf for each element, its position in {@code sections}
 * @param formulations one for each element; or none, when all are fully integrated
 */
public record Model(
        Origin origin,
        Mesh mesh,
        Kind kind,
        List<Section> sections,
        int[] sectionOf,
        List<Support> supports,
        Attachments attachments,
        List<LoadCase> loadCases,
        List<Formulation> formulations) {

    /** How the elements carry load. */
    public enum Kind {
        /** Two-dimensional elements, parallel to the xy plane and loaded in it. */
        PLANE(2),
        SOLID(3),
        SHELL(6);

        private final int components;

        Kind(int components) {
            this.components = components;
        }

        /** The unknowns of a node. */
        public int components() {
            return components;
        }
    }

    /** What a deck adds to the nodes. */
    public record Attachments(
            List<LocalAxes> localAxes,
            List<Link> links,
            List<Spring> springs,
            List<PointMass> pointMasses,
            List<Member> members) {
        public static final Attachments NONE = new Attachments(List.of(), List.of(), List.of(), List.of());

        public Attachments(
                List<LocalAxes> localAxes, List<Link> links, List<Spring> springs, List<PointMass> pointMasses) {
            this(localAxes, links, springs, pointMasses, List.of());
        }

        public Attachments withMembers(List<Member> newMembers) {
            return new Attachments(localAxes, links, springs, pointMasses, newMembers);
        }
    }

    /** A mesh with one section, and nothing else yet. */
    public static Model of(Origin origin, Mesh mesh, Kind kind, Section section) {
        return new Model(
                origin,
                mesh,
                kind,
                List.of(section),
                new int[mesh.elements()],
                List.of(),
                Attachments.NONE,
                List.of(),
                List.of());
    }

    public Section section(int element) {
        return sections.get(sectionOf[element]);
    }

    public Model withSections(Kind newKind, List<Section> newSections, int[] newSectionOf) {
        return new Model(
                origin, mesh, newKind, newSections, newSectionOf, supports, attachments, loadCases, formulations);
    }

    public Model withSupports(List<Support> newSupports) {
        return new Model(origin, mesh, kind, sections, sectionOf, newSupports, attachments, loadCases, formulations);
    }

    public Model withAttachments(Attachments newAttachments) {
        return new Model(origin, mesh, kind, sections, sectionOf, supports, newAttachments, loadCases, formulations);
    }

    public Model withLoadCases(List<LoadCase> newLoadCases) {
        return new Model(origin, mesh, kind, sections, sectionOf, supports, attachments, newLoadCases, formulations);
    }

    public Model withFormulations(List<Formulation> newFormulations) {
        return new Model(origin, mesh, kind, sections, sectionOf, supports, attachments, loadCases, newFormulations);
    }

    /** The supports that hold in a load case. */
    public List<Support> supports(LoadCase loadCase) {
        return loadCase.supports().orElse(supports);
    }

    /** The model without some of its elements, but not all. It keeps every node, and forgets a grid. */
    public Model without(BitSet dropped) {
        return new Transfer(Renumbering.without(mesh, dropped)).model(this);
    }
}
