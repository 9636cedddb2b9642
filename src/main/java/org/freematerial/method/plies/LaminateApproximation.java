package org.freematerial.method.plies;

import static org.freematerial.method.plies.Laminate.FEATURES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.freematerial.fem.Load;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Section;
import org.freematerial.fem.shell.MidSurface;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.DisplacementLimit;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;

/**
 * The {@link Row rows} of a trial. Each response changes by -v' dK u for some fields u and v, and by a term in the mass. At
 * each point, the product of their strains is split into a positive and a negative square. The first is continued as
 * complementary energy, N' A^-1 N with the forces N held, and the second as energy, e' A e with the strains held; and
 * likewise in bending. That is convex in A and D. For a compliance it is an upper bound, so a step can only improve it.
 *
 * <p>A buckling mode's row holds the forces before buckling, and so leaves out that they shift with the design.
 */
final class LaminateApproximation {
    /** Nodes that move this share of the most have rows too, as any of them may be next. */
    private static final double NEAR = 0.85;

    private static final int MOST_NODES = 3;
    private static final int MOST_ELEMENTS = 8;

    /** The most rows of buckling modes. */
    private static final int MOST_MODES = 32;

    private static final double ROOT_TWO = Math.sqrt(2);

    private final BookTrial trial;
    private final Shell shell;
    private final List<Need> needs = new ArrayList<>();

    /**
     * The change -weight v' dK u.
     *
     * @param v empty where it is u
     */
    private record Term(double weight, double[] u, double[] v) {}

    /**
     * One response.
     *
     * @param byMass its derivative by the mass at each node
     * @param byVolume its derivative by the volume
     */
    private record Need(Row.Kind kind, double value, List<Term> terms, IntToDoubleFunction byMass, double byVolume) {}

    private LaminateApproximation(BookTrial trial) {
        this.trial = trial;
        shell = trial.shell();
    }

    static List<Row> of(BookTrial trial, Workers workers) {
        LaminateApproximation approximation = new LaminateApproximation(trial);
        approximation.list();
        return approximation.rows(workers);
    }

    private void list() {
        Problem problem = shell.problem();
        if (problem.goal() instanceof Goal.MinCompliance stiffest) {
            addCombined(Row.Kind.OBJECTIVE, trial.compliance());
            addVolume(Row.Kind.BUDGET, stiffest.volumeFraction());
        } else if (problem.goal() instanceof Goal.MinVolume lightest) {
            addVolume(Row.Kind.OBJECTIVE, shell.fraction(trial.laid()));
            if (Double.isFinite(lightest.complianceLimit())) {
                addCombined(Row.Kind.COMPLIANCE, lightest.complianceLimit());
            }
            for (int loadCase = 0; loadCase < lightest.caseLimits().length; loadCase++) {
                addCase(Row.Kind.COMPLIANCE, loadCase, lightest.caseLimits()[loadCase]);
            }
        }
        for (DisplacementLimit limit : problem.displacement()) {
            Arrays.stream(limit.loadCases()).forEach(loadCase -> addDisplacements(limit, loadCase));
        }
        addFailures();
        trial.spectra().stream()
                .flatMap(spectrum ->
                        IntStream.range(0, spectrum.modes().values().length).mapToObj(k -> mode(spectrum, k)))
                .sorted(Comparator.comparingDouble(
                        need -> need.kind == Row.Kind.VIBRATION ? Double.NEGATIVE_INFINITY : -need.value))
                .limit(MOST_MODES)
                .forEach(needs::add);
    }

    private void addVolume(Row.Kind kind, double unit) {
        double full = shell.problem().design().max() * shell.area();
        needs.add(new Need(kind, shell.fraction(trial.laid()) / unit, List.of(), node -> 0, 1 / (unit * full)));
    }

    private void addCombined(Row.Kind kind, double unit) {
        if (shell.problem().goal().worstCase()) {
            IntStream.range(0, trial.weights().length).forEach(loadCase -> addCase(kind, loadCase, unit));
        } else {
            addCompliance(
                    kind,
                    Arrays.stream(trial.weights()).map(weight -> weight / unit).toArray());
        }
    }

    private void addCase(Row.Kind kind, int loadCase, double unit) {
        double[] weights = new double[trial.weights().length];
        weights[loadCase] = 1 / unit;
        addCompliance(kind, weights);
    }

