package dev.ampwire.functions.sessions;

import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.functions.tokens.IdToken;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.model.topics.Stamp;
import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The token that a session runs on: the first that was accepted, or else the first that was presented. One that names
 * nobody gives way to one that does.
 *
 * @param commandId the remote start that named it
 * @param seqNo of the 2.x event that presented it
 * @param presentedAt the time of that event
 */
public record Driver(
        String idToken,
        @Nullable String type,
        Authorization.Status status,
        @Nullable String commandId,
        long seqNo,
        Stamp stamp,
        @Nullable PartnerDriver guest,
        @Nullable Instant presentedAt) {
    static final Comparator<Driver> FIRST = Comparator.comparing((Driver driver) -> !driver.accepted())
            .thenComparing(driver -> !driver.namesSomebody())
            .thenComparingLong(Driver::seqNo)
            .thenComparing(Driver::stamp);

    boolean accepted() {
        return status == Authorization.Status.ACCEPTED;
    }

    boolean namesSomebody() {
        return !idToken.isBlank() && !new IdToken(idToken, type).anonymous();
    }

    /** Whether the token that stopped a session may be its driver's. A partner must have been told from the start. */
    public static boolean isNamedByStop(Authorization verdict, IdToken token, String reason) {
        return verdict.accepted() && verdict.guest() == null && !token.anonymous() && !reason.equals("MasterPass");
    }
}
