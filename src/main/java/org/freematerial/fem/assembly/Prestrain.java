package org.freematerial.fem.assembly;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freematerial.fem.MemberElement;
import org.freematerial.fem.Section;
import org.freematerial.fem.Structure;
import org.freematerial.fem.shell.Layup;
import org.freematerial.mesh.ElementType;

/**
 * What strains a patch while its free unknowns are at rest. {@link InitialStrains} turns it into strains. Each array of
 * the first three has an entry for each load case, which is empty where the case has no such thing.
 *
 * @param motions the prescribed field u0, over the patch's nodes
 * @param rises of temperature, for each entry of the patch's connectivity
 * @param gradients of temperature through each shell element
 * @param expansions for each element, the strain of a degree. In a shell, each ply has the height of its top and then its
 *     three strains in the element's frame
 */
public record Prestrain(double[][] motions, double[][] rises, double[][] gradients, double[][] expansions) {
    public static final Prestrain NONE =
            new Prestrain(new double[0][], new double[0][], new double[0][], new double[0][]);

    static Prestrain of(Structure structure, int[] elements, int[] elementStart, int[] nodes) {
        if (!structure.isStrained()) {
            return NONE;
        }
        int cases = structure.cases();
        int c = structure.components();
        double[][] motions = new double[cases][];
        double[][] rises = new double[cases][0];
        double[][] gradients = new double[cases][0];
        for (int loadCase = 0; loadCase < cases; loadCase++) {
            double[] motion = structure.motion(loadCase);
            motions[loadCase] = IntStream.range(0, motion.length == 0 ? 0 : nodes.length * c)
                    .mapToDouble(k -> motion[nodes[k / c] * c + k % c])
                    .toArray();
            for (int e = 0; e < elements.length; e++) {
                MemberElement.Heat heat =
                        structure.temperatures(loadCase).ofElement(elements[e]).orElse(null);
                if (heat != null) {
                    if (rises[loadCase].length == 0) {
                        rises[loadCase] = new double[elementStart[elements.length]];
                        gradients[loadCase] = new double[elements.length];
                    }
                    System.arraycopy(heat.rises(), 0, rises[loadCase], elementStart[e], heat.rises().length);
                    gradients[loadCase][e] = heat.gradient()[0];
                }
            }
        }
        boolean heated = Arrays.stream(rises).anyMatch(own -> own.length > 0);
        double[][] expansions = Arrays.stream(elements)
                .limit(heated ? elements.length : 0)
                .mapToObj(e -> expansion(structure, e))
                .toArray(double[][]::new);
        return new Prestrain(motions, rises, gradients, expansions);
    }

    private static double[] expansion(Structure structure, int element) {
        Section section = structure.model().section(element);
        if (section instanceof Section.Shell shell) {
            double[] xyz = new double[3 * ElementType.MAX_NODES];
            structure.mesh().gather(element, xyz);
            return Layup.expansions(shell, structure.mesh().type(element), xyz);
        }
        return section.hasMaterial() ? section.materials().get(0).expansion() : new double[0];
    }
}
