package org.freematerial.deck.draft;

import java.util.Arrays;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.MeshBuilder;
import org.freematerial.mesh.Region;

/** Points and directions of a mesh. */
public final class MeshGeometry {
    private MeshGeometry() {}

    public static Vec position(Mesh mesh, int node) {
        return Vec.at(mesh.coordinates(), node);
    }

    public static Vec centroid(Mesh mesh, int element) {
        return new Vec(mesh.centroid(element, 0), mesh.centroid(element, 1), mesh.centroid(element, 2));
    }

    /** Whether all elements lie in one plane z = constant. */
    public static boolean isFlat(Mesh mesh) {
        Region.Box bounds = mesh.bounds();
        return bounds.high()[2] - bounds.low()[2] <= mesh.slack();
    }

    /** The area of a triangle or quadrilateral times its right-hand normal: half the product of the diagonals. */
    public static Vec area(Mesh mesh, int[] corners) {
        Vec first = position(mesh, corners[2]).minus(position(mesh, corners[0]));
        Vec second = position(mesh, corners[3 % corners.length]).minus(position(mesh, corners[1]));
        return first.cross(second).times(0.5);
    }

    public static int[] corners(Mesh mesh, int element) {
        return Arrays.copyOf(mesh.elementNodes(element), mesh.type(element).corners());
    }

    public static int[] facetCorners(Mesh mesh, int facet) {
        int count = mesh.type(Mesh.facetElement(facet)).facetCorners(Mesh.facetSide(facet)).length;
        return Arrays.copyOf(mesh.facetNodes(facet), count);
    }

    /** About a unit normal, between the projections of two directions. */
    public static double angle(Vec from, Vec to, Vec normal) {
        return Math.atan2(from.cross(to).dot(normal), from.across(normal).dot(to));
    }

    /** The builder's mesh, which may be without elements when something else joins its nodes. */
    public static Mesh build(MeshBuilder builder, boolean hasElements, boolean hasOthers, Origin file) {
        return hasElements || !hasOthers ? builder.build(file) : builder.buildWithoutElements();
    }
}
