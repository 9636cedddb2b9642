package org.freematerial.store.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.freematerial.io.Storage;
import org.freematerial.io.TextInput;
import org.freematerial.method.Iteration;
import org.jspecify.annotations.Nullable;

/** history.csv: a row for each iteration, on disk as soon as the iteration ends. */
public final class History implements Closeable {
    private static final String HEADER =
            "iteration,estimate,lowerBound,upperBound,complementarity,step,krylovIterations,seconds,violation,phase\n";

    /** Those that every file has. Release 1 wrote no more. */
    private static final int COLUMNS = 8;

    private final String path;
    private final List<Iteration> rows;
    private @Nullable OutputStream out;

    /** Starts the file anew, with the rows of the run that this one continues. */
    History(String path, List<Iteration> earlier) throws IOException {
        this.path = path;
        this.rows = new ArrayList<>(earlier);
        rewrite();
    }

    /** Adds a row. A run that goes back to a checkpoint repeats iterations, and their new rows replace the old. */
    public void append(Iteration iteration) throws IOException {
        boolean repeats = rows.removeIf(row -> row.number() >= iteration.number());
        rows.add(iteration);
        if (repeats || out == null) {
            rewrite();
        } else {
            out.write(row(iteration).getBytes(UTF_8));
            out.flush();
        }
    }

    public List<Iteration> rows() {
        return List.copyOf(rows);
    }

    /** Not every file system can append to a closed file, so the stream stays open. */
    private void rewrite() throws IOException {
        close();
        out = Storage.create(path);
        out.write(csv(rows));
        out.flush();
    }

    @Override
    public void close() throws IOException {
        OutputStream open = out;
        out = null;
        if (open != null) {
            open.close();
        }
    }

    private static byte[] csv(List<Iteration> rows) {
        StringBuilder text = new StringBuilder(HEADER);
        rows.forEach(iteration -> text.append(row(iteration)));
        return text.toString().getBytes(UTF_8);
    }

    private static String row(Iteration row) {
        return row.number() + "," + cell(row.estimate()) + "," + cell(row.lowerBound()) + "," + cell(row.upperBound())
                + "," + cell(row.complementarity()) + "," + cell(row.step()) + "," + row.krylovIterations() + ","
                + cell(Math.rint(1000 * row.seconds()) / 1000) + "," + cell(row.violation()) + "," + row.phase() + "\n";
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    /** The whole rows of a file, if there is one. A run that was killed may have left half a row at the end. */
    static List<Iteration> read(String path) throws IOException {
        List<Iteration> rows = new ArrayList<>();
        if (!Storage.exists(path)) {
            return rows;
        }
        String text;
        try (InputStream in = Storage.open(path)) {
            text = TextInput.decode(in.readAllBytes());
        }
        for (String line :
                text.substring(0, text.lastIndexOf('\n') + 1).lines().skip(1).toList()) {
            String[] cells = line.split(",", -1);
            if (cells.length < COLUMNS) {
                break;
            }
            try {
                rows.add(iteration(cells));
            } catch (NumberFormatException e) {
                break;
            }
        }
        return rows;
    }

    private static Iteration iteration(String[] cells) {
        return new Iteration(
                Integer.parseInt(cells[0]),
                number(cells[1]),
                number(cells[2]),
                number(cells[3]),
                number(cells[4]),
                number(cells[5]),
                Integer.parseInt(cells[6]),
                number(cells[7]),
                cells.length > 8 ? number(cells[8]) : Double.NaN,
                cells.length > 9 ? cells[9] : "");
    }

    private static double number(String cell) {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }
}
