package dev.ampwire.functions.tenants;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.api.Caller;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.functions.web.WebRequest;
import dev.ampwire.storage.KeyStore;
import java.security.MessageDigest;
import java.util.Optional;

/** Recognizes API keys, for the HTTP API and for the embedded broker. */
public record Authenticator(ApiKeys apiKeys, SignIns signIns, KeyStore keys) {
    public Optional<Caller> authenticate(String key) {
        byte[] admin = keys.secret(KeyStore.Name.ADMIN_KEY).getBytes(UTF_8);
        return MessageDigest.isEqual(key.getBytes(UTF_8), admin) ? Optional.of(Caller.ROOT) : apiKeys.authenticate(key);
    }

    /** By the request's key or, if it has none, by its sign-in cookie. */
    public Caller authenticate(WebRequest request) {
        Optional<Caller> signedIn =
                request.header("authorization").isPresent() ? Optional.empty() : signIns.authenticate(request);
        return signedIn.or(() -> authenticate(bearer(request)))
                .orElseThrow(() -> new Problem(401, "The API key is unknown or revoked"));
    }

    /** Who the request's API key or sign-in link stands for. A link is used up. */
    public Caller admit(WebRequest request) {
        String secret = bearer(request);
        return SignIns.isLink(secret) ? signIns.redeem(secret) : authenticate(request);
    }

    private static String bearer(WebRequest request) {
        String[] header = request.header("authorization").orElse("").trim().split(" +", 2);
        if (header.length < 2 || !header[0].equalsIgnoreCase("Bearer")) {
            throw new Problem(401, "Send an API key in the header 'Authorization: Bearer KEY'");
        }
        return header[1];
    }
}
