package org.freematerial.store.problem;

import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Group;
import org.freematerial.store.yaml.Key;

/** Makes a mesh from a few numbers. Each generator is a key under {@code mesh}, declared in {@link Keys.Mesh}. */
interface Generator {
    /** The keys of its own map. */
    Group keys();

    /** Its entry in the manual. */
    String help();

    /** Checks the keys, and counts what {@link #build} would make without allocating it. */
    Size size(Block shape);

    Mesh build(Block shape);

    /**
     * What a generator makes.
     *
     * @param curved whether two-dimensional elements leave the xy plane, and so can only be shells
     * @param congruent whether all elements have one shape
     */
    record Size(long nodes, long elements, ElementType type, boolean curved, boolean congruent) {}

    record Declared(Key<Block> key, Generator generator) {}

    static Declared declare(Group mesh, String name, Generator generator) {
        return new Declared(mesh.key(name, generator.keys(), generator.help()), generator);
    }
}
