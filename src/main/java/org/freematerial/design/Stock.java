package org.freematerial.design;

import static org.freematerial.fem.shell.MidSurface.BENDING;
import static org.freematerial.fem.shell.MidSurface.SHEAR;
import static org.freematerial.fem.shell.MidSurface.STRAINS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.shell.Layup;
import org.freematerial.fem.shell.MidSurface;
import org.freematerial.fem.shell.ShellFrame;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.Plies;

/**
 * What a shell is made of: one ply at some angles. A sheet of metal counts as a ply at the one angle 0, which may have any
 * thickness.
 */
public final class Stock {
    /** Nearer to the normal than 1 degree, the projection of an axis follows the noise of the mesh. */
    private static final double LEAST_SINE = Math.sin(Math.toRadians(1));

    private final Plies plies;
    private final double[] angles;
    private final double[][] inPlane;
    private final double[][] across;

    public Stock(Plies plies) {
        this.plies = plies;
        angles = plies.angles().length == 0 ? new double[1] : plies.angles();
        inPlane = Arrays.stream(angles)
                .mapToObj(angle -> Elasticity.rotate(plies.material().tensor(), Math.toRadians(angle)))
                .toArray(double[][]::new);
        across = Arrays.stream(angles)
                .mapToObj(angle -> turnShear(plies.material().transverseShear(), Math.toRadians(angle)))
                .toArray(double[][]::new);
    }

    /** The 2 by 2 moduli of a material whose first axis is turned by an angle. */
    static double[] turnShear(double[] g, double angle) {
        double mean = (g[0] + g[3]) / 2;
        double half = (g[0] - g[3]) / 2;
        double along = half * Math.cos(2 * angle) - g[1] * Math.sin(2 * angle);
        double mixed = half * Math.sin(2 * angle) + g[1] * Math.cos(2 * angle);
        return new double[] {mean + along, mixed, mixed, mean - along};
    }

    public Plies plies() {
        return plies;
    }

    public boolean isSheet() {
        return plies.angles().length == 0;
    }

    /** In degrees. */
    public double[] angles() {
        return angles;
    }

    /** The positions of the angles that balance ties together: 0 and 90 alone, and any other with its negative. */
    public List<int[]> families() {
        return Arrays.stream(angles)
                .map(Math::abs)
                .distinct()
                .mapToObj(size -> IntStream.range(0, angles.length)
                        .filter(a -> Math.abs(angles[a]) == size)
                        .toArray())
                .toList();
    }

    /** The pair of angles that belongs on the outside: the one nearest to 45 degrees, or none with only 0 and 90. */
    public int[] face() {
        return families().stream()
                .filter(family -> family.length == 2)
                .min(Comparator.comparingDouble(pair -> Math.abs(Math.abs(angles[pair[0]]) - 45)))
                .orElse(new int[0]);
    }

    /** The sum of each angle's 3 by 3 tensor times a weight. */
    public double[] inPlane(double[] weights) {
        return sum(inPlane, weights);
    }

    /** The same of the 2 by 2 transverse shear moduli. */
    public double[] across(double[] weights) {
        return sum(across, weights);
    }

    private static double[] sum(double[][] tensors, double[] weights) {
        double[] sum = new double[tensors[0].length];
        for (int angle = 0; angle < weights.length; angle++) {
            for (int k = 0; k < sum.length; k++) {
                sum[k] += weights[angle] * tensors[angle][k];
            }
        }
        return sum;
    }

    /**
     * Sections, for a unit of thickness, whose mixtures are at least as stiff as any laminate up to a thickness T. Each
     * has the least share of every angle and the rest in one family, and bends like one angle alone. A symmetric laminate
     * of thickness t has the membrane and shear stiffness of such a mixture. Its bending stiffness is t^3 / 12 times a mean
     * of the angles' tensors, which is at most t T^2 / 12 times that mean.
     */
    public List<double[]> hull(double thickest) {
        List<double[]> sections = new ArrayList<>();
        for (int[] family : families()) {
            double[] shares = new double[angles.length];
            Arrays.fill(shares, plies.minShare());
            for (int angle : family) {
                shares[angle] += (1 - angles.length * plies.minShare()) / family.length;
            }
            for (double[] bent : inPlane) {
                double[] section = new double[STRAINS * STRAINS];
                place(3, 1, inPlane(shares), section, 0);
                place(3, thickest * thickest / 12, bent, section, BENDING);
                place(2, Section.Shell.SHEAR_CORRECTION, across(shares), section, SHEAR);
                sections.add(section);
            }
        }
        return sections;
    }

