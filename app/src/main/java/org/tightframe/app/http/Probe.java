package org.tightframe.app.http;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tightframe.app.threads.Daemons;
import org.tightframe.connectors.kafka.ServiceException;

/** Asks a service something that may hang. Callers share the question in flight, and none waits past its patience. */
final class Probe<T> {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(Daemons.named("probe"));

    private final String silence;
    private final Supplier<T> question;
    private @Nullable CompletableFuture<Outcome<T>> pending;
    private long asked;

    /** An answer, or why there is none. */
    record Outcome<T>(@Nullable T answer, @Nullable String problem) {}

    /** @param silence the problem when no answer comes */
    Probe(String silence, Supplier<T> question) {
        this.silence = silence;
        this.question = question;
    }

    /** Asks unless an answer is fresh enough, and returns the means to wait for it. */
    synchronized Supplier<Outcome<T>> ask(long freshMillis) {
        if (pending == null
                || (pending.isDone() && System.nanoTime() - asked > TimeUnit.MILLISECONDS.toNanos(freshMillis))) {
            asked = System.nanoTime();
            pending = CompletableFuture.supplyAsync(this::attempt, THREADS);
        }
        Future<Outcome<T>> outcome = pending.copy()
                .completeOnTimeout(
                        new Outcome<>(null, silence), asked + PATIENCE_NANOS - System.nanoTime(), TimeUnit.NANOSECONDS);
        return () -> Daemons.join(outcome);
    }

    private Outcome<T> attempt() {
        try {
            return new Outcome<>(question.get(), null);
        } catch (RuntimeException e) {
            return new Outcome<>(null, e instanceof ServiceException ? e.getMessage() : e.toString());
        }
    }
}
