package org.freematerial.store.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.freematerial.linalg.Workers;

/**
 * Writes the files that a run ends with.
 *
 * @param views what else is drawn from a run
 * @param notes hears of a view that failed
 */
public record ResultWriter(List<View> views, Workers workers, Consumer<String> notes) {
    static final String TOTAL = "total";

    /** A file that shows a result, and can be made again from the others. */
    public record View(String name, Predicate<Run> applies, Drawing drawing) {}

    @FunctionalInterface
    public interface Drawing {
        void write(Run run, OutputStream out) throws IOException;
    }

    /**
     * How a run began.
     *
     * @param started its {@link System#nanoTime}
     * @param seconds those that reading the input took
     * @param notes what was assumed or left out
     */
    public record Reading(long started, double seconds, List<String> notes) {}

    /** The summary is written last. */
    public Summary write(Run run, Reading reading, Sink sink) throws IOException {
        long writing = System.nanoTime();
        sink.write(Layout.DESIGN, new DesignArrays(run, workers)::write);
        writeViews(run, sink);
        long ended = System.nanoTime();
        Map<String, Double> seconds = new LinkedHashMap<>();
        seconds.put(TOTAL, 1e-9 * (double) (ended - reading.started()));
        seconds.put("input", reading.seconds());
        run.solution().seconds().forEach(seconds::putIfAbsent);
        seconds.put("output", 1e-9 * (double) (ended - writing));
        Summary summary = Summary.of(run, seconds, reading.notes());
        sink.write(Layout.SUMMARY, out -> out.write(summary.toJson().getBytes(UTF_8)));
        return summary;
    }

    private void writeViews(Run run, Sink sink) throws IOException {
        List<View> due = new ArrayList<>(views);
        due.removeIf(view -> !view.applies().test(run));
        try {
            workers.forEach(due.size(), index -> writeView(due.get(index), run, sink));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Hours of work are not given up for a picture. */
    private void writeView(View view, Run run, Sink sink) {
        try {
            sink.write(view.name(), out -> view.drawing().write(run, out));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            notes.accept(view.name() + " could not be made (" + e + "). The result is whole without it.");
        }
    }
}
