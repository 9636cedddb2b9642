package org.freematerial.export.sdpa;

import java.io.IOException;
import java.io.OutputStream;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.freematerial.design.Domain;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Workers;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.response.Pencils;

/** Writes a convex problem in the sparse SDPA format. The optimum of the file is the problem's, but for its sign. */
public final class SdpaExport {
    /** How the file begins: with a comment. */
    public static final String SIGNATURE = "* Written by FMO Solver.";

    private SdpaExport() {}

    public static void write(Problem problem, Workers workers, OutputStream out) throws IOException {
        requireServed(problem);
        Domain domain = Domain.of(problem, workers);
        Scales scales = Scales.of(problem, domain, workers);
        String objective = problem.goal() instanceof Goal.MinVolume ? "volume fraction" : "compliance";
        if (problem.stability().isPresent()) {
            BlockMatrix mass = Pencils.of(problem, domain, workers).constantMass();
            SdpaFile.write(
                    SIGNATURE + " The optimum is the least " + objective + ".",
                    file -> PrimalProgram.write(problem, domain, scales, mass, file),
                    out);
            return;
        }
        SdpaFile.write(
                SIGNATURE + " The optimum is minus the least " + objective + ".",
                file -> DualProgram.write(problem, domain, scales, file),
                out);
    }

    private static void requireServed(Problem problem) {
        DesignSpace space = problem.design();
        Structure structure = problem.structure();
        refuse(
                space.model().isDiscrete() || space.plies().isPresent(),
                "design.model",
                "a part, a ply book and the thickness of a shell are not convex, so the problem is no linear SDP",
                structure.components() == 6
                        ? "Export a problem with design.model: laminate"
                        : "Export its relaxation, with --set design.model=density --set manufacturing=null --set constraints=null");
        refuse(
                space.selfWeight(),
                "design.selfWeight",
                "a weight that follows the design is not convex, so the problem is no linear SDP",
                "Fix the weight, by --set design.selfWeight=fixed");
        refuse(
                !problem.convex(),
                "constraints",
                "a limit on stress, displacement or buckling is not convex, so the problem is no linear SDP",
                problem.goal() instanceof Goal.MinVolume
                        ? "Put a limit on the compliance in its place, by --set constraints=null --set optimize.complianceLimit=LIMIT"
                        : "Remove it, as by --set constraints=null");
        refuse(
                structure.isStrained(),
                "loadCases",
                "the SDPA export has no temperatures and no prescribed motions",
                "Export the problem with forces alone");
        refuse(
                space.manufacturing().isPresent(),
                "manufacturing",
                "the SDPA export has no rules of shape",
                "Remove them, by --set manufacturing=null");
        refuse(
                space.boundFactors().length > 0,
                "design.bounds.by",
                "the SDPA export has the same bounds in every element",
                "Remove the key, by --set design.bounds.by=null");
        double[] masses = problem.unitMasses();
        boolean weighed =
                problem.stability().isPresent() || (problem.goal() instanceof Goal.MinVolume least && least.mass());
        DoubleSummaryStatistics range = IntStream.range(0, masses.length)
                .filter(element -> !space.passive()[element])
                .mapToDouble(element -> masses[element])
                .summaryStatistics();
        refuse(
                weighed && range.getMax() > (1 + 1e-9) * range.getMin(),
                "design",
                "the SDPA export has the same density in every design element",
                "Give one, by --set design.massDensity=DENSITY");
        refuse(
                problem.stability().isPresent() && !structure.sameSupports(),
                "constraints.vibration",
                "the SDPA export has this limit only for load cases with the same supports",
                "Remove it, by --set constraints=null");
    }

    private static void refuse(boolean when, String key, String cause, String remedy) {
        if (when) {
            throw new InputException(new Origin(key, 0), cause, remedy);
        }
    }
}
