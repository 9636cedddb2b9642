package org.freematerial.report;

import java.util.stream.IntStream;
import org.freematerial.design.Design;
import org.freematerial.report.paint.ColourMap;
import org.freematerial.store.result.DesignShape;
import org.freematerial.store.result.Filling;

/** Where the material is: the shares that the threshold cuts, and their places on the scale of colours. */
final class AmountScale {
    /** Stands for the mean over an element's layers. */
    static final int ALL_LAYERS = -1;

    /** In a plane or a shell, less than this share of the scale is not drawn at first. */
    private static final double VOID = 0.01;

    private final DesignShape shape;
    private final Filling filling;
    private final Design design;
    private final boolean optimized;
    private final boolean gauges;
    private final Scale scale;
    private final double level;

    AmountScale(DesignShape shape) {
        this.shape = shape;
        filling = shape.filling();
        design = shape.run().solution().design();
        optimized = shape.run().problem().isPresent();
        gauges = shape.run()
                .problem()
                .flatMap(problem -> problem.design().plies())
                .isPresent();
        Scale ofBulk = Scale.of(
                ColourMap.AMOUNT,
                design.amount().length,
                cell -> filling.isFixed(cell / design.layers()) ? 0 : design.amount()[cell]);
        scale = shape.isEmpty() ? Scale.upTo(ColourMap.AMOUNT, filling.largest()) : ofBulk;
        level = shape.body().solid() ? shape.cut().level() : optimized && !gauges ? VOID : 0;
    }

    Scale scale() {
        return scale;
    }

    /** What the amount is. */
    String caption() {
        return gauges ? "Thickness" : "Amount of material";
    }

    /** Whether the amount is a shell's thickness. */
    boolean areGauges() {
        return gauges;
    }

    /** Whether each element is solid or void, so that neither a scale nor a threshold means anything. */
    boolean arePart() {
        return filling.isPart();
    }

    /** From 0 to 1 on the scale. */
    double share(int element, int layer) {
        if (filling.isFixed(element) || filling.isPart() || shape.isEmpty()) {
            return filling.share(element);
        }
        return scale.place(amount(element, layer));
    }

    /** As shares of the largest amount: the field that design.stl is a level of. */
    double[] atNodes() {
        return shape.shares();
    }

    /** The place on the scale of a value of {@link #atNodes}. */
    double place(double share) {
        return optimized ? scale.place(share * filling.largest()) : share;
    }

    /** False in the void of a part, and in a passive hole. What happens there is not the design's. */
    boolean isThere(int element) {
        return filling.isSolid(element);
    }

    boolean isPassive(int element) {
        return filling.isFixed(element) && filling.isSolid(element);
    }

    boolean isPassiveNode(int node) {
        return shape.isKept(node);
    }

    boolean anyPassive() {
        return IntStream.range(0, design.passive().length).anyMatch(this::isPassive);
    }

    /** The threshold to start with. */
    double level() {
        return level;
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
