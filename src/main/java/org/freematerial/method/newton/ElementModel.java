package org.freematerial.method.newton;

import java.util.Arrays;
import java.util.List;
import org.freematerial.design.cell.Cell;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.ElementView;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.small.Products;
import org.freematerial.linalg.small.Square;
import org.freematerial.method.limits.Candidate;
import org.freematerial.response.Duals;
import org.freematerial.response.LoadedElement;
import org.freematerial.response.Sensitivity;

/** The merit function to second order, in one element at a time. The stiffness itself is left to the driver. */
final class ElementModel {

    private static final double[] ONE = {1};

    final Quadratic quadratic;

    /** The part of D that is the bound of the modes without a field to themselves, layer by layer. */
    final double[] bound;

    private final Candidate shard;
    private final Request request;
    private final NodalFields fields;
    private final Sensitivity sensitivity;
    private final LoadedElement element;
    private final ElementView view;
    private final Cell[] cells;
    private final Blocks blocks;
    private final int freedoms;
    private final int width;
    private final int entries;
    private final int gradientRow;
    private final StressRows stressRows;
    private final double[] bases;

    /** The change of its cell's material for each entry of zeta. */
    private final double[] changes;

    private final double[] metric;
    private final double[] moments;
    private final double[] volumeGradient;
    private final double[] zeta;
    private final double[] strain;
    private final double[] samples;
    private final double[] block;
    private final double[] shape;
    private final double[] inertia;
    private final double[] otherShape;
    private final double[] otherStrain;
    private final double[] products;
    private final double[] weighted;
    private final double[] slopes;
    private final double[] curvatures;
    private final double[] residuals;
    private int unknowns;
    private boolean hasChanges;

    ElementModel(Candidate shard, Request request) {
        this.shard = shard;
        this.request = request;
        fields = request.fields();
        Patch patch = shard.patch();
        quadratic = new Quadratic(patch, fields);
        sensitivity = new Sensitivity(shard.filled(), shard.multipliers(), request.duals());
        element = sensitivity.element;
        view = element.view;
        blocks = patch.kinematics().blocks();
        freedoms = blocks.freedoms();
        entries = blocks.entries();
        width = quadratic.width;
        cells = new Cell[element.layers];
        Arrays.setAll(cells, layer -> request.newCell(patch));
        gradientRow = fields.borderWidth();
        stressRows = new StressRows(element);
        bases = view.newCells();
        changes = new double[width * entries];
        metric = view.newCells();
        bound = new double[width * freedoms];
        moments = view.newCells();
        volumeGradient = new double[width];
        zeta = new double[width];
        strain = view.newStrains();
        samples = view.newStrains();
        block = view.newRows(width);
        shape = view.newRows(1);
        inertia = view.newRows(1);
        otherShape = view.newRows(1);
        otherStrain = view.newStrains();
        products = new double[(shape.length + width) * (shape.length + width)];
        weighted =
                new double[(shape.length + freedoms) * Math.max(samples.length, element.points.newStresses().length)];
        slopes = new double[element.meter.count()];
        curvatures = new double[slopes.length];
        residuals = new double[slopes.length];
    }

    void select(int index) {
        sensitivity.select(index);
        unknowns = view.rows();
        quadratic.clear(unknowns);
        hasChanges = false;
        stressRows.forget();
        double volume = shard.patch().volumes()[index];
        for (int layer = 0; layer < cells.length; layer++) {
            cells[layer].select(
                    shard.ofCells(),
                    (index * cells.length + layer) * cells[0].cones().stateSize(),
                    0);
            cells[layer].basis(bases, layer * entries);
            cells[layer].amountGradient(volume, volumeGradient, layer * freedoms);
            cells[layer].centering(zeta, layer * freedoms);
            blocks.setIdentity(request.shift() * request.isotropic() * volume, metric, layer * entries);
        }
        quadratic.addToBorder(gradientRow, -request.mu(), zeta);
        quadratic.addToBorder(gradientRow, request.duals().price(), volumeGradient);
        quadratic.addToBorder(gradientRow, -1, toZeta(sensitivity.moments()));
        for (int row = 0; row < fields.roots().size(); row++) {
            quadratic.addToBorder(row, fields.roots().get(row)[0], volumeGradient);
        }
        for (int loadCase = 0; loadCase < fields.cases(); loadCase++) {
            addEquilibrium(loadCase);
            for (int layer = 0; element.rule.applies() && layer < cells.length; layer++) {
                addStress(layer, loadCase);
            }
        }
        for (int layer = 0; request.shift() > 0 && layer < cells.length; layer++) {
            addMetric(layer);
        }
        addModes(volume);
    }

