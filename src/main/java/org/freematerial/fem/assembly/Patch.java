package org.freematerial.fem.assembly;

import java.util.Arrays;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.MatrixPart;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/**
 * The geometry of some elements, with a numbering of its own that keeps the mesh's order. Cell {@code element * layers
 * + layer} has the volume of its element.
 *
 * @param index its place among the patches
 * @param elements the mesh's number of each element
 * @param nodes the mesh's number of each node
 * @param shares for each element, the material that a unit in its cells stands for; empty where that is 1. The volumes and
 *     the {@link #operator} include them, so elements with bounds in proportion look alike to every method
 */
public record Patch(
        int index,
        int[] elements,
        ElementType[] types,
        int[] elementStart,
        int[] connectivity,
        double[] thickness,
        double[] volumes,
        int[] nodes,
        double[] coordinates,
        BlockPattern pattern,
        Kinematics kinematics,
        Prestrain prestrain,
        double[] shares) {

    static Patch of(int index, Structure structure, int[] elements, Kinematics kinematics) {
        Mesh mesh = structure.mesh();
        ElementType[] types = new ElementType[elements.length];
        int[] start = new int[elements.length + 1];
        for (int e = 0; e < elements.length; e++) {
            types[e] = mesh.type(elements[e]);
            start[e + 1] = start[e] + types[e].nodes();
        }
        int[] connectivity = new int[start[elements.length]];
        for (int e = 0; e < elements.length; e++) {
            System.arraycopy(
                    mesh.connectivity(), mesh.elementStart()[elements[e]], connectivity, start[e], types[e].nodes());
        }
        int[] nodes = renumber(connectivity);
        double[] coordinates = new double[3 * nodes.length];
        Arrays.setAll(coordinates, i -> mesh.coordinates()[3 * nodes[i / 3] + i % 3]);
        double[] volumes = structure.volumes();
        return new Patch(
                index,
                elements,
                types,
                start,
                connectivity,
                Arrays.stream(elements).mapToDouble(structure::thickness).toArray(),
                Arrays.stream(elements).mapToDouble(element -> volumes[element]).toArray(),
                nodes,
                coordinates,
                BlockPattern.ofCliques(nodes.length, start, connectivity),
                kinematics,
                Prestrain.of(structure, elements, start, nodes),
                new double[0]);
    }

    /** Replaces each node by its rank among those used, and returns these. */
    private static int[] renumber(int[] connectivity) {
        var range = Arrays.stream(connectivity).summaryStatistics();
        int first = range.getMin();
        int[] rank = new int[range.getMax() - first + 1];
        for (int node : connectivity) {
            rank[node - first] = 1;
        }
        int[] nodes = new int[Arrays.stream(rank).sum()];
        int count = 0;
        for (int i = 0; i < rank.length; i++) {
            if (rank[i] == 1) {
                nodes[count] = first + i;
                rank[i] = count++;
            }
        }
        Arrays.setAll(connectivity, k -> rank[connectivity[k] - first]);
        return nodes;
    }

    public int size() {
        return elements.length;
    }

    public int cells() {
        return elements.length * kinematics.layers();
    }

    /** The same elements, divided into other cells. */
    public Patch with(Kinematics other) {
        return new Patch(
                index,
                elements,
                types,
                elementStart,
                connectivity,
                thickness,
                volumes,
                nodes,
                coordinates,
                pattern,
                other,
                prestrain,
                shares);
    }

    /** This patch, which has no shares yet, with some. */
    public Patch withShares(double[] given) {
        double[] scaled = new double[size()];
        Arrays.setAll(scaled, element -> given[element] * volumes[element]);
        return new Patch(
                index,
                elements,
                types,
                elementStart,
                connectivity,
                thickness,
                scaled,
                nodes,
                coordinates,
                pattern,
                kinematics,
                prestrain,
                given);
    }

    public LaneOperator operator(Lanes lanes) {
        LaneOperator plain = kinematics.operator(this, lanes);
        return shares.length == 0 ? plain : new SharedOperator(this, plain, lanes);
    }

    /** Whether some load case has {@link InitialStrains}. */
    public boolean strained() {
        return prestrain.motions().length > 0;
    }

    public int maxNodes() {
        int most = 0;
        for (ElementType type : types) {
            most = Math.max(most, type.nodes());
        }
        return most;
    }

    /** Three for each node of the element. */
    void coordinatesOf(int element, double[] xyz) {
        for (int k = elementStart[element], to = 0; k < elementStart[element + 1]; k++, to += 3) {
            int from = 3 * connectivity[k];
            xyz[to] = coordinates[from];
            xyz[to + 1] = coordinates[from + 1];
            xyz[to + 2] = coordinates[from + 2];
        }
    }

    /** A zero vector over the patch's nodes, with some values for each displacement component. */
    public double[] newVector(int perComponent) {
        return new double[nodes.length * kinematics.components() * perComponent];
    }

    /** A zero matrix over the patch's nodes. */
    public BlockMatrix newMatrix(int cases) {
        return BlockMatrix.zero(pattern, kinematics.components() * cases);
    }

    /** Adds a matrix between an element's nodes, times a factor, to each translation in a matrix of the patch. */
    void addToTranslations(int element, double factor, double[] scalar, BlockMatrix matrix) {
        int first = elementStart[element];
        int count = types[element].nodes();
        int size = matrix.blockSize();
        for (int k = 0; k < count * count; k++) {
            int row = connectivity[first + k / count];
            int column = connectivity[first + k % count];
            if (column <= row) {
                int at = pattern.find(row, column) * size * size;
                for (int i = 0; i < Math.min(3, size); i++) {
                    matrix.values()[at + i * (size + 1)] += factor * scalar[k];
                }
            }
        }
    }

    /** Adds a vector over the patch's nodes to one over the mesh's. */
    public void addTo(double[] whole, double[] part) {
        int width = part.length / nodes.length;
        for (int node = 0; node < nodes.length; node++) {
            for (int i = 0; i < width; i++) {
                whole[nodes[node] * width + i] += part[node * width + i];
            }
        }
    }

    /** Copies the values of each element to its place in an array over the mesh's elements. */
    public void placeByElement(double[] part, double[] whole) {
        int length = part.length / size();
        for (int e = 0; e < size(); e++) {
            System.arraycopy(part, e * length, whole, elements[e] * length, length);
        }
    }

    /** The values of a matrix over the patch's nodes, as a part of one over the mesh's. */
    public MatrixPart part(double[] values) {
        int blockSize = (int) Math.round(Math.sqrt((double) values.length / pattern.blocks()));
        return new MatrixPart(nodes, new BlockMatrix(pattern, blockSize, values));
    }
}
