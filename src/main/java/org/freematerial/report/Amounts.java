package org.freematerial.report;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.freematerial.design.Design;
import org.freematerial.geometry.Body;
import org.freematerial.report.paint.ColourMap;

/** Where the material is, as shares from 0 to 1 of the top of the scale of amounts. */
final class Amounts {
    /** Stands for the mean over an element's layers. */
    static final int ALL_LAYERS = -1;

    /** A passive element is drawn as full, unless it has less than this share and so stands for a hole. */
    private static final double VOID = 0.01;

    private static final double BULK = 0.8;
    /** Above this ratio a mesh is mostly tetrahedra, whose amounts scatter so much that they are averaged twice. */
    private static final int CELLS_PER_NODE = 2;

    private final Design design;
    private final Scale scale;
    private final boolean optimized;
    private final double[] passiveAtNodes;
    private final double[] atNodes;
    private final int levelPercent;

    /** After an analysis, nothing counts as passive and all of the model is drawn. */
    Amounts(Design design, Body body, boolean optimized) {
        this.design = design;
        this.optimized = optimized;
        scale = Scale.of(
                ColourMap.AMOUNT,
                design.amount().length,
                cell -> optimized && design.passive()[cell / design.layers()] ? 0 : design.amount()[cell]);
        passiveAtNodes = body.toNodes(element -> isPassive(element) ? 1 : 0);
        double[] shares = spread(body, element -> share(element, ALL_LAYERS));
        if (body.solid() && body.cells().count() > CELLS_PER_NODE * shares.length) {
            double[] rough = shares;
            shares = spread(body, element -> body.mean(element, node -> rough[node]));
        }
        atNodes = shares;
        levelPercent = !optimized ? 0 : body.solid() ? levelOfTheBulk(body) : (int) Math.round(100 * VOID);
    }

    /** The mean around each node over the elements that are not passive; 1 where there are none. */
    private double[] spread(Body body, IntToDoubleFunction share) {
        double[] means = body.toNodes(element -> isPassive(element) ? 0 : share.applyAsDouble(element));
        Arrays.setAll(means, node -> passiveAtNodes[node] > 1 - 1e-9 ? 1 : means[node] / (1 - passiveAtNodes[node]));
        return means;
    }

    Scale scale() {
        return scale;
    }

    double share(int element, int layer) {
        return isPassive(element) ? 1 : scale.place(amount(element, layer));
    }

    double[] atNodes() {
        return atNodes;
    }

    boolean isPassive(int element) {
        return optimized && design.passive()[element] && amount(element, ALL_LAYERS) >= VOID * scale.high();
    }

    boolean isPassiveNode(int node) {
        return passiveAtNodes[node] > 0;
    }

    boolean anyPassive() {
        return IntStream.range(0, design.passive().length).anyMatch(this::isPassive);
    }

    /** The threshold to start with, in whole percent. */
    int levelPercent() {
        return levelPercent;
    }

    /** The highest level, up to one half, above which lies the bulk of the material that was designed. */
    private int levelOfTheBulk(Body body) {
        double[] materialByPercent = new double[101];
        for (int node = 0; node < atNodes.length; node++) {
            double designed = body.nodeVolumes()[node] * (1 - passiveAtNodes[node]);
            materialByPercent[(int) (100 * atNodes[node])] += designed * atNodes[node];
        }
        double spare = (1 - BULK) * Arrays.stream(materialByPercent).sum() - materialByPercent[0];
        int percent = 1;
        for (; percent < 50 && materialByPercent[percent] <= spare; percent++) {
            spare -= materialByPercent[percent];
        }
        return percent;
    }

    private double amount(int element, int layer) {
        int first = element * design.layers();
        if (layer != ALL_LAYERS) {
            return design.amount()[first + layer];
        }
        double sum = 0;
        for (int cell = first; cell < first + design.layers(); cell++) {
            sum += design.amount()[cell];
        }
        return sum / design.layers();
    }
}
