package dev.ampwire.functions.tokens;

import dev.ampwire.model.StationRef;
import dev.ampwire.model.Text;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A driver's card, app id or vehicle id.
 *
 * @param status {@code Accepted} or {@code Blocked}
 * @param parent names its group. Any token of a group can stop the others' sessions
 * @param maxSessions how many sessions it may have at once; null for no limit
 * @param stationIds the only stations where it is accepted; null for all
 * @param type its OCPP 2.x type, which local lists and remote starts must name
 */
public record Token(
        String idToken,
        String status,
        @Nullable Instant expiresAt,
        @Nullable String parent,
        @Nullable Integer maxSessions,
        @Nullable List<String> stationIds,
        String type,
        @Nullable String label) {
    public static final int MAX_LENGTH = 255;
    public static final String DEFAULT_TYPE = "ISO14443";

    /** Tokens ignore letter case. */
    public static String normal(String idToken) {
        return Text.clip(idToken, MAX_LENGTH).toUpperCase(Locale.ROOT);
    }

    public Authorization at(StationRef station, Instant now) {
        Authorization.Status verdict = status.equals("Blocked")
                ? Authorization.Status.BLOCKED
                : expiresAt != null && !expiresAt.isAfter(now)
                        ? Authorization.Status.EXPIRED
                        : stationIds != null && !stationIds.contains(station.id())
                                ? Authorization.Status.NOT_HERE
                                : Authorization.Status.ACCEPTED;
        return new Authorization(verdict, idToken, expiresAt, parent, maxSessions, null);
    }
}
