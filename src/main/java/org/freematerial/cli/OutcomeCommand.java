package org.freematerial.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.freematerial.Result;
import org.freematerial.io.Storage;
import org.freematerial.store.result.Layout;
import org.freematerial.store.result.Summary;
import org.freematerial.store.sweep.SweepTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** For the submit scripts: gives the exit status of a driver that ran elsewhere, from the files that it left. */
@Command(name = OutcomeCommand.NAME, hidden = true, description = "Tells how a driver in cluster mode ended.")
final class OutcomeCommand extends Subcommand {
    static final String NAME = "outcome";

    private static final String NO_RESULT = "none";

    @Option(names = "--receipt", description = "Is printed and removed. Without it, the stamp of --result is printed.")
    @Nullable
    String receipt;

    @Option(names = "--result", description = "The folder whose result counts if the driver left no receipt.")
    @Nullable
    String folder;

    @Option(names = "--earlier", description = "The stamp of a result that does not count, since it was there before.")
    String earlier = NO_RESULT;

    @Override
    public Integer call() {
        try {
            String stamp = folder == null ? NO_RESULT : stamp(folder);
            if (receipt == null) {
                out().println(stamp);
                return Main.SOLVED;
            }
            Optional<Receipt> left = Receipt.read(receipt);
            if (left.isPresent()) {
                Storage.delete(receipt);
                return left.get().print(out(), err());
            }
            if (folder != null && !stamp.equals(NO_RESULT) && !stamp.equals(earlier)) {
                return ofResult(folder);
            }
            return unknown("the driver left no new result that this machine can see");
        } catch (IOException e) {
            return unknown("this machine cannot read the driver's files: " + Storage.reason(e));
        }
    }

    /** Differs from one run to the next, as their times do. */
    private static String stamp(String folder) throws IOException {
        for (String name : List.of(Layout.SUMMARY, SweepTable.FILE)) {
            if (Storage.exists(Storage.child(folder, name))) {
                try (InputStream in = Storage.open(Storage.child(folder, name))) {
                    return UUID.nameUUIDFromBytes(in.readAllBytes()).toString();
                }
            }
        }
        return NO_RESULT;
    }

    private int ofResult(String result) throws IOException {
        List<String> statuses = Storage.exists(Storage.child(result, Layout.SUMMARY))
                ? List.of(Result.read(result).status())
                : SweepTable.read("", Storage.child(result, SweepTable.FILE)).rows().stream()
                        .map(SweepTable.Row::status)
                        .distinct()
                        .toList();
        if (statuses.contains(SweepTable.PENDING)) {
            return unknown("the driver ended before the sweep did");
        }
        print("status", String.join(", ", statuses));
        print("result", result);
        return statuses.stream().allMatch(Summary::isSolved) ? Main.SOLVED : Main.STOPPED_SHORT;
    }

    private int unknown(String cause) {
        err().println("fmo: " + cause + ". The driver's log on the cluster tells what became of it.");
        return Main.FAILED;
    }
}
