package org.freematerial.deck.draft;

import java.util.LinkedHashMap;
import java.util.Map;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshSet;

/** The sets of a mesh while they are collected. Nodes, elements and facets under one name make one set. */
public final class NamedSets {
    private final Mesh mesh;
    private final Map<String, MeshSet.Builder> sets = new LinkedHashMap<>();

    public NamedSets(Mesh mesh) {
        this.mesh = mesh;
    }

    /** The set with this name, which begins empty. */
    public MeshSet.Builder named(String name) {
        return sets.computeIfAbsent(name, unused -> new MeshSet.Builder(mesh));
    }

    /** The mesh with the sets. */
    public Mesh build() {
        Map<String, MeshSet> built = new LinkedHashMap<>();
        sets.forEach((name, set) -> built.put(name, set.build()));
        return mesh.withSets(built);
    }
}
