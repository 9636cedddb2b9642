package org.freematerial.deck.abaqus;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.freematerial.deck.draft.FaceElement;
import org.freematerial.deck.draft.Shares;
import org.freematerial.deck.draft.Units;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.Origin;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshSet;

/**
 * What *SURFACE defines: facets, sides of shell elements, or nodes. Faces come as often as they are listed.
 *
 * @param top the {@link Units} of the shells whose side is SPOS, to which their normal points
 * @param weights of each of the nodes
 */
record NamedSurface(int[] facets, int[] top, int[] bottom, int[] nodes, double[] weights) {
    /** Collects faces by their labels. */
    static final class Builder {
        private final Assembly assembly;
        private final IntArrayList facets = new IntArrayList();
        private final IntArrayList top = new IntArrayList();
        private final IntArrayList bottom = new IntArrayList();
        private final IntArrayList nodes = new IntArrayList();
        private final DoubleArrayList weights = new DoubleArrayList();

        Builder(Assembly assembly) {
            this.assembly = assembly;
        }

        /** Adds a face such as S2, E1, SPOS or SNEG of some units; with no label, all that is free of them. */
        Builder add(int[] units, String label, Fields row) {
            for (int e : units) {
                if (assembly.units().isMember(e)) {
                    addOfMember(e, label, row);
                } else if (assembly.mesh().dimension() == 2 && AbaqusShapes.isShell(assembly.shapes()[e])) {
                    addOfShell(e, label, row);
                } else if (label.isEmpty()) {
                    IntStream.range(0, assembly.mesh().type(e).facets())
                            .map(side -> Mesh.facet(e, side))
                            .filter(facet -> assembly.mesh().adjacency().next(facet) == facet)
                            .forEach(facets::add);
                } else {
                    int face = number(label, 'S');
                    addFacet(e, assembly.shapes()[e].isPyramid() && face > 1 ? face + 1 : face, label, row);
                }
            }
            return this;
        }

        /** CalculiX counts the two sides of a shell as its faces 1 and 2, and its edges from 3. */
        private void addOfShell(int element, String label, Fields row) {
            switch (label) {
                case "", "SPOS", "S2" -> top.add(element);
                case "SNEG", "S1" -> bottom.add(element);
                default -> addFacet(element, Math.max(number(label, 'E'), number(label, 'S') - 2), label, row);
            }
        }

        /** A line, or the edge of a shell beside solids, gives only its nodes. */
        private void addOfMember(int unit, String label, Fields row) {
            FaceElement sheet = assembly.units().sheet(unit).orElse(null);
            int edge = Math.max(number(label, 'E'), number(label, 'S') - 2);
            if (sheet != null && Set.of("", "SPOS", "S2", "SNEG", "S1").contains(label)) {
                addOfShell(unit, label, row);
                return;
            }
            int[] ends = assembly.units().nodes(unit);
            if (sheet != null) {
                if (edge < 1 || edge > sheet.type().facets()) {
                    throw row.error(
                            "names the face " + Words.quoted(label) + ", which its shell does not have",
                            "Use SPOS, SNEG or an edge such as E1");
                }
                ends = Arrays.stream(sheet.type().facetNodes(edge - 1))
                        .map(a -> sheet.nodes()[a])
                        .toArray();
            }
            nodes.add(ends);
            weights.add(Shares.ofEdge(assembly.mesh(), ends));
        }

        private static int number(String label, char letter) {
            return label.length() == 2 && label.charAt(0) == letter ? label.charAt(1) - '0' : 0;
        }

        private void addFacet(int element, int face, String label, Fields row) {
            if (face < 1 || face > assembly.mesh().type(element).facets()) {
                throw row.error(
                        "names the face " + Words.quoted(label) + ", which "
                                + assembly.mesh().describeElement(element) + " does not have",
                        "Use a face of a " + assembly.shapes()[element].name());
            }
            facets.add(Mesh.facet(element, face - 1));
        }

        NamedSurface build() {
            return new NamedSurface(sorted(facets), sorted(top), sorted(bottom), nodes.toArray(), weights.toArray());
        }

        private static int[] sorted(IntArrayList members) {
            return Arrays.stream(members.toArray()).sorted().toArray();
        }
    }

    static boolean isSupported(Keyword keyword) {
        return Set.of("ELEMENT", "NODE").contains(keyword.option("TYPE", "ELEMENT")) && !keyword.has("COMBINE");
    }

    static NamedSurface named(Assembly assembly, Part part, String name, Origin user) {
        return of(assembly, assembly.named(part, "SURFACE", name, user));
    }

    static NamedSurface of(Assembly assembly, List<Part.Card> cards) {
        Builder surface = new Builder(assembly);
        IntHashSet listed = new IntHashSet();
        for (Part.Card card : cards) {
            if (!isSupported(card.keyword())) {
                card.keyword().leaveOut(assembly.findings(), " that lists neither faces nor nodes");
                continue;
            }
            for (Fields row : card.keyword().rows()) {
                if (card.keyword().option("TYPE", "").equals("NODE")) {
                    for (int node : assembly.nodes(card.part(), row, 0)) {
                        if (!listed.add(node)) {
                            continue;
                        }
                        surface.nodes.add(node);
                        surface.weights.add(row.real(1, 1));
                    }
                } else {
                    long[] ids = card.part().elementSets.listed(Assembly.label(row, 0), row.origin(), false);
                    surface.add(assembly.units().of(ids), row.word(1), row);
                }
            }
        }
        return surface.build();
    }

    void addTo(MeshSet.Builder set, Units units) {
        Arrays.stream(facets).forEach(set::facet);
        sides().forEach(unit -> {
            if (units.isMember(unit)) {
                Arrays.stream(units.nodes(unit)).forEach(set::node);
            } else {
                set.element(unit);
            }
        });
        Arrays.stream(nodes).forEach(set::node);
    }

    /** The shells that have a side in it. */
    IntStream sides() {
        return IntStream.concat(Arrays.stream(top), Arrays.stream(bottom)).distinct();
    }

    /** The nodes of the surface, each with its share of a uniform traction: the integral of its shape function. */
    NavigableMap<Integer, Double> shares(Mesh mesh, Units units) {
        NavigableMap<Integer, Double> shares = new TreeMap<>();
        for (int k = 0; k < nodes.length; k++) {
            shares.merge(nodes[k], weights[k], Double::sum);
        }
        Arrays.stream(facets)
                .distinct()
                .mapToObj(mesh::facetNodes)
                .forEach(face -> add(
                        face, mesh.dimension() == 3 ? Shares.ofFace(mesh, face) : Shares.ofEdge(mesh, face), shares));
        IntStream.concat(Arrays.stream(top).distinct(), Arrays.stream(bottom).distinct())
                .mapToObj(units::nodes)
                .forEach(face -> add(face, Shares.ofFace(mesh, face), shares));
        return shares;
    }

    private static void add(int[] face, double[] own, Map<Integer, Double> shares) {
        for (int a = 0; a < face.length; a++) {
            shares.merge(face[a], own[a], Double::sum);
        }
    }
}
