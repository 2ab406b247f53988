package dev.ampwire.functions.partners;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.ocpijson.OcpiShape;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Recognizes the tokens with which partners call Ampwire. Each names its tenant and partner, and only a keyed hash is stored. */
public record PartnerAuthenticator(Partners partners, Vault vault, Clock clock) {

    private static final Pattern FORM = Pattern.compile("([a-z0-9_-]{1,24})\\.([0-9a-f]{10})\\.[\\w-]{28}");
    private static final Pattern JWT = Pattern.compile("([\\w-]+\\.([\\w-]+))\\.([\\w-]+)");
    private static final Duration BEARER_LIFE = Duration.ofMinutes(30);

    /** @param admitted whether its token is good for more than the handshake */
    public record CallingPartner(Partner partner, String token, boolean admitted) {}

    @OcpiShape
    public record Bearer(String accessToken, String tokenType, long expiresIn) {}

    record Claims(String tenant, String sub, long exp) {}

    /** Reads an {@code Authorization} header: an OCPI token, in Base64 or plain, or an OAuth2 access token. */
    public Optional<CallingPartner> recognize(String header) {
        String[] words = header.trim().split(" +", 2);
        if (words.length == 2 && words[0].equalsIgnoreCase("Token")) {
            // Tokens that were encoded on a command line end in a line break.
            return byToken(words[1])
                    .or(() -> decoded(Base64.getDecoder(), words[1])
                            .map(String::strip)
                            .flatMap(this::byToken));
        }
        return words.length == 2 && words[0].equalsIgnoreCase("Bearer") ? byBearer(words[1]) : Optional.empty();
    }

    /** OAuth2's client credentials grant. The client's id is the partner's, and its secret is the partner's token. */
    public Optional<Bearer> exchange(String clientId, String secret) {
        return byToken(secret)
                .map(CallingPartner::partner)
                .filter(partner -> partner.isConnected() && partner.id().equals(clientId))
                .map(partner -> {
                    String signed =
                            encoded(Json.bytes(Json.object().put("alg", "HS256").put("typ", "JWT"))) + "."
                                    + encoded(Json.bytes(new Claims(
                                            partner.tenant(),
                                            partner.id(),
                                            clock.instant().plus(BEARER_LIFE).getEpochSecond())));
                    return new Bearer(
                            signed + "." + vault.hash(bearerPurpose(partner), signed.getBytes(UTF_8)),
                            "Bearer",
                            BEARER_LIFE.toSeconds());
                });
    }

    private Optional<CallingPartner> byToken(String token) {
        Matcher form = FORM.matcher(token);
        if (!form.matches()) {
            return Optional.empty();
        }
        Predicate<@Nullable String> fits =
                hash -> hash != null && vault.matches(Partners.TOKEN_PURPOSE, token.getBytes(UTF_8), hash);
        return partners.find(form.group(1), form.group(2))
                .filter(partner -> fits.test(partner.tokenHash()) || fits.test(partner.offeredHash()))
                .map(partner ->
                        new CallingPartner(partner, token, partner.isConnected() || fits.test(partner.offeredHash())));
    }

    private Optional<CallingPartner> byBearer(String token) {
        Matcher parts = JWT.matcher(token);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return decoded(Base64.getUrlDecoder(), parts.group(2))
                .flatMap(PartnerAuthenticator::claims)
                .filter(claims -> claims.exp() > clock.instant().getEpochSecond())
                .flatMap(claims -> partners.find(claims.tenant(), claims.sub()))
                .filter(partner -> partner.isConnected()
                        && vault.matches(bearerPurpose(partner), parts.group(1).getBytes(UTF_8), parts.group(3)))
                .map(partner -> new CallingPartner(partner, token, true));
    }

    private static Optional<Claims> claims(String json) {
        try {
            return Optional.ofNullable(Json.MAPPER.readValue(json, Claims.class))
                    .filter(claims -> (claims.tenant() + "." + claims.sub()).matches("[a-z0-9_-]{1,24}\\.[0-9a-f]{10}")
                            && claims.tenant() != null);
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }

    /** A new token ends the access tokens that the old one was exchanged for. */
    private static String bearerPurpose(Partner partner) {
        return "ocpi-bearer/" + partner.tokenHash();
    }

    private static String encoded(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static Optional<String> decoded(Base64.Decoder decoder, String text) {
        try {
            return Optional.of(new String(decoder.decode(text), UTF_8));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
