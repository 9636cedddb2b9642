package org.freematerial.store.checkpoint;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.hadoop.util.ShutdownHookManager;

/** Notices SIGTERM or an interrupt from the terminal, and keeps the process alive until the run has saved its state. */
final class StopRequest implements AutoCloseable {
    /** Less than the five minutes' notice that submit-scripts/slurm.sh asks for. */
    private static final int PATIENCE_SECONDS = 240;

    /** Hadoop runs hooks one after another, from the highest. Spark's has 40, and the file systems' 10. */
    private static final int BEFORE_SPARK = 100;

    private final CountDownLatch released = new CountDownLatch(1);
    private final Thread hook;
    private final boolean throughHadoop;
    private volatile boolean made;

    /**
     * Begins to listen.
     *
     * @param throughHadoop whether the checkpoint needs Spark or a Hadoop file system, whose hooks must then wait.
     *     Otherwise Hadoop is left alone, since its hook slows every exit.
     */
    StopRequest(boolean throughHadoop, Consumer<String> notes) {
        this.throughHadoop = throughHadoop;
        this.hook = new Thread(() -> holdProcess(notes), "checkpoint-on-stop");
        if (throughHadoop) {
            ShutdownHookManager.get().addShutdownHook(hook, BEFORE_SPARK, PATIENCE_SECONDS + 1, TimeUnit.SECONDS);
        } else {
            Runtime.getRuntime().addShutdownHook(hook);
        }
    }

    boolean made() {
        return made;
    }

    private void holdProcess(Consumer<String> notes) {
        made = true;
        notes.accept("Stopping as soon as this iteration is saved.");
        try {
            if (!released.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                notes.accept("The iteration takes too long. --resume will continue from the last checkpoint.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        released.countDown();
        try {
            if (throughHadoop) {
                ShutdownHookManager.get().removeShutdownHook(hook);
            } else {
                Runtime.getRuntime().removeShutdownHook(hook);
            }
        } catch (IllegalStateException shuttingDown) {
            // The hook has run, and needs no removal.
        }
    }
}
