package dev.ampwire.storage.aws;

import dev.ampwire.storage.Pending;
import dev.ampwire.storage.UnavailableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Lets calls to AWS go on beside the thread that began them. Lambda freezes what is left running, and some callers never
 * wait for what they begin, so that happens only inside {@link #awaitAllOf}. Anywhere else a call is made at once.
 */
public final class BegunCalls {
    private static final ThreadLocal<@Nullable List<Call>> OF_THREAD = new ThreadLocal<>();

    private BegunCalls() {}

    public static Pending begin(Runnable call) {
        List<Call> calls = OF_THREAD.get();
        if (calls == null) {
            call.run();
            return Pending.DONE;
        }
        Call begun = new Call(AwsCalls.start(() -> failureOf(call)));
        calls.add(begun);
        return begun;
    }

    /**
     * Runs the work, and waits for every call that it began. Then it throws if the work failed, or a call that the work did
     * not wait for. Of several failures an outage is thrown, since that one gets the work repeated.
     */
    public static void awaitAllOf(Runnable work) {
        List<Call> outer = OF_THREAD.get();
        List<Call> calls = new ArrayList<>();
        List<RuntimeException> failures = new ArrayList<>();
        OF_THREAD.set(calls);
        try {
            failureOf(work).ifPresent(failures::add);
        } finally {
            OF_THREAD.set(outer);
            calls.stream()
                    .filter(call -> !call.awaited)
                    .forEach(call -> failureOf(call::await).ifPresent(failures::add));
        }
        if (!failures.isEmpty()) {
            throw failures.stream()
                    .filter(UnavailableException.class::isInstance)
                    .findFirst()
                    .orElse(failures.get(0));
        }
    }

    private static Optional<RuntimeException> failureOf(Runnable work) {
        try {
            work.run();
            return Optional.empty();
        } catch (RuntimeException e) {
            return Optional.of(e);
        }
    }

    private static final class Call implements Pending {
        private final CompletableFuture<Optional<RuntimeException>> outcome;
        private volatile boolean awaited;

        Call(CompletableFuture<Optional<RuntimeException>> outcome) {
            this.outcome = outcome;
        }

        @Override
        public void await() {
            Optional<RuntimeException> failure = outcome.join();
            awaited = true;
            if (failure.isPresent()) {
                throw failure.get();
            }
        }
    }
}
