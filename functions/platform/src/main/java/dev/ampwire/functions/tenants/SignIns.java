package dev.ampwire.functions.tenants;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.api.Caller;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.KeyStore;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Browsers that have signed in, and the one-time links that lead there. Both stand for an API key and end with it. Only
 * a keyed hash of their secret is stored.
 */
public record SignIns(ApiKeys apiKeys, Records records, KeyStore keys, Vault vault, Clock clock) {
    public static final String COOKIE = "ampwire-sign-in";
    public static final Duration LIFETIME = Duration.ofHours(12);

    private static final Duration LINK_LIFETIME = Duration.ofHours(1);
    private static final String LINK_PREFIX = "link.";
    private static final String CSRF_HEADER = "X-Requested-With";
    private static final Pattern COOKIE_VALUE = Pattern.compile("(?:^|; *)" + COOKIE + "=([0-9a-f]{64})(?:;|$)");
    private static final Kind<Grant> KIND = new Kind<>("sign-in", Grant.class, grant -> key(grant.hash()))
            .expires(grant -> Optional.of(grant.expiresAt()));

    /** @param adminKeyHash for the deployment's key, which has no record whose removal would end the grant */
    record Grant(
            String hash,
            String tenant,
            String keyId,
            @Nullable String adminKeyHash,
            Instant expiresAt) {}

    public record Secret(String value, Instant expiresAt) {}

    /** The cookie's value. */
    public Secret open(Caller caller) {
        return grant(caller, "", LIFETIME);
    }

    public Secret link(Caller caller) {
        return grant(caller, LINK_PREFIX, LINK_LIFETIME);
    }

    static boolean isLink(String secret) {
        return secret.startsWith(LINK_PREFIX);
    }

    /** Who a link stands for. It is used up. */
    Caller redeem(String secret) {
        return records.load(KIND, key(hash(secret)))
                .filter(link -> records.delete(KIND, link))
                .flatMap(link -> holder(link.value()))
                .orElseThrow(() -> new Problem(401, "The sign-in link has been used, or has expired"));
    }

    public void close(WebRequest request) {
        cookie(request).ifPresent(secret -> records.delete(KIND, key(hash(secret))));
    }

    /** Empty if the request has no cookie of ours. */
    Optional<Caller> authenticate(WebRequest request) {
        return cookie(request)
                .map(secret -> records.find(KIND, key(hash(secret)))
                        .flatMap(this::holder)
                        .orElseThrow(() -> new Problem(401, "The sign-in has ended. Sign in again.")));
    }

    /**
     * SameSite does not keep out a page on a sibling host or on another port. Such a page cannot add a header, since the
     * API allows no other origin, and the browser says where a request comes from.
     */
    private static Optional<String> cookie(WebRequest request) {
        Matcher cookie = COOKIE_VALUE.matcher(request.header("cookie").orElse(""));
        if (!cookie.find()) {
            return Optional.empty();
        }
        if (request.header("sec-fetch-site").orElse("").endsWith("-site")) {
            throw new Problem(403, "The sign-in cookie counts only on requests from the console's own origin");
        }
        if (!request.method().equals("GET")
                && request.header(CSRF_HEADER.toLowerCase(Locale.ROOT)).isEmpty()) {
            throw new Problem(403, "With the sign-in cookie, a change needs the header " + CSRF_HEADER);
        }
        return Optional.of(cookie.group(1));
    }

    private Secret grant(Caller caller, String prefix, Duration lifetime) {
        String secret = prefix + HexFormat.of().formatHex(vault.randomBytes(32));
        Instant expiresAt = clock.instant().plus(lifetime);
        String adminKeyHash = caller.equals(Caller.ROOT) ? adminKeyHash() : null;
        records.overwrite(KIND, new Grant(hash(secret), caller.tenant(), caller.keyId(), adminKeyHash, expiresAt));
        return new Secret(secret, expiresAt);
    }

    private Optional<Caller> holder(Grant grant) {
        return grant.adminKeyHash() == null
                ? apiKeys.holder(grant.tenant(), grant.keyId())
                : Optional.of(Caller.ROOT).filter(root -> adminKeyHash().equals(grant.adminKeyHash()));
    }

    private String adminKeyHash() {
        return hash("admin/" + keys.secret(KeyStore.Name.ADMIN_KEY));
    }

    private String hash(String secret) {
        return vault.hash(KIND.name(), secret.getBytes(UTF_8));
    }

    private static Key key(String hash) {
        return new Key(Keys.path("sign-in", hash), "sign-in");
    }
}
