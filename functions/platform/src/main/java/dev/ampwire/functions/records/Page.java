package dev.ampwire.functions.records;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Part of a list. The cursor is null after the last part; a filtered part can be short, or empty, before that. */
public record Page<T>(List<T> items, @Nullable String nextCursor) {
    public <V> Page<V> map(Function<T, V> view) {
        return new Page<>(items.stream().map(view).toList(), nextCursor);
    }
}