    private void addCompliance(Row.Kind kind, double[] weights) {
        int[] cases =
                IntStream.range(0, weights.length).filter(k -> weights[k] > 0).toArray();
        double[][] u = trial.displacements();
        double[] byMass = new double[shell.mesh().nodes()];
        for (int loadCase : cases) {
            Vec gravity = gravity(loadCase).times(2 * weights[loadCase]);
            Arrays.setAll(byMass, node -> byMass[node] + gravity.dot(Vec.at(u[loadCase], 2 * node)));
        }
        needs.add(new Need(
                kind,
                Products.dot(weights.length, weights, 0, trial.response().compliances(), 0),
                Arrays.stream(cases)
                        .mapToObj(k -> new Term(weights[k], u[k], new double[0]))
                        .toList(),
                node -> byMass[node],
                0));
    }

    /** The acceleration under which the design's own mass is a load. */
    private Vec gravity(int loadCase) {
        LoadCase own = trial.structure().model().loadCases().get(loadCase);
        Vec sum = Vec.ZERO;
        for (Load load : own.loads()) {
            if (load.action() instanceof Load.Gravity gravity) {
                sum = sum.plus(own.scale(), Vec.at(gravity.acceleration(), 0));
            }
        }
        return sum;
    }

    /** Of the node that moves most, and of those that come near it and are farthest from the nodes taken. */
    private void addDisplacements(DisplacementLimit limit, int loadCase) {
        double[] motion = trial.motion(loadCase);
        int[] nodes = limit.nodes();
        double[] sizes = Arrays.stream(nodes)
                .mapToDouble(node -> Margins.counted(limit, motion, node).length())
                .toArray();
        double largest = Arrays.stream(sizes).max().orElseThrow();
        double[] claims = Arrays.stream(sizes)
                .map(size -> size >= NEAR * largest ? size : 0)
                .toArray();
        double[] xyz = shell.mesh().coordinates();
        for (int taken = 0; taken < MOST_NODES; taken++) {
            int next = IntStream.range(0, nodes.length)
                    .reduce((a, b) -> claims[b] > claims[a] ? b : a)
                    .orElseThrow();
            if (claims[next] == 0) {
                return;
            }
            double[] load = new double[motion.length];
            Margins.counted(limit, motion, nodes[next])
                    .unit()
                    .times(1 / limit.limit())
                    .store(load, 2 * nodes[next]);
            addAdjoint(Row.Kind.DISPLACEMENT, sizes[next] / limit.limit(), loadCase, load);
            for (int k = 0; k < nodes.length; k++) {
                double distance =
                        Vec.at(xyz, nodes[k]).minus(Vec.at(xyz, nodes[next])).length();
                claims[k] = claims[k] == 0 || taken > 0 ? Math.min(claims[k], distance) : distance;
            }
        }
    }

    /** An element that is near both failure and the upper bound can only be relieved by others. */
    private void addFailures() {
        Failure failure = trial.failure();
        Laminate[] laid = trial.laid();
        Gauge gauge = new Gauge(shell);
        for (int e : IntStream.range(0, shell.size())
                .filter(own -> failure.ratios()[own] > NEAR
                        && laid[own].thickness()
                                > NEAR * shell.problem().design().max())
                .boxed()
                .sorted(Comparator.comparingDouble(own -> -failure.ratios()[own]))
                .limit(MOST_ELEMENTS)
                .toList()) {
            gauge.select(e, laid[e]);
            addAdjoint(
                    Row.Kind.FAILURE,
                    failure.ratios()[e],
                    failure.worstCase(e),
                    gauge.pull(failure.gradient(e, laid[e])));
        }
    }

    /** A response whose gradient by the displacements of a load case is given. */
    private void addAdjoint(Row.Kind kind, double value, int loadCase, double[] gradient) {
        double[] adjoint = trial.adjoint(loadCase, gradient);
        Vec gravity = gravity(loadCase);
        needs.add(new Need(
                kind,
                value,
                List.of(new Term(1, trial.displacements()[loadCase], adjoint)),
                node -> gravity.dot(Vec.at(adjoint, 2 * node)),
                0));
    }

    /** The ratio is limit x'Bx / x'Kx, and the mode has x'Kx = 1. */
    private Need mode(BookTrial.Spectrum spectrum, int mode) {
        double[] shape = trial.structure().expand(spectrum.modes().shapes().get(mode), 1);
        double ratio = spectrum.limit() / spectrum.modes().values()[mode];
        boolean buckles = spectrum.buckles();
        return new Need(
                buckles ? Row.Kind.BUCKLING : Row.Kind.VIBRATION,
                ratio,
                List.of(new Term(ratio, shape, new double[0])),
                node -> buckles ? 0 : spectrum.limit() * Products.dot(3, shape, 6 * node, shape, 6 * node),
                0);
    }

