package org.freematerial.method.part;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The settings of an iteration of the continuation.
 *
 * @param power of the density in the stiffness, which makes grey material a bad buy
 * @param slope of the projection
 * @param erosion how far above the middle the analysis projects. A member that is of use then survives the cut
 * @param move the most that a variable may change
 */
record Stage(double power, double slope, double erosion, double move) {
    /** Gradients of a part pass through a projection of this slope, which spreads them over the elements at its surface. */
    static final Stage SHARP = new Stage(3, 8, 0, 0.06);

    /** The slope rises before the power does, which keeps more of the convex optimum's layout than the other order. */
    private static final List<Stage> GREY = List.of(
            new Stage(1.5, 2, 0, 0.2),
            new Stage(1.5, 4, 0, 0.2),
            new Stage(2, 4, 0, 0.2),
            new Stage(2, 8, 0, 0.2),
            new Stage(3, 8, 0, 0.2),
            new Stage(3, 16, 0.02, 0.15),
            new Stage(3, 32, 0.03, 0.08));

    /** The full power from the start leaves few members, and stout ones. */
    private static final List<Stage> BOLD = List.of(
            new Stage(3, 1, 0, 0.2),
            new Stage(3, 2, 0, 0.2),
            new Stage(3, 3, 0, 0.2),
            new Stage(3, 5, 0, 0.2),
            new Stage(3, 8, 0, 0.15),
            new Stage(3, 16, 0.01, 0.08),
            new Stage(3, 32, 0.01, 0.05));

    /** The iterations of a stage. Limits and self-weight take twice as many, of half the length. */
    private static final int LENGTH = 12;

    /** Under so many elements, a stage has twice the iterations anyway. They are cheap there, and gain a percent or two. */
    private static final int SMALL = 15_000;

    /** One for each iteration before the first cut. */
    static List<Stage> schedule(int elements, boolean limited, boolean bold) {
        int care = limited ? 2 : 1;
        int length = limited || elements < SMALL ? 2 * LENGTH : LENGTH;
        List<Stage> stages = new ArrayList<>();
        for (Stage stage : bold ? BOLD : GREY) {
            stages.addAll(
                    Collections.nCopies(length, new Stage(stage.power, stage.slope, stage.erosion, stage.move / care)));
        }
        return stages;
    }

    /** The iteration to go on with, in a schedule without limits, after one that changed little. */
    static int skip(int iteration) {
        return iteration % LENGTH + 1 < LENGTH / 2 ? iteration + 1 : (iteration / LENGTH + 1) * LENGTH;
    }

    /** That of the maxima in draw and overhang, whose error must stay within the projection's step. */
    double sharpness() {
        return equals(SHARP) ? 300 : Math.min(300, 20 * slope);
    }
}
