package org.freematerial.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.freematerial.Cases;
import org.freematerial.Fmo;
import org.freematerial.Options;
import org.freematerial.Result;
import org.freematerial.SweepCase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "sweep", description = "Solves every combination of some values, each into a folder of its own.")
final class SweepCommand extends RunCommand {
    @Option(
            names = "--vary",
            paramLabel = "KEY=A,B,C",
            description = "A key and its values. An item may be a range, START:STOP:STEP.")
    List<String> varied = new ArrayList<>();

    @Option(
            names = "--cases",
            paramLabel = "CSV",
            description = "A table with a header of keys, and a case in each row.")
    List<String> tables = new ArrayList<>();

    @Override
    int run(Options options, Log log) {
        Cases cases = new Cases();
        for (String table : tables) {
            cases = cases.table(table);
        }
        for (String key : varied) {
            cases = cases.vary(key);
        }
        List<SweepCase> outcomes = Fmo.sweep(input.input(), cases, folder, options);
        log.close();
        outcomes.forEach(outcome -> out().println(Log.describe(outcome)));
        warnOnce(outcomes);
        long unsolved = outcomes.stream().filter(outcome -> !outcome.solved()).count();
        if (unsolved == 0) {
            return Main.SOLVED;
        }
        err().println("fmo: " + unsolved + " of " + outcomes.size() + " cases failed or stopped short. sweep.csv in "
                + folder + " has the causes.");
        return Main.STOPPED_SHORT;
    }

    /** Warnings that differ only in their numbers are shown for the first case that has one. */
    private void warnOnce(List<SweepCase> outcomes) {
        Map<String, List<String>> alike = new LinkedHashMap<>();
        for (SweepCase outcome : outcomes) {
            if (outcome.compliance().isPresent()) {
                for (String warning : Result.read(outcome.folder()).warnings()) {
                    alike.computeIfAbsent(warning.replaceAll("[\\d.]+", ""), unused -> new ArrayList<>())
                            .add(outcome.folder() + ": " + warning);
                }
            }
        }
        out().flush();
        for (List<String> same : alike.values()) {
            String more = same.size() == 1 ? "" : " So it is in " + (same.size() - 1) + " more of the cases.";
            ResultCommand.warn(err(), same.get(0) + more);
        }
    }
}
