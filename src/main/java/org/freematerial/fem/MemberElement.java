package org.freematerial.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;

/**
 * The mechanics of a {@link Member}. Vectors have six global dofs for each of its nodes, and matrices are full and by
 * rows. Its <i>strains</i> are the products of its {@link #roots} with its motion, less those of {@link #thermal}; their
 * squares add up to twice its energy.
 */
public interface MemberElement {
    /** Of a shell that bends, this is the membrane alone, which has all its mass. */
    static MemberElement of(Mesh mesh, Member member) {
        if (member instanceof Member.Beam beam) {
            return new BeamElement(mesh, beam);
        } else if (member instanceof Member.Rod rod) {
            return new RodElement(mesh, rod);
        } else if (member instanceof Member.ShearPanel panel) {
            return new ShearPanelElement(mesh, panel);
        }
        return new MembraneElement(mesh, (Member.Shell) member);
    }

    /**
     * The temperature of an element.
     *
     * @param rises at its nodes
     * @param gradient two entries, as in {@link Load.Temperature}
     */
    record Heat(double[] rises, double[] gradient) {
        public double mean() {
            return Arrays.stream(rises).average().orElse(0);
        }

        /** Where the shape functions have these values. A linear element strains uniformly, and so takes the mean. */
        public double at(ElementType type, double[] shape) {
            return type.isQuadratic() ? Products.dot(rises.length, shape, 0, rises, 0) : mean();
        }
    }

    /**
     * One point of a quadrature for mass.
     *
     * @param motion its three translations, as rows over the member's dofs
     */
    record Particle(double mass, Vec position, double[][] motion) {
        /** One at a height above a point between the nodes. */
        static Particle between(double mass, Vec position, double[] shape, Vec height) {
            double[][] motion = new double[3][6 * shape.length];
            for (int k = 0; k < 3 * shape.length; k++) {
                Vec direction = Vec.axis(k % 3).times(shape[k / 3]);
                direction.store(motion[k % 3], 2 * (k / 3));
                height.cross(direction).store(motion[k % 3], 2 * (k / 3) + 1);
            }
            return new Particle(mass, position.plus(height), motion);
        }

        static List<Particle> onSurface(Panel panel, double density, double height) {
            List<Particle> particles = new ArrayList<>();
            panel.integrate((shape, normal, weight) -> particles.add(between(
                    density * weight,
                    Vec.at(panel.position(shape), 0),
                    shape,
                    Vec.at(normal, 0).times(height))));
            return particles;
        }
    }

    /** Rows r, of which the stiffness is the sum of r r'. */
    double[][] roots();

    /** What each root measures when the member expands freely. */
    double[] thermal(Heat heat);

    List<Particle> particles();

    /** The geometric stiffness, which is linear in the strains. */
    double[] geometric(double[] strains);

    /**
     * The largest normal stress in a beam or a rod, and otherwise the root mean square of the stress tensor's norm.
     *
     * @param span the nodal loads that stand for those along a beam; or none
     */
    double stress(double[] strains, double[] span);

    /** Adds a coupling between two nodes to each translation in a matrix. */
    static void addToTranslations(double[] matrix, int first, int second, double value) {
        int size = Dense.order(matrix);
        for (int axis = 0; axis < 3; axis++) {
            matrix[(6 * first + axis) * size + 6 * second + axis] += value;
        }
    }

    /** Adds the geometric stiffness of a string between two nodes, for its force over its length. */
    static void addString(double[] matrix, int first, int second, double value) {
        addToTranslations(matrix, first, first, value);
        addToTranslations(matrix, second, second, value);
        addToTranslations(matrix, first, second, -value);
        addToTranslations(matrix, second, first, -value);
    }
}
