package org.freematerial.geometry;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/**
 * A mesh as it is drawn: each element by its corners alone. Nodes and cells keep the mesh's numbers.
 *
 * @param skin the boundary faces of a solid; the cells themselves in a plane or a shell
 * @param volumes of the cells
 * @param nodeVolumes for each node, the sum over the cells that it is a corner of
 */
public record Body(
        double[] xyz,
        boolean solid,
        Polytopes cells,
        Polytopes skin,
        Outline outline,
        Box box,
        double[] volumes,
        double[] nodeVolumes) {

    public static Body of(Mesh mesh, double[] volumes) {
        boolean solid = mesh.dimension() == 3;
        double[] nodeVolumes = new double[mesh.nodes()];
        Polytopes.Builder builder = new Polytopes.Builder();
        for (int element = 0; element < mesh.elements(); element++) {
            for (int i = 0; i < mesh.type(element).corners(); i++) {
                builder.add(mesh.node(element, i));
                nodeVolumes[mesh.node(element, i)] += volumes[element];
            }
            if (solid) {
                builder.endCell();
            } else {
                builder.endPolygon();
            }
        }
        Polytopes cells = builder.build();
        Polytopes skin = solid ? boundary(mesh) : cells;
        double[] xyz = mesh.coordinates();
        Box box = new Box();
        Arrays.stream(skin.corners()).forEach(node -> box.add(Vec.at(xyz, node)));
        return new Body(xyz, solid, cells, skin, Outline.of(skin, xyz), box, volumes, nodeVolumes);
    }

    private static Polytopes boundary(Mesh mesh) {
        Polytopes.Builder faces = new Polytopes.Builder();
        for (int facet : mesh.boundaryFacets()) {
            int element = Mesh.facetElement(facet);
            ElementType type = mesh.type(element);
            for (int corner : type.facetCorners(Mesh.facetSide(facet))) {
                faces.add(mesh.node(element, corner));
            }
            faces.endPolygon();
        }
        return faces.build();
    }

    /** At each corner node, the mean by volume of a value of the cells around it; zero at other nodes. */
    public double[] toNodes(IntToDoubleFunction ofCell) {
        double[] means = new double[nodeVolumes.length];
        for (int cell = 0; cell < cells.count(); cell++) {
            double weighted = volumes[cell] * ofCell.applyAsDouble(cell);
            for (int at = cells.start()[cell]; at < cells.start()[cell + 1]; at++) {
                means[cells.corners()[at]] += weighted;
            }
        }
        Arrays.setAll(means, node -> nodeVolumes[node] > 0 ? means[node] / nodeVolumes[node] : 0);
        return means;
    }

    /** The mean of a nodal value over a cell's corners. */
    public double mean(int cell, IntToDoubleFunction ofNode) {
        double sum = 0;
        for (int i = 0; i < cells.size(cell); i++) {
            sum += ofNode.applyAsDouble(cells.corner(cell, i));
        }
        return sum / cells.size(cell);
    }
}
