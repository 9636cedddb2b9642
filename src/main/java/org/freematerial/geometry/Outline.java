package org.freematerial.geometry;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.freematerial.linalg.Vec;

/**
 * The edges of a skin that a draughtsman would draw: borders, creases and junctions.
 *
 * @param ends two nodes an edge
 * @param junctions the nodes of the edges in which more than two faces meet
 */
public record Outline(int[] ends, BitSet junctions) {
    private static final double CREASE_COSINE = Math.cos(Math.toRadians(40));

    static Outline of(Polytopes skin, double[] xyz) {
        Pairs edges = new Pairs(xyz.length / 3);
        int[] faces = new int[skin.corners().length];
        int[] firstFace = new int[faces.length];
        BitSet creased = new BitSet();
        double[] normals = new double[3 * skin.count()];
        for (int face = 0; face < skin.count(); face++) {
            Vec normal = skin.areaNormal(face, xyz).unit();
            normal.addTo(normals, face);
            for (int i = 0; i < skin.size(face); i++) {
                int a = skin.corner(face, i);
                int b = skin.next(face, i);
                int edge = edges.number(Math.min(a, b), Math.max(a, b));
                if (faces[edge]++ == 0) {
                    firstFace[edge] = face;
                } else if (Math.abs(normal.dot(Vec.at(normals, firstFace[edge]))) < CREASE_COSINE) {
                    // The sign is left out, because neighbouring shell elements may face either way.
                    creased.set(edge);
                }
            }
        }
        IntStream.Builder ends = IntStream.builder();
        BitSet junctions = new BitSet();
        for (int edge = 0; edge < edges.count(); edge++) {
            if (faces[edge] != 2 || creased.get(edge)) {
                ends.add(edges.first(edge)).add(edges.second(edge));
            }
            if (faces[edge] > 2) {
                junctions.set(edges.first(edge));
                junctions.set(edges.second(edge));
            }
        }
        return new Outline(ends.build().toArray(), junctions);
    }
}
