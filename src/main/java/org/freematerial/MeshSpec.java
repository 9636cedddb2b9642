package org.freematerial;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freematerial.deck.gmsh.ArrayMesh;
import org.freematerial.diagnostics.InputException;
import org.freematerial.store.problem.Keys;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Group;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.KeyValues;

/**
 * The mesh of a {@link Spec}: generated, from a file, or from arrays.
 *
 * <p>A mesh from arrays starts with {@code nodes} and goes on with {@code elements} and sets. Nodes and elements are given
 * by their index from 0, elements in the order in which they were added. Messages and results give the index plus 1 as
 * their id. The arrays are copied. Those of bytes are for NumPy's {@code tobytes()}, which crosses Py4J in one piece.
 */
public final class MeshSpec {
    private static final String ARRAYS_FILE = "arrays.msh";

    final KeyValues fields;
    private final Optional<ArrayMesh> arrays;

    private MeshSpec(KeyValues fields, Optional<ArrayMesh> arrays) {
        this.fields = fields;
        this.arrays = arrays;
    }

    /** A mesh or a deck, at a local path or a Hadoop URI. */
    public static MeshSpec file(String path) {
        return new MeshSpec(KeyValues.empty().with(Keys.Mesh.FILE, path), Optional.empty());
    }

    /** A grid of hexahedra, with edges of about a size, that fills the closed surface in an STL file. */
    public static MeshSpec voxels(String path, Number size) {
        KeyValues voxels = KeyValues.empty().with(Keys.Voxels.FILE, path).number(Keys.Voxels.SIZE, size);
        return new MeshSpec(KeyValues.empty().map(Keys.Mesh.VOXELS, voxels), Optional.empty());
    }

    /** A rectangle or a block, with a corner at the origin. */
    public static MeshSpec box(List<? extends Number> size, List<? extends Number> cells) {
        return generated("box", cells, size, Map.of());
    }

    /** A flat shell in z = 0. */
    public static MeshSpec plate(List<? extends Number> size, List<? extends Number> cells) {
        return generated("plate", cells, size, Map.of());
    }

    /** A round tube about the x axis, with cells along it and around it. */
    public static MeshSpec cylinder(Number radius, Number length, List<? extends Number> cells) {
        return generated("cylinder", cells, List.of(), Map.of("radius", radius, "length", length));
    }

    /** The top of such a tube, over an angle in degrees. */
    public static MeshSpec cylindricalCap(Number radius, Number length, Number angle, List<? extends Number> cells) {
        return generated(
                "cylindricalCap", cells, List.of(), Map.of("radius", radius, "length", length, "angle", angle));
    }

    /** The top of a sphere about the origin, above a rectangle. */
    public static MeshSpec sphericalCap(Number radius, List<? extends Number> size, List<? extends Number> cells) {
        return generated("sphericalCap", cells, size, Map.of("radius", radius));
    }

    /** A rectangular tube about the x axis, whose far section is scaled, and turned by degrees. */
    public static MeshSpec boxBeam(
            List<? extends Number> size, List<? extends Number> cells, Number taper, Number twist) {
        return generated("boxBeam", cells, size, Map.of("taper", taper, "twist", twist));
    }

    private static MeshSpec generated(
            String name, List<? extends Number> cells, List<? extends Number> size, Map<String, Number> numbers) {
        Key<Block> generator = Keys.Mesh.generator(name);
        Group keys = generator.type().group().orElseThrow();
        KeyValues shape = KeyValues.empty().numbers(keys.find("cells").orElseThrow(), cells);
        for (Key<?> key : keys.keys()) {
            Number number = numbers.get(key.name());
            if (number != null) {
                shape = shape.number(key, number);
            } else if (key.name().equals("size")) {
                shape = shape.numbers(key, size);
            }
        }
        return new MeshSpec(KeyValues.empty().map(generator, shape), Optional.empty());
    }

    /** Starts a mesh from arrays, with two or three coordinates for each node in turn. */
    public static MeshSpec nodes(int dimension, double[] coordinates) {
        return new MeshSpec(
                file(ARRAYS_FILE).fields, Optional.of(ArrayMesh.of(KeyValues.caller(), dimension, coordinates)));
    }

    /** The same from little-endian doubles. */
    public static MeshSpec nodes(int dimension, byte[] coordinates) {
        double[] numbers = new double[coordinates.length / Double.BYTES];
        words(coordinates, Double.BYTES).asDoubleBuffer().get(numbers);
        return nodes(dimension, numbers);
    }

    /**
     * Adds elements of one type to a mesh from arrays.
     *
     * @param type TRI3, TRI6, QUAD4, QUAD8, QUAD9, TET4, TET10, WEDGE6, WEDGE15, HEX8, HEX20 or HEX27
     * @param nodes those of each element in turn, in VTK's order
     */
    public MeshSpec elements(String type, int[] nodes) {
        return with(arrays().withElements(KeyValues.caller(), type, nodes));
    }

    /** The same from little-endian integers of four bytes. */
    public MeshSpec elements(String type, byte[] nodes) {
        int[] numbers = new int[nodes.length / Integer.BYTES];
        words(nodes, Integer.BYTES).asIntBuffer().get(numbers);
        return elements(type, numbers);
    }

    /** Names nodes of a mesh from arrays, for {@link Where#set}. A load on them acts on the faces that they cover. */
    public MeshSpec nodeSet(String name, List<? extends Number> nodes) {
        return with(arrays().withNodeSet(KeyValues.caller(), name, nodes));
    }

    /** Names elements that were added to a mesh from arrays. */
    public MeshSpec elementSet(String name, List<? extends Number> elements) {
        return with(arrays().withElementSet(KeyValues.caller(), name, elements));
    }

    /** Also drops the elements of a region. */
    public MeshSpec remove(Where where) {
        return new MeshSpec(fields.add(Keys.Mesh.REMOVE, where.fields), arrays);
    }

    /** Whose rules an .inp deck follows: abaqus or calculix. */
    public MeshSpec dialect(String dialect) {
        return new MeshSpec(fields.word(Keys.Mesh.DIALECT, dialect), arrays);
    }

    /** Passes over unsupported cards of a deck knowingly. */
    public MeshSpec skip(List<String> cards) {
        return new MeshSpec(fields.with(Keys.Mesh.SKIP, cards), arrays);
    }

    /** Arrays become a file in memory, so that a result keeps them as it keeps any mesh. */
    Map<String, byte[]> files() {
        return arrays.map(mesh -> Map.of(ARRAYS_FILE, mesh.toGmsh())).orElse(Map.of());
    }

    private ArrayMesh arrays() {
        return arrays.orElseThrow(() -> new InputException(
                KeyValues.caller(), "only a mesh from arrays takes elements and sets", "Start with MeshSpec.nodes"));
    }

    private MeshSpec with(ArrayMesh changed) {
        return new MeshSpec(fields, Optional.of(changed));
    }

    private static ByteBuffer words(byte[] bytes, int size) {
        if (bytes.length % size != 0) {
            throw new InputException(
                    KeyValues.caller(),
                    bytes.length + " bytes are no whole count of numbers of " + size + " bytes",
                    "Give coordinates as NumPy's '<f8' and nodes as '<i4'");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