    private static void place(int n, double factor, double[] block, double[] section, int corner) {
        for (int k = 0; k < n * n; k++) {
            section[(corner + k / n) * STRAINS + corner + k % n] = factor * block[k];
        }
    }

    /** The ratio of these stiffnesses at a thickness, which no choice of angles changes. */
    public double bendingOverShear(double thickness) {
        Section.Shell sheet = Section.Shell.homogeneous(Origin.UNKNOWN, thickness, Optional.of(plies.material()));
        return Layup.ofPlies(sheet, 1).bendingOverShear();
    }

    /** Where the material lies in an element. An axis that is normal to it is refused, unless the stock is a sheet. */
    public MidSurface.Seat seat(Model model, int element) {
        Section.Shell section = (Section.Shell) model.section(element);
        Mesh mesh = model.mesh();
        double[] xyz = new double[3 * ElementType.MAX_NODES];
        mesh.gather(element, xyz);
        double[] frame = ShellFrame.of(mesh.type(element), xyz);
        Vec axis = section.reference().length > 0
                ? Vec.at(section.reference(), 0)
                : Vec.at(xyz, 1).minus(Vec.at(xyz, 0));
        double along = axis.dot(Vec.at(frame, 0));
        double beside = axis.dot(Vec.at(frame, 1));
        if (!isSheet() && Math.hypot(along, beside) < LEAST_SINE * axis.length()) {
            throw new InputException(
                    section.origin(),
                    "the material axis " + Mesh.format(axis.toArray()) + " is normal to "
                            + mesh.describeElement(element) + ", so ply angles have no meaning there",
                    "Give a design.axis that is normal to no design element, or make these elements passive");
        }
        return new MidSurface.Seat(Math.atan2(beside, along), section.offset());
    }

    /**
     * The model with new plies in some elements. Each keeps the middle, the axis and the non-structural mass of its
     * section.
     *
     * @param stackOf for each element, its position among the stacks, or -1 where it keeps its section
     */
    public static Model lay(Model model, List<List<Section.Ply>> stacks, int[] stackOf, double bendingFactor) {
        record Kind(int section, int stack) {}
        Map<Kind, Integer> numbers = new HashMap<>();
        List<Section> sections = new ArrayList<>();
        int[] sectionOf = new int[stackOf.length];
        for (int element = 0; element < stackOf.length; element++) {
            sectionOf[element] =
                    numbers.computeIfAbsent(new Kind(model.sectionOf()[element], stackOf[element]), kind -> {
                        Section.Shell old = (Section.Shell) model.sections().get(kind.section);
                        sections.add(kind.stack < 0 ? old : withPlies(old, stacks.get(kind.stack), bendingFactor));
                        return sections.size() - 1;
                    });
        }
        return model.withSections(model.kind(), List.copyOf(sections), sectionOf);
    }

    private static Section withPlies(Section.Shell old, List<Section.Ply> stack, double bendingFactor) {
        return new Section.Shell(
                old.origin(),
                stack.stream().mapToDouble(Section.Ply::thickness).sum(),
                old.offset(),
                stack,
                old.reference(),
                bendingFactor,
                Section.Shell.SHEAR_CORRECTION,
                old.extraMass());
    }

    /** The model with a sheet in each design element, whose thickness is its amount. */
    public Model sized(Model model, Design design) {
        double[] gauges = Arrays.stream(design.amount()).sorted().distinct().toArray();
        int[] stackOf = new int[design.amount().length];
        Arrays.setAll(stackOf, e -> design.passive()[e] ? -1 : Arrays.binarySearch(gauges, design.amount()[e]));
        return lay(
                model,
                Arrays.stream(gauges)
                        .mapToObj(gauge -> List.of(new Section.Ply(plies.material(), gauge, 0)))
                        .toList(),
                stackOf,
                1);
    }
}
