package org.tightframe.app.threads;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.function.Supplier;
import org.tightframe.connectors.kafka.ServiceException;

/** Background threads, which never keep the process alive. */
public final class Daemons {
    private Daemons() {}

    public static ThreadFactory named(String name) {
        return work -> {
            Thread thread = new Thread(work, "tightframe-" + name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Computes a value on a thread of its own. */
    public static <T> CompletableFuture<T> supply(String name, Supplier<T> work) {
        return CompletableFuture.supplyAsync(
                work, task -> named(name).newThread(task).start());
    }

    /** Runs work on a thread of its own. */
    public static CompletableFuture<Void> run(String name, Runnable work) {
        return CompletableFuture.runAsync(
                work, task -> named(name).newThread(task).start());
    }

    /** Waits for a future, and throws what it failed with, unwrapped. */
    public static <T> T join(Future<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    /** What to throw when a wait is cut short. */
    public static ServiceException interrupted(InterruptedException e) {
        Thread.currentThread().interrupt();
        return new ServiceException("Interrupted.", e);
    }
}
