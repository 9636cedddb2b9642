package org.freematerial.store.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.io.Storage;
import org.freematerial.store.result.FolderLock;
import org.freematerial.store.result.OutputFolder;
import org.freematerial.store.sweep.SweepTable.Row;

/** The folder of a sweep, held against other runs. Its table is kept up to date as the cases end. */
public final class SweepFolder implements Closeable {
    /** The table is written whole, so a sweep of very many quick cases does not write it after each. */
    private static final long NANOS_PER_ROW_BETWEEN_WRITES = 1_000_000;

    private final String path;
    private final Plan plan;
    private final FolderLock lock;
    private final List<String> replaced;
    private final List<Row> rows = new ArrayList<>();
    private long written = System.nanoTime();

    private SweepFolder(String path, Plan plan, FolderLock lock, List<String> replaced) {
        this.path = path;
        this.plan = plan;
        this.lock = lock;
        this.replaced = replaced;
        plan.cases().forEach(which -> rows.add(Row.without(which, SweepTable.PENDING, "")));
    }

    public static SweepFolder claim(String path, Plan plan, OutputFolder.Permission permission) {
        String table = Storage.child(path, SweepTable.FILE);
        boolean allowed = permission.resume() || permission.overwrite();
        try {
            if (OutputFolder.holdsResult(path)) {
                throw new InputException(
                        new Origin(path, 0), "this folder holds the result of a single run", "Choose another folder");
            }
            if (!allowed && Storage.exists(table)) {
                throw new InputException(
                        new Origin(path, 0),
                        "this folder already holds a sweep",
                        "Add --resume to keep its finished cases, or --overwrite to replace it");
            }
            List<String> replaced = permission.overwrite() ? caseFolders(table) : List.of();
            return new SweepFolder(path, plan, FolderLock.acquire(path, allowed), replaced);
        } catch (IOException e) {
            throw OutputFolder.unwritable(path, e);
        }
    }

    private static List<String> caseFolders(String table) {
        try {
            return SweepTable.read("", table).rows().stream().map(Row::folder).toList();
        } catch (InputException missingOrEdited) {
            return List.of();
        }
    }

    public String caseFolder(int index) {
        return Storage.child(path, plan.cases().get(index).folder());
    }

    /** Sets a case's row, in memory only. */
    public void set(int index, Row row) {
        rows.set(index, row);
    }

    public SweepTable table(String name) {
        return new SweepTable(name, plan.keys(), List.copyOf(rows));
    }

    public void writeTableIfDue() throws IOException {
        if (System.nanoTime() - written > NANOS_PER_ROW_BETWEEN_WRITES * rows.size()) {
            writeTable();
        }
    }

    public void writeTable() throws IOException {
        lock.check();
        Storage.write(Storage.child(path, SweepTable.FILE), table("")::write);
        written = System.nanoTime();
    }

    /** Removes those cases of the sweep that this one replaces which it does not have itself. */
    public void removeReplaced() throws IOException {
        Set<String> kept = rows.stream().map(Row::folder).collect(Collectors.toSet());
        for (String folder : replaced) {
            if (!kept.contains(folder)) {
                OutputFolder.remove(Storage.child(path, folder));
            }
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