    /** The constraint A du + dA u = 0, and the term of the Lagrangian that is bilinear in dX and du. */
    private void addEquilibrium(int loadCase) {
        double[] own = element.strains[loadCase];
        quadratic.addToField(fields.p(loadCase), fields.scale(loadCase), forces(own), 0, width, 0, width);
        view.moments(ONE, own, own, moments);
        toZeta(moments);
        for (int row = 0; row < fields.roots().size(); row++) {
            quadratic.addToBorder(row, -fields.roots().get(row)[1 + loadCase], zeta);
        }
        if (fields.paired()) {
            for (int i = 0; i < strain.length; i++) {
                strain[i] = fields.weights()[loadCase] * own[i] - sensitivity.partners[loadCase][i];
            }
            quadratic.addToChange(loadCase, forces(strain), 0, width, 0, width);
            addToMetric(request.shift() / fields.weights()[loadCase]);
        }
    }

    /** The adjoints are those of the multipliers, so what the barrier's slopes differ by goes into the gradient. */
    private void addStress(int layer, int loadCase) {
        element.measure(layer, loadCase);
        ElasticBarrier barrier = request.barrier();
        int first = element.first(layer, loadCase);
        boolean active = false;
        for (int i = 0; i < slopes.length; i++) {
            double excess = element.meter.excess(i);
            double cap = shard.ofConstraints()[2 * (first + i) + 1];
            slopes[i] = shard.multipliers()[first + i];
            curvatures[i] = barrier.curvature(excess, shard.ofConstraints()[2 * (first + i)], cap);
            residuals[i] = barrier.screened(excess, barrier.slope(excess, cap), cap) - slopes[i];
            active |= curvatures[i] > 0;
        }
        if (!active) {
            return;
        }
        double[] changed = stressRows.of(layer, loadCase, element.rule.ofMaterial(), changes());
        int length = element.points.length();
        int count = freedoms + unknowns;
        element.meter.gradient(residuals, 0, weighted, 0);
        Products.abt(count, 1, length, changed, 0, weighted, 0, products, 0);
        quadratic.addToBorder(gradientRow, 1, layer, loadCase, products);
        for (int row = 0; row < count; row++) {
            element.meter.hessian(slopes, curvatures, changed, weighted, row * length);
        }
        Products.abt(count, count, length, changed, 0, weighted, 0, products, 0);
        quadratic.addToCurvature(layer, products, count);
        quadratic.addToChange(loadCase, products, freedoms * count, count, layer * freedoms, freedoms);
        double half = 0.5 / fields.scale(loadCase);
        quadratic.addDirect(fields.a(loadCase), half, loadCase, products, freedoms * count + freedoms, count);
        quadratic.addDirect(fields.p(loadCase), -half, loadCase, products, freedoms * count + freedoms, count);
    }

    /** The second-order term of a mode is (dK x)'(K + p R)^-1 (dK x). */
    private void addModes(double volume) {
        ModeCurvature curvature = fields.modes();
        for (int field = 0; field < fields.modeFields(); field++) {
            addModeField(fields.q(field), curvature.fields().get(field), volume);
        }
        for (int pair = 0; pair < curvature.pairs().size(); pair++) {
            addPair(fields.roots().size() + pair, curvature.pairs().get(pair), volume);
        }
        List<Duals.Mode> modes = request.duals().modes();
        Arrays.fill(metric, 0);
        for (int mode = curvature.exact(); mode < modes.size(); mode++) {
            view.strains(modes.get(mode).shape(), strain);
            addToMetric(fields.modeBound());
        }
        for (int layer = 0; !request.exact() && layer < cells.length; layer++) {
            addMetric(layer);
            System.arraycopy(products, 0, bound, layer * freedoms * freedoms, freedoms * freedoms);
        }
    }

    /** Finds a mode's shape, strain and inertia. */
    private void turnTo(Duals.Mode mode) {
        view.gather(mode.shape(), shape);
        view.strains(mode.shape(), strain);
        if (mode.loadCase() < 0) {
            sensitivity.mass().multiply(shape, inertia);
        }
    }

