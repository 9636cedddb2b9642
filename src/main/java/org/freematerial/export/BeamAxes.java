package org.freematerial.export;

import org.freematerial.fem.Member;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/** The axes of a beam: x from its first end to its second, and y towards its orientation. */
record BeamAxes(Vec x, Vec y, Vec z) {
    static BeamAxes of(Member.Beam beam, Mesh mesh) {
        Vec x = Vec.at(mesh.coordinates(), beam.nodes()[1])
                .plus(Vec.at(beam.second().offset(), 0))
                .minus(Vec.at(mesh.coordinates(), beam.nodes()[0]))
                .minus(Vec.at(beam.first().offset(), 0))
                .unit();
        Vec y = Vec.at(beam.orientation(), 0).across(x).unit();
        return new BeamAxes(x, y, x.cross(y));
    }

    static Member.End end(Member.Beam beam, int end) {
        return end == 0 ? beam.first() : beam.second();
    }

    /** From a node to a point (y, z) of the section at that end. */
    Vec arm(Member.End end, double[] point) {
        return Vec.at(end.offset(), 0).plus(point[0], y).plus(point[1], z);
    }
}