    private List<Row> rows(Workers workers) {
        double[][] costs = new double[needs.size()][shell.size() * FEATURES];
        Laminate[] laid = trial.laid();
        workers.forRanges(shell.size(), Gauge.GRAIN, (from, to) -> {
            Gauge gauge = new Gauge(shell);
            double[] first = new double[MidSurface.CAPACITY];
            double[] second = new double[MidSurface.CAPACITY];
            for (int e = from; e < to; e++) {
                int points = gauge.select(e, laid[e]).points();
                for (int j = 0; j < costs.length; j++) {
                    for (Term term : needs.get(j).terms) {
                        gauge.read(term.u, first);
                        if (term.v.length > 0) {
                            gauge.read(term.v, second);
                        }
                        new Split(laid[e], points, costs[j], e * FEATURES)
                                .add(term.weight, first, term.v.length > 0 ? second : first);
                    }
                    costs[j][e * FEATURES + Laminate.THICKNESS] += byThickness(needs.get(j), e);
                }
            }
        });
        return IntStream.range(0, costs.length)
                .mapToObj(j -> new Row(needs.get(j).kind, 0, 0, costs[j]).through(laid, needs.get(j).value))
                .toList();
    }

    private double byThickness(Need need, int e) {
        Mesh mesh = shell.mesh();
        int element = shell.elements()[e];
        int nodes = mesh.type(element).nodes();
        double byMass = 0;
        for (int a = 0; a < nodes; a++) {
            byMass += need.byMass.applyAsDouble(mesh.node(element, a)) / nodes;
        }
        return shell.areas()[e] * (need.byVolume + shell.material().massDensity() * byMass);
    }

    /** Adds the two squares of each point of one element to its costs. */
    private record Split(Laminate laminate, int points, double[] costs, int at) {
        void add(double weight, double[] u, double[] v) {
            double[] g = laminate.shear();
            for (int p = 0; p < points; p++) {
                add(
                        weight,
                        laminate.membrane(),
                        strain(u, 0, p),
                        strain(v, 0, p),
                        Laminate.MEMBRANE,
                        Laminate.MEMBRANE_INVERSE);
                add(
                        weight,
                        laminate.bending(),
                        strain(u, MidSurface.BENDING, p),
                        strain(v, MidSurface.BENDING, p),
                        Laminate.BENDING,
                        Laminate.BENDING_INVERSE);
                int x = MidSurface.SHEAR * points + p;
                int y = x + points;
                double shear = weight
                        * Section.Shell.SHEAR_CORRECTION
                        * (u[x] * (g[0] * v[x] + g[1] * v[y]) + u[y] * (g[2] * v[x] + g[3] * v[y]));
                costs[at + Laminate.THICKNESS_INVERSE] += Math.max(0, shear) * laminate.thickness();
                costs[at + Laminate.THICKNESS] += Math.max(0, -shear) / laminate.thickness();
            }
        }

        private Vec strain(double[] all, int first, int p) {
            return new Vec(all[first * points + p], all[(first + 1) * points + p], all[(first + 2) * points + p]);
        }

        /** With u and v scaled to equal energies, their product is the square of (u + v) / 2 less that of (u - v) / 2. */
        private void add(double weight, double[] stiffness, Vec u, Vec v, int direct, int inverse) {
            Vec ofU = times(stiffness, u);
            Vec ofV = times(stiffness, v);
            double balance = Math.sqrt(ofU.dot(u) / ofV.dot(v));
            if (balance > 0 && Double.isFinite(balance)) {
                addSquare(weight / (4 * balance), ofU.plus(balance, ofV), at + inverse);
                addSquare(weight / (4 * balance), u.plus(-balance, v), at + direct);
            }
        }

        private static Vec times(double[] matrix, Vec x) {
            return new Vec(
                    Vec.at(matrix, 0).dot(x),
                    Vec.at(matrix, 1).dot(x),
                    Vec.at(matrix, 2).dot(x));
        }

        private void addSquare(double factor, Vec x, int to) {
            costs[to] += factor * x.x() * x.x();
            costs[to + 1] += factor * ROOT_TWO * x.x() * x.y();
            costs[to + 2] += factor * ROOT_TWO * x.x() * x.z();
            costs[to + 3] += factor * x.y() * x.y();
            costs[to + 4] += factor * ROOT_TWO * x.y() * x.z();
            costs[to + 5] += factor * x.z() * x.z();
        }
    }
}
