package dev.ampwire.functions.partners;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.ampwire.functions.records.Copyable;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A platform that Ampwire roams with.
 *
 * @param tokenHash of the token with which it calls Ampwire; null once it has unregistered
 * @param offeredHash of the token that a handshake of ours is handing it right now
 * @param link how Ampwire calls it; null if it only pulls
 */
@Copyable
public record Partner(
        String tenant,
        String id,
        Instant createdAt,
        Options options,
        State state,
        @Nullable String tokenHash,
        @Nullable String offeredHash,
        @Nullable Link link)
        implements PartnerBuilder.With {

    public enum State {
        /** Its token is good for the handshake only. */
        INVITED,
        CONNECTED,
        UNREGISTERED;

        @JsonValue
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * @param profile {@code standard} or {@code dot-nl}
     * @param askUnknownTokens whether it is asked about tokens that nobody has pushed
     * @param locationsOnly whether its drivers are refused at stations that stand at no location
     */
    public record Options(
            String name,
            String countryCode,
            String partyId,
            String role,
            String profile,
            boolean handshake,
            boolean askUnknownTokens,
            boolean locationsOnly) {}

    /**
     * @param endpoints by the modules' words
     * @param parties those that it named in the handshake
     * @param sealedToken with which Ampwire calls it
     * @param plainToken whether it wants the token without Base64
     */
    public record Link(
            OcpiVersion version,
            @Nullable String versionsUrl,
            Map<String, String> endpoints,
            List<Party> parties,
            @Nullable String sealedToken,
            boolean plainToken,
            @Nullable OAuthClient oauth) {
        Link withoutAccess() {
            return new Link(version, null, endpoints, parties, null, plainToken, null);
        }

        Link issued(String sealed, List<Party> named) {
            return new Link(version, versionsUrl, endpoints, named, sealed, plainToken, null);
        }
    }

    record OAuthClient(String tokenUrl, String clientId, String sealedSecret) {}

    public Party party() {
        return new Party(options.countryCode(), options.partyId());
    }

    public OcpiVersion version() {
        return link == null ? OcpiVersion.V221 : link.version();
    }

    public boolean isHub() {
        return options.role().equals("HUB");
    }

    public boolean isDotNl() {
        return options.profile().equals("dot-nl");
    }

    @JsonIgnore
    public boolean isConnected() {
        return state == State.CONNECTED;
    }

    public boolean hasDrivers() {
        return !isDotNl() && (isHub() || options.role().equals("EMSP"));
    }

    public boolean mayUse(OcpiModule module) {
        return hasDrivers() || module.isOpenData();
    }

    public boolean speaksFor(Party other) {
        return isHub()
                || party().equals(other)
                || (link != null && link.parties().contains(other));
    }

    /** Where it takes this module's requests, without a final slash. */
    public Optional<String> endpoint(OcpiModule module) {
        return Optional.ofNullable(link)
                .filter(known -> mayUse(module))
                .map(known -> known.endpoints().get(module.word()))
                .map(url -> url.replaceFirst("/$", ""));
    }

    Partner becoming(State next, @Nullable String hash, @Nullable Link nextLink) {
        return withState(next).withTokenHash(hash).withOfferedHash(null).withLink(nextLink);
    }
}
