package dev.ampwire.model.topics;

import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A message's place in the order in which bridges received a station's messages. Delivery is unordered and stations'
 * clocks are unreliable, so this is the only order to trust.
 *
 * @param connection sorts after the ids of the station's earlier connections
 */
public record Stamp(String connection, long sequence) implements Comparable<Stamp> {
    private static final int TIME_DIGITS = 11;
    private static final Comparator<Stamp> ORDER =
            Comparator.comparing(Stamp::connection).thenComparingLong(Stamp::sequence);

    /** Makes an id that sorts after the last one on record, even if this bridge's clock is behind. */
    public static String newConnection(Instant now, @Nullable String last, int random) {
        long millis = last == null
                ? now.toEpochMilli()
                : Math.max(now.toEpochMilli(), Long.parseLong(last, 0, TIME_DIGITS, 16) + 1);
        return HexFormat.of().toHexDigits(millis).substring(16 - TIME_DIGITS)
                + HexFormat.of().toHexDigits(random);
    }

    /** When its connection began, by the bridge's clock. */
    public Instant connectedAt() {
        return Instant.ofEpochMilli(Long.parseLong(connection, 0, TIME_DIGITS, 16));
    }

    /** The last level of the topic of a station's call. It never repeats. */
    public String messageId() {
        return connection + "-" + sequence;
    }

    public boolean isAfter(Stamp other) {
        return compareTo(other) > 0;
    }

    @Override
    public int compareTo(Stamp other) {
        return ORDER.compare(this, other);
    }
}
