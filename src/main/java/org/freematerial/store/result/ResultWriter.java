package org.freematerial.store.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.freematerial.io.Storage;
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
        void write(DesignShape shape, OutputStream out) throws IOException;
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
        Optional<DesignShape> shape = writeFiles(run, sink);
        Optional<DesignShape.Cut> cut =
                shape.filter(found -> DesignShape.hasSurface(run)).map(DesignShape::cut);
        Meaning meaning = Meaning.of(run, shape.map(DesignShape::filling).orElseGet(() -> new Filling(run)));
        long ended = System.nanoTime();
        Map<String, Double> seconds = new LinkedHashMap<>();
        seconds.put(TOTAL, 1e-9 * (double) (ended - reading.started()));
        seconds.put("input", reading.seconds());
        run.solution().seconds().forEach(seconds::putIfAbsent);
        seconds.put("output", 1e-9 * (double) (ended - writing));
        Summary summary = Summary.of(run, meaning, cut, seconds, reading.notes());
        sink.write(Layout.SUMMARY, out -> out.write(summary.toJson().getBytes(UTF_8)));
        return summary;
    }

    /** The design is written beside the views. The first task that needs the shape finds it, and the others wait. */
    private Optional<DesignShape> writeFiles(Run run, Sink sink) throws IOException {
        DesignArrays arrays = new DesignArrays(run, workers);
        List<Optional<DesignShape>> found = new ArrayList<>();
        Supplier<Optional<DesignShape>> shape = () -> {
            synchronized (found) {
                if (found.isEmpty()) {
                    found.add(attempt("The design's shape", () -> withCut(DesignShape.of(run))));
                }
                return found.get(0);
            }
        };
        List<Runnable> tasks = new ArrayList<>();
        tasks.add(() -> {
            write(sink, Layout.DESIGN, arrays::write);
            PlyTable.of(run).ifPresent(table -> write(sink, Layout.PLY_BOOK, table::write));
        });
        views.stream()
                .filter(view -> view.applies().test(run))
                .forEach(view -> tasks.add(() -> shape.get().ifPresent(drawn -> writeView(view, drawn, sink))));
        try {
            workers.forEach(tasks.size(), index -> tasks.get(index).run());
            return shape.get();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static DesignShape withCut(DesignShape shape) {
        if (DesignShape.hasSurface(shape.run())) {
            shape.cut();
        }
        return shape;
    }

    private void writeView(View view, DesignShape shape, Sink sink) {
        attempt(view.name(), () -> {
            write(sink, view.name(), out -> view.drawing().write(shape, out));
            return view;
        });
    }

    private static void write(Sink sink, String name, Storage.Content content) {
        try {
            sink.write(name, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Hours of work are not given up for a picture. */
    private <T> Optional<T> attempt(String what, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (UncheckedIOException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            notes.accept(what + " could not be made (" + e + "). The result is whole without it.");
            return Optional.empty();
        }
    }
}
