package org.freematerial.store.problem;

import org.freematerial.fem.Model;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;

/** Refuses the problems that are well formed, but that no method serves. */
final class Pending {
    private static final boolean OPEN = "open".equals(System.getenv("FMO_PENDING"));

    private Pending() {}

    static void shellBuckling(Block asking, Model model) {
        if (!OPEN && model.kind() == Model.Kind.SHELL) {
            throw asking.error(
                    "asks for buckling, which is only for planes and solids",
                    "Remove it; a shell can have vibration modes and stress limits");
        }
    }

    static void refuse(Block file, Problem problem) {
        DesignSpace space = problem.design();
        Block design = file.block(Keys.DESIGN);
        Block optimize = file.block(Keys.OPTIMIZE);
        boolean shell = problem.structure().model().kind() == Model.Kind.SHELL;
        if (space.model() == DesignModel.PART) {
            return;
        }
        refuse(space.model() == DesignModel.PLIES, design, Keys.Design.MODEL, "plies");
        refuse(space.model() == DesignModel.VTS && shell, design, Keys.Design.MODEL, "vts on shells");
        refuse(
                space.model().scalesBaseTensor() && !shell && space.baseTensor().length == 0,
                design,
                Keys.Design.MODEL,
                "several materials");
        refuse(space.boundFactors().length > 0, design, Keys.Design.BOUNDS, "bounds by section");
        refuse(space.selfWeight(), design, Keys.Design.SELF_WEIGHT, "a weight that follows the design");
        refuse(space.manufacturing().isPresent(), file, Keys.MANUFACTURING, "rules of shape");
        if (problem.goal() instanceof Goal.MinVolume lightest) {
            refuse(lightest.mass(), optimize, Keys.Optimize.MINIMIZE, "the least mass");
            refuse(lightest.caseLimits().length > 0, optimize, Keys.Optimize.COMPLIANCE_LIMIT, "a limit for each case");
        }
    }

    private static void refuse(boolean asked, Block block, Key<?> key, String feature) {
        if (asked && !OPEN) {
            throw block.error(key, "asks for " + feature + ", which no method solves", "Pose the problem without it");
        }
    }
}
