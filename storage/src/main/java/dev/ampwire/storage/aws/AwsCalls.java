package dev.ampwire.storage.aws;

import dev.ampwire.storage.TaskThreads;
import dev.ampwire.storage.UnavailableException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkException;

/** Makes blocking calls to AWS, and tells an outage from a request that can never succeed. */
public final class AwsCalls {
    /** Anything else, a missing permission or table included, is no fault of the message in hand. */
    private static final Set<String> REFUSALS = Set.of("ValidationException", "InvalidRequestException");

    private static final ExecutorService THREADS = TaskThreads.pool("aws-call");

    private AwsCalls() {}

    /** Throws {@link IllegalArgumentException} for an invalid request, and otherwise {@link UnavailableException}. */
    public static <T> T call(String service, Supplier<T> call) {
        try {
            return call.get();
        } catch (SdkException thrown) {
            // A waiter wraps the failure that ended it.
            SdkException e = thrown.getCause() instanceof SdkException cause ? cause : thrown;
            if (e instanceof AwsServiceException refusal
                    && refusal.awsErrorDetails() != null
                    && REFUSALS.contains(
                            String.valueOf(refusal.awsErrorDetails().errorCode()))) {
                throw new IllegalArgumentException(service + " refused a request: " + e.getMessage(), e);
            }
            throw new UnavailableException(service + " failed: " + e.getMessage(), e);
        } catch (UncheckedIOException e) {
            throw new UnavailableException(service + " failed: " + e.getMessage(), e);
        }
    }

    public static <T> CompletableFuture<T> start(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, THREADS);
    }

    /** Works on all inputs at once. It waits for all even if one fails, since Lambda freezes what is left running. */
    public static <T, R> List<R> together(List<T> inputs, Function<T, R> work) {
        if (inputs.size() == 1) {
            return List.of(work.apply(inputs.get(0)));
        }
        List<CompletableFuture<R>> results =
                inputs.stream().map(input -> start(() -> work.apply(input))).toList();
        try {
            CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        return results.stream().map(CompletableFuture::join).toList();
    }

    public static <T> List<List<T>> batches(List<T> all, int size) {
        return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
                .mapToObj(from -> all.subList(from, Math.min(all.size(), from + size)))
                .toList();
    }
}
