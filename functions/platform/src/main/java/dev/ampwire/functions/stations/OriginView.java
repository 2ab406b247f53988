package dev.ampwire.functions.stations;

import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.StationTime;
import dev.ampwire.model.topics.Stamp;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A call's {@code Origin}, as this package sees it. {@code Origin} exposes {@link Station}, and two released methods
 * here take an {@code Origin}, so this is what keeps both callable without a cycle. Nothing new should use it.
 *
 * @param <R> the exception that ends a call with a CALLERROR
 */
public interface OriginView<R> {
    Station station();

    Stamp stamp();

    Instant receivedAt();

    StationTime time(@Nullable String reported);

    R refusal(ErrorCode code, String description);
}
