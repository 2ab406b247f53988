package dev.ampwire.sqlite.threads;

import dev.ampwire.storage.UnavailableException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Lets a function run to its end without waiting for the disk. Its writes return at once, and what it publishes is held
 * back until all that it has written or read is durable. From outside, nothing differs from writes that wait, but no
 * thread has to sleep and be woken for each.
 *
 * <p>It belongs to the thread that began it. On any other thread, writes wait and reads see only what is durable.
 */
public final class UnitOfWork implements AutoCloseable {
    private static final ThreadLocal<@Nullable UnitOfWork> CURRENT = new ThreadLocal<>();
    private static final CompletableFuture<?> DONE = CompletableFuture.completedFuture(true);

    private final List<CompletableFuture<?>> commits = new ArrayList<>(2);
    private List<Runnable> held = new ArrayList<>(2);

    private UnitOfWork() {}

    public static UnitOfWork begin() {
        UnitOfWork unit = new UnitOfWork();
        CURRENT.set(unit);
        return unit;
    }

    public static boolean isUnderWay() {
        return CURRENT.get() != null;
    }

    /** Makes all that follows depend on this commit. Outside a unit, that means waiting for it. */
    public static void dependOn(CompletableFuture<?> commit) {
        UnitOfWork unit = CURRENT.get();
        if (unit == null) {
            await(commit);
        } else if (unit.commits.isEmpty() || unit.commits.get(unit.commits.size() - 1) != commit) {
            unit.commits.add(commit);
        }
    }

    /** Does something that others can see, in its turn, and only if the unit's commits succeed. */
    public static void whenDurable(Runnable effect) {
        UnitOfWork unit = CURRENT.get();
        if (unit == null) {
            effect.run();
        } else {
            unit.held.add(effect);
        }
    }

    /** Throws {@link UnavailableException} if the unit has built on a write that was lost, so that it adds no more. */
    public static void requireSound() {
        UnitOfWork unit = CURRENT.get();
        if (unit != null) {
            for (CompletableFuture<?> commit : unit.commits) {
                if (commit.isCompletedExceptionally()) {
                    await(commit);
                }
            }
        }
    }

    /** Waits for the unit's commits, and lets go what it held back. Throws {@link UnavailableException} if one failed. */
    public static void catchUp() {
        UnitOfWork unit = CURRENT.get();
        if (unit != null) {
            unit.commits.forEach(UnitOfWork::await);
            unit.commits.clear();
            unit.takeHeld().forEach(Runnable::run);
        }
    }

    /** Waits for a commit, and throws {@link UnavailableException} if it failed. */
    public static <T> T await(CompletableFuture<T> commit) {
        try {
            return CoreLimitedExecutor.await(commit);
        } catch (CompletionException e) {
            throw new UnavailableException("The database cannot be written: " + e.getMessage(), e);
        }
    }

    /** Completes when the commits are durable and what was held back has been let go, on the thread that commits. */
    public CompletableFuture<?> finish() {
        List<Runnable> effects = takeHeld();
        CompletableFuture<?> durable = switch (commits.size()) {
            case 0 -> DONE;
            case 1 -> commits.get(0);
            default -> CompletableFuture.allOf(commits.toArray(CompletableFuture<?>[]::new));
        };
        return durable.thenRun(() -> effects.forEach(Runnable::run));
    }

    /** What is still held back is dropped. */
    @Override
    public void close() {
        CURRENT.set(null);
    }

    private List<Runnable> takeHeld() {
        if (held.isEmpty()) {
            return List.of();
        }
        List<Runnable> taken = held;
        held = new ArrayList<>(0);
        return taken;
    }
}
