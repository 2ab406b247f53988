package dev.ampwire.functions.tokens;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.ampwire.functions.calls.Answer;
import dev.ampwire.functions.records.Copyable;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.Text;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on a token that was presented.
 *
 * @param idToken as it is registered, or else as it was presented
 * @param guest set if it is a roaming partner's token, and was accepted
 */
@Copyable
public record Authorization(
        Status status,
        String idToken,
        @Nullable Instant expiresAt,
        @Nullable String parent,
        @Nullable Integer maxSessions,
        @Nullable PartnerDriver guest)
        implements AuthorizationBuilder.With {
    public enum Status {
        ACCEPTED("Accepted", "Accepted"),
        BLOCKED("Blocked", "Blocked"),
        EXPIRED("Expired", "Expired"),
        INVALID("Invalid", "Invalid"),
        CONCURRENT("ConcurrentTx", "ConcurrentTx"),
        NO_CREDIT("Blocked", "NoCredit"),
        NOT_HERE("Invalid", "NotAtThisLocation");

        private final String in16;
        private final String in2x;

        Status(String in16, String in2x) {
            this.in16 = in16;
            this.in2x = in2x;
        }

        @JsonValue
        public String word() {
            return in2x;
        }
    }

    record IdTagInfo(
            String status,
            @Nullable Instant expiryDate,
            @Nullable String parentIdTag) {}

    record IdTokenInfo(
            String status,
            @Nullable Instant cacheExpiryDateTime,
            @Nullable IdToken groupIdToken) {}

    public static Authorization of(Status status, String idToken) {
        return new Authorization(status, Text.clip(idToken, Token.MAX_LENGTH), null, null, null, null);
    }

    public boolean accepted() {
        return status == Status.ACCEPTED;
    }

    /** The {@code idTagInfo} of 1.6, or the {@code idTokenInfo} of 2.x. */
    public Object info(Protocol protocol) {
        return protocol.is16()
                ? new IdTagInfo(status.in16, expiresAt, parent)
                : new IdTokenInfo(status.in2x, expiresAt, parent == null ? null : new IdToken(parent, "Central"));
    }

    /** An answer that holds only {@link #info}. */
    public Answer answer() {
        return protocol -> Map.of(protocol.is16() ? "idTagInfo" : "idTokenInfo", info(protocol));
    }
}