    private void addPair(int row, ModeCurvature.Pair pair, double volume) {
        Duals.Mode mode = request.duals().modes().get(pair.mode());
        turnTo(mode);
        double[] other = request.duals().modes().get(pair.other()).shape();
        view.gather(other, otherShape);
        view.strains(other, otherStrain);
        view.moments(ONE, strain, otherStrain, moments);
        quadratic.addToBorder(row, pair.factor(), toZeta(moments));
        if (mode.loadCase() < 0) {
            double kinetic = Products.dot(unknowns, inertia, 0, otherShape, 0);
            quadratic.addToBorder(row, -pair.factor() * mode.factor() * kinetic / volume, volumeGradient);
        } else {
            bySamples(mode, otherShape, 0);
            Products.abt(
                    width + unknowns,
                    1,
                    samples.length,
                    stressRows.ofSamples(mode.loadCase(), changes()),
                    0,
                    weighted,
                    0,
                    products,
                    0);
            quadratic.addToBorder(row, pair.factor(), products);
            quadratic.addToBorderByChange(row, pair.factor(), mode.loadCase(), products, width);
        }
    }

    /** Writes a row of the weighted: the derivative by the samples of factor x'Gy, for the shape x at hand. */
    private void bySamples(Duals.Mode mode, double[] y, int row) {
        Arrays.fill(samples, 0);
        sensitivity.geometric().addBySamples(element.points, mode.factor(), shape, y, samples);
        System.arraycopy(samples, 0, weighted, row * samples.length, samples.length);
    }

    private void addModeField(int field, Duals.Mode mode, double volume) {
        turnTo(mode);
        double root = Math.sqrt(2);
        forces(strain);
        if (mode.loadCase() < 0) {
            Products.addAb(unknowns, width, 1, -mode.factor() / volume, inertia, 0, volumeGradient, 0, block, 0);
        } else {
            int count = width + unknowns;
            for (int i = 0; i < unknowns; i++) {
                Arrays.fill(inertia, 0);
                inertia[i] = 1;
                bySamples(mode, inertia, i);
            }
            Products.abt(
                    unknowns,
                    count,
                    samples.length,
                    weighted,
                    0,
                    stressRows.ofSamples(mode.loadCase(), changes()),
                    0,
                    products,
                    0);
            quadratic.addToField(field, root, products, 0, count, 0, width);
            quadratic.addDirect(field, root, mode.loadCase(), products, width, count);
        }
        quadratic.addToField(field, root, block, 0, width, 0, width);
    }

    /** Finds the moments of the strain at hand, and adds a multiple of them. */
    private void addToMetric(double factor) {
        view.moments(ONE, strain, strain, moments);
        for (int i = 0; i < metric.length; i++) {
            metric[i] += factor * moments[i];
        }
    }

    /** Adds tr(dX X^-1 dX metric) to a layer's D, and leaves its matrix in the products. */
    private void addMetric(int layer) {
        double[] all = changes();
        for (int k = 0; k < blocks.count(); k++) {
            int n = blocks.size(k);
            System.arraycopy(element.material, layer * entries + blocks.matrixAt(k), products, 0, n * n);
            Square.setIdentity(n, 1, weighted, 0);
            Square.solve(n, products, weighted);
            System.arraycopy(weighted, 0, moments, blocks.matrixAt(k), n * n);
        }
        int first = layer * freedoms * entries;
        for (int j = 0; j < freedoms; j++) {
            blocks.multiply(moments, 0, all, first + j * entries, products, 0);
            blocks.multiply(products, 0, metric, layer * entries, weighted, j * entries);
        }
        Products.abt(freedoms, freedoms, entries, weighted, 0, all, first, products, 0);
        quadratic.addToCurvature(layer, products, freedoms);
    }

    private double[] changes() {
        for (int j = 0; !hasChanges && j < width; j++) {
            Arrays.fill(zeta, 0);
            zeta[j % freedoms] = 1;
            cells[j / freedoms].change(zeta, 0, changes, j * entries);
        }
        hasChanges = true;
        return changes;
    }

    /** The gradient in zeta of the inner product of these matrices with the material. */
    private double[] toZeta(double[] matrices) {
        for (int layer = 0; layer < cells.length; layer++) {
            cells[layer].load(matrices, layer * entries, 0, zeta, layer * freedoms);
        }
        return zeta;
    }

    /** The derivative by zeta of the forces B' X strain. */
    private double[] forces(double[] strains) {
        view.coupling(bases, ONE, strains, block);
        for (int at = 0; at < unknowns * width; at += freedoms) {
            cells[at % width / freedoms].toZeta(block, at);
        }
        return block;
    }
}
