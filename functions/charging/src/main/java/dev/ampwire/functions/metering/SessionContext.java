package dev.ampwire.functions.metering;

import dev.ampwire.model.topics.Stamp;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a session from other messages than its own.
 *
 * @param boots of its station while it ran: the first on each connection, and of those the first few
 */
public record SessionContext(@Nullable Previous previous, List<Boot> boots) {
    public static final SessionContext NONE = new SessionContext(null, List.of());

    private static final int MAX_BOOTS = 20;

    /**
     * The session before this one on its connector.
     *
     * @param startWh its register at the start, if that is known
     * @param endWh the likeliest value of its register at the end
     * @param source which register that is
     * @param startedAt null, as is endedAt, if its clock is in doubt
     * @param signedEnd as {@link SignedReadings#endDigest}
     */
    public record Previous(
            @Nullable BigDecimal startWh,
            @Nullable BigDecimal endWh,
            @Nullable String source,
            @Nullable Instant startedAt,
            @Nullable Instant endedAt,
            @Nullable Integer signedEnd,
            Stamp stamp) {}

    /** @param lastKnownAt the latest time that was known of the session when the boot came, on the station's clock */
    public record Boot(Stamp stamp, Instant receivedAt, Instant lastKnownAt) {}

    public static SessionContext after(Previous previous) {
        return new SessionContext(previous, List.of());
    }

    public static SessionContext of(Boot boot) {
        return new SessionContext(null, List.of(boot));
    }

    public SessionContext merge(SessionContext other) {

        Map<String, Boot> firsts = new TreeMap<>();
        Stream.concat(boots.stream(), other.boots.stream())
                .sorted(Comparator.comparing(Boot::stamp).thenComparing(Boot::lastKnownAt))
                .forEach(boot -> firsts.putIfAbsent(boot.stamp().connection(), boot));
        return new SessionContext(
                Merging.least(
                        previous,
                        other.previous,
                        Comparator.comparing(Previous::stamp).reversed()),
                firsts.values().stream().limit(MAX_BOOTS).toList());
    }
}
