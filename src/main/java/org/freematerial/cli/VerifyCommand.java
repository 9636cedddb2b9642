package org.freematerial.cli;

import org.freematerial.Fmo;
import org.freematerial.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Recomputes a result's compliance, constraints and bound from its files alone.")
final class VerifyCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The folder of a result.")
    String folder = "";

    @Override
    public Integer call() {
        Verdict verdict = Fmo.verify(folder, common.options());
        print("verdict", verdict.accepted() ? "accepted" : "rejected");
        verdict.faults().forEach(fault -> print("fault", fault));
        print("compliance", verdict.compliance(), "%.9g");
        print("volume fraction", verdict.volumeFraction(), "%.9g");
        print("lower bound", verdict.lowerBound(), "%.9g");
        print("gap", verdict.gap(), "%.2e");
        verdict.unchecked().forEach(claim -> print("not checked", claim));
        if (verdict.accepted()) {
            return Main.SOLVED;
        }
        err().println("fmo: the result in " + folder + " does not hold: "
                + verdict.faults().get(0) + ".");
        return Main.FAILED;
    }
}
