package org.freematerial.store.checkpoint;

/** Ends a run whose process was told to stop, once its state is saved. */
public final class Terminated extends RuntimeException {
    private static final long serialVersionUID = 1;

    Terminated(int iteration) {
        super("stopped at iteration " + iteration + ", which is saved");
    }
}
