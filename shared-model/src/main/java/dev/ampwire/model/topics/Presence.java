package dev.ampwire.model.topics;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a bridge says on {@code up/presence/{action}}. It repeats each notice until the same action and message id come
 * back on {@code dn/presence}.
 */
public final class Presence {
    public static final String CONNECTED = "connected";
    public static final String DISCONNECTED = "disconnected";

    /** Published under the station id {@code -}, with the bridge's id as message id. */
    public static final String LEASE = "lease";

    /** Published only on {@code dn}: closes the station's socket, or with a connection property only that one. */
    public static final String CLOSE = "close";

    /** A frame that no other topic carries, for the frame log. It is not acknowledged. */
    public static final String UNMATCHED = "unmatched";

    /** Carries an {@link Incident.Report}. It is not acknowledged. */
    public static final String INCIDENTS = "incidents";

    public static final Duration LEASE_RENEWAL = Duration.ofSeconds(30);

    /** How long after its last renewal a bridge counts as dead, and its stations as offline. */
    public static final Duration LEASE_TERM = Duration.ofSeconds(90);

    private Presence() {}

    /** @param portTakesCertificates whether the station could log in on security profile 3 at the URL that it dialled */
    public record Connected(
            String bridge,
            String address,
            boolean portTakesCertificates,
            @Nullable Proof proof) {}

    /**
     * What a station logged in with.
     *
     * @param epoch of the station's access at the time
     * @param offer the id of the offered password that it used
     * @param certificate in PEM, if it is not on record yet
     */
    public record Proof(
            long epoch,
            int securityProfile,
            @Nullable String offer,
            @Nullable String certificate) {}

    /** Acknowledges {@link Connected}. A socket whose connection id sorts before this one must close. */
    public record Current(String connection) {}

    public record Disconnected(String reason) {}

    /** A bridge that shuts down sets {@code ended}, which takes all its stations offline. */
    public record Lease(int stations, boolean ended) {}

    /** Acknowledges {@link Lease}. A lapsed bridge takes a new id and announces its stations again. */
    public record Leased(boolean lapsed) {}

    public record Close(String reason) {}

    /** @param text the start of the frame as the station sent it, with secrets masked */
    public record Unmatched(String reason, String text) {}
}
