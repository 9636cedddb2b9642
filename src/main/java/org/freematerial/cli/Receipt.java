package org.freematerial.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Optional;
import org.freematerial.diagnostics.InputException;
import org.freematerial.io.Storage;

/**
 * How a command ended, in a file that a driver in cluster mode leaves for the script that submitted it. There
 * spark-submit shows none of the driver's output, and gives 0 or 1 whatever its exit status was.
 *
 * @param out all of standard output
 * @param err the message that the command ended with, if any
 */
record Receipt(int status, String out, String err) {
    /** Names the file. Spark hands its settings to a driver as system properties. */
    static final String SETTING = "spark.fmo.receipt";

    private static final String MESSAGE = "fmo: ";

    /** Runs a command, writes its receipt, and gives its exit status. */
    static int keep(String path, PrintWriter out, PrintWriter err, String... args) {
        Optional<Receipt> earlier = read(path);
        if (earlier.isPresent() && earlier.get().status != Main.FAILED) {
            // YARN tries again after any status but 0. That would change nothing, or be refused for the result that is
            // there.
            return earlier.get().print(out, err);
        }
        Copy results = new Copy(out);
        Copy log = new Copy(err);
        int status = Main.run(new PrintWriter(results, true), new PrintWriter(log, true), args);
        int message = ("\n" + log.text).lastIndexOf("\n" + MESSAGE);
        JsonObject json = new JsonObject();
        json.addProperty("status", status);
        json.addProperty("out", results.text.toString());
        json.addProperty("err", message < 0 ? "" : log.text.substring(message));
        try {
            Storage.createFolders(Storage.parent(path));
            Storage.write(path, file -> file.write(json.toString().getBytes(UTF_8)));
        } catch (IOException | InputException e) {
            err.println(MESSAGE + "cannot leave the exit status in " + path + ": " + e.getMessage());
        }
        return status;
    }

    /** Empty if there is none, or none that can be read. */
    static Optional<Receipt> read(String path) {
        try (InputStream in = Storage.open(path)) {
            JsonObject json =
                    JsonParser.parseString(new String(in.readAllBytes(), UTF_8)).getAsJsonObject();
            return Optional.of(new Receipt(
                    json.get("status").getAsInt(),
                    json.get("out").getAsString(),
                    json.get("err").getAsString()));
        } catch (IOException | InputException | JsonParseException | IllegalStateException e) {
            return Optional.empty();
        }
    }

    /** Says what the command said, and gives its exit status. */
    int print(PrintWriter results, PrintWriter faults) {
        results.print(out);
        results.flush();
        faults.print(err);
        faults.flush();
        return status;
    }

    /** Keeps what it passes on. */
    private static final class Copy extends FilterWriter {
        private final StringBuilder text = new StringBuilder();

        Copy(PrintWriter target) {
            super(target);
        }

        @Override
        public void write(int letter) throws IOException {
            write(String.valueOf((char) letter), 0, 1);
        }

        @Override
        public void write(char[] letters, int from, int length) throws IOException {
            write(new String(letters, from, length), 0, length);
        }

        @Override
        public void write(String letters, int from, int length) throws IOException {
            text.append(letters, from, from + length);
            out.write(letters, from, length);
        }
    }
}
