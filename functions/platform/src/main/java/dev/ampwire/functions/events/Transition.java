package dev.ampwire.functions.events;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A record before and after one write. It was created if there is no before, and deleted if there is no after. */
public record Transition<T>(@Nullable T before, @Nullable T after) {
    /** The record as last seen. */
    public T latest() {
        return requireNonNull(after == null ? before : after);
    }

    /** Whether this write made the condition true. */
    public boolean became(Predicate<T> condition) {
        return after != null && condition.test(after) && (before == null || !condition.test(before));
    }

    /** Whether this write created the record or changed this part of it. */
    public boolean changed(Function<T, Optional<?>> part) {
        return after != null && !part.apply(after).equals(before == null ? Optional.empty() : part.apply(before));
    }

    /** {@code created}, {@code updated} or {@code deleted}. */
    public String verb() {
        return before == null ? "created" : after == null ? "deleted" : "updated";
    }
}
