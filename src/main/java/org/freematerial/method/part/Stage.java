package org.freematerial.method.part;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The settings of an iteration of the continuation.
 *
 * @param power of the density in the stiffness, which makes grey material a bad buy
 * @param slope of the projection
 * @param move the most that a variable may change
 */
record Stage(double power, double slope, double move) {
    /** Gradients of a part pass through a projection of this slope, which spreads them over the elements at its surface. */
    static final Stage SHARP = new Stage(
            3, Double.parseDouble(System.getProperty("sb", "8")), Double.parseDouble(System.getProperty("sm", "0.05")));

    /** One for each iteration before the first cut. Limits take longer to settle than a compliance. */
    static List<Stage> schedule(boolean limited) {
        List<Stage> stages = new ArrayList<>();
        for (String s : System.getProperty("st", "1.5,1,.2,10;2,2,.2,15;3,2,.2,15;3,4,.2,20;3,8,.15,20;3,16,.1,15")
                .split(";", -1)) {
            String[] w = s.split(",", -1);
            stages.addAll(Collections.nCopies(
                    Integer.parseInt(w[3]) * (limited ? 3 : 2) / 2,
                    new Stage(
                            Double.parseDouble(w[0]),
                            Double.parseDouble(w[1]),
                            Double.parseDouble(w[2]) / (limited ? 2 : 1))));
        }
        return stages;
    }

    /** That of the maxima in draw and overhang, whose error must stay within the projection's step. */
    double sharpness() {
        return equals(SHARP) ? 300 : Math.min(300, 20 * slope);
    }
}
