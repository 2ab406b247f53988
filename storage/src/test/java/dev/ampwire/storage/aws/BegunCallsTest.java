package dev.ampwire.storage.aws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.storage.Pending;
import dev.ampwire.storage.UnavailableException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class BegunCallsTest {
    private final UnavailableException outage = new UnavailableException("DynamoDB is down");
    private final IllegalArgumentException fault = new IllegalArgumentException("The item is too large");
    private final List<String> done = new CopyOnWriteArrayList<>();

    @Test
    void aCallGoesOnBesideTheWorkAndIsWaitedFor() {
        CompletableFuture<String> work = new CompletableFuture<String>().orTimeout(30, TimeUnit.SECONDS);
        BegunCalls.awaitAllOf(() -> {
            BegunCalls.begin(() -> done.add("call after " + work.join()));
            work.complete("work");
        });
        assertThat(done).containsExactly("call after work");
    }

    @Test
    void whereNobodyWouldWaitACallIsMadeAtOnce() {
        BegunCalls.awaitAllOf(() -> {});
        assertThatThrownBy(() -> BegunCalls.begin(failing(outage))).isSameAs(outage);
    }

    @Test
    void aFailureThatNobodyWaitedForIsThrownAfterTheOtherCalls() {
        assertThatThrownBy(() -> BegunCalls.awaitAllOf(() -> {
                    BegunCalls.begin(failing(outage));
                    BegunCalls.begin(() -> done.add("other"));
                }))
                .isSameAs(outage);
        assertThat(done).containsExactly("other");
    }

    @Test
    void aFailureThatTheWorkDealtWithIsNotThrownAgain() {
        BegunCalls.awaitAllOf(() -> {
            Pending call = BegunCalls.begin(failing(fault));
            assertThatThrownBy(call::await).isSameAs(fault);
        });
    }

    @Test
    void anOutageIsNotHiddenByAFaultOfTheWork() {
        assertThatThrownBy(() -> BegunCalls.awaitAllOf(() -> {
                    BegunCalls.begin(failing(outage));
                    throw fault;
                }))
                .isSameAs(outage);
    }

    private static Runnable failing(RuntimeException failure) {
        return () -> {
            throw failure;
        };
    }
}
