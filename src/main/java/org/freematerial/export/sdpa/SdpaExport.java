package org.freematerial.export.sdpa;

import java.io.IOException;
import java.io.OutputStream;
import org.freematerial.design.Domain;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Workers;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;
import org.freematerial.response.Pencils;

/** Writes a convex problem in the sparse SDPA format. The optimum of the file is the problem's, but for its sign. */
public final class SdpaExport {
    /** How the file begins: with a comment. */
    public static final String SIGNATURE = "* Written by FMO Solver.";

    private SdpaExport() {}

    public static void write(Problem problem, Workers workers, OutputStream out) throws IOException {
        if (!problem.convex()) {
            throw new InputException(
                    new Origin("constraints", 0),
                    "a limit on stress or buckling is not convex, so the problem is no linear SDP",
                    "Remove it, as by --set constraints=null");
        }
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
}
