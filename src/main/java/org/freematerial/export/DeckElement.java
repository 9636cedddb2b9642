package org.freematerial.export;

import java.util.Arrays;
import org.freematerial.fem.Formulation;
import org.freematerial.fem.Section;
import org.freematerial.fem.shell.ShellFrame;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/**
 * A solid, plane or shell element of a deck: one of the mesh, or a shell beside it.
 *
 * @param bends false for a membrane, and in a plane or a solid
 */
record DeckElement(long id, ElementType type, int[] nodes, Section section, Formulation formulation, boolean bends) {
    /** The element's {@link ShellFrame}. */
    double[] frame(Mesh mesh) {
        return ShellFrame.of(
                type,
                Arrays.stream(nodes)
                        .mapToObj(mesh::position)
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    Vec firstSide(Mesh mesh) {
        return Vec.at(mesh.coordinates(), nodes[1]).minus(Vec.at(mesh.coordinates(), nodes[0]));
    }

    /** The direction whose projection the angles of the plies count from. In a plane, tensors are in global axes. */
    Vec reference(Mesh mesh) {
        if (section instanceof Section.Shell shell) {
            return shell.reference().length > 0 ? Vec.at(shell.reference(), 0) : firstSide(mesh);
        }
        return Vec.X;
    }

    /** In radians, from the first axis of a frame to the projection of a direction; 0 within 0.1 degree of the normal. */
    static double angle(double[] frame, Vec direction) {
        double along = direction.dot(Vec.at(frame, 0));
        double across = direction.dot(Vec.at(frame, 1));
        boolean normal = Math.hypot(along, across) < Math.sin(Math.toRadians(0.1)) * direction.length();
        return normal ? 0 : Math.atan2(across, along);
    }
}
