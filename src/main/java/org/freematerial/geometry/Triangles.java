package org.freematerial.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.linalg.Vec;

/**
 * A closed surface of triangles, anticlockwise seen from outside.
 *
 * @param xyz three coordinates a vertex
 * @param corners three vertices a triangle
 */
public record Triangles(double[] xyz, int[] corners) {
    /** The surface's vertices keep their numbers. A vertex follows for each polygon of the contour beyond a quadrangle. The caps' triangles come last. */
    public static Triangles of(IsoSurface surface) {
        Polytopes contour = surface.contour();
        int vertices = surface.xyz().length / 3;
        double[] xyz = Arrays.copyOf(surface.xyz(), 3 * (vertices + contour.count()));
        IntStream.Builder corners = IntStream.builder();
        for (int polygon = 0; polygon < contour.count(); polygon++) {
            if (contour.size(polygon) <= 4) {
                fan(contour, polygon, corners);
                continue;
            }
            // A diagonal of a longer loop may lie in a face of its cell, where the next cell could use it too.
            contour.centre(polygon, xyz).addTo(xyz, vertices);
            for (int i = 0; i < contour.size(polygon); i++) {
                corners.add(vertices).add(contour.corner(polygon, i)).add(contour.next(polygon, i));
            }
            vertices++;
        }
        for (int polygon = 0; polygon < surface.caps().count(); polygon++) {
            fan(surface.caps(), polygon, corners);
        }
        return new Triangles(Arrays.copyOf(xyz, 3 * vertices), corners.build().toArray());
    }

    private static void fan(Polytopes polygons, int polygon, IntStream.Builder corners) {
        for (int i = 2; i < polygons.size(polygon); i++) {
            corners.add(polygons.corner(polygon, 0))
                    .add(polygons.corner(polygon, i - 1))
                    .add(polygons.corner(polygon, i));
        }
    }

    /** The same without the vertices that are in no triangle. */
    Triangles compact() {
        int[] used = Arrays.stream(corners).sorted().distinct().toArray();
        double[] kept = new double[3 * used.length];
        Arrays.setAll(kept, k -> xyz[3 * used[k / 3] + k % 3]);
        return new Triangles(
                kept,
                Arrays.stream(corners)
                        .map(vertex -> Arrays.binarySearch(used, vertex))
                        .toArray());
    }

    public int count() {
        return corners.length / 3;
    }

    public Polytopes cells() {
        return new Polytopes(IntStream.rangeClosed(0, count()).map(t -> 3 * t).toArray(), corners);
    }

    /** By the divergence theorem, about a point of the surface so that a distant origin costs no digits. */
    public double volume() {
        double sixfold = 0;
        for (int at = 0; at < corners.length; at += 3) {
            Vec origin = Vec.at(xyz, corners[0]);
            Vec a = Vec.at(xyz, corners[at]).minus(origin);
            Vec b = Vec.at(xyz, corners[at + 1]).minus(origin);
            sixfold += a.cross(b).dot(Vec.at(xyz, corners[at + 2]).minus(origin));
        }
        return sixfold / 6;
    }
}
