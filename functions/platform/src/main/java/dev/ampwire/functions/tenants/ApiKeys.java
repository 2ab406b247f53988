package dev.ampwire.functions.tenants;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.functions.api.Caller;
import dev.ampwire.functions.api.Role;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.Vault;
import java.time.Clock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The keys that tenants issue. Only a keyed hash is stored, so a key is shown once. */
public record ApiKeys(Records records, Vault vault, Clock clock) {
    private static final int MAX_PER_TENANT = 1000;
    private static final Pattern FORM = Pattern.compile("aw\\.([a-z0-9_-]{1,24})\\.([0-9a-f]{16})\\.[0-9a-f]{48}");
    private static final Kind<ApiKey> KIND = new Kind<>("api-key", ApiKey.class, key -> key(key.tenant(), key.id()))
            .expires(key -> Optional.ofNullable(key.expiresAt()));

    public record ApiKey(
            String tenant,
            String id,
            String name,
            Role role,
            String hash,
            Instant createdAt,
            @Nullable Instant expiresAt) {}

    public record Issued(ApiKey record, String secret) {}

    public Issued issue(String tenant, String name, Role role, @Nullable Instant expiresAt) {
        if (of(tenant).first(MAX_PER_TENANT).size() == MAX_PER_TENANT) {
            throw Problem.conflict("A tenant has at most " + MAX_PER_TENANT + " keys. Revoke one first.");
        }
        String id = randomHex(8);
        String secret = String.join(".", "aw", tenant, id, randomHex(24));
        String hash = vault.hash(KIND.name(), secret.getBytes(UTF_8));
        ApiKey key = new ApiKey(tenant, id, name, role, hash, clock.instant(), expiresAt);
        records.overwrite(KIND, key);
        return new Issued(key, secret);
    }

    public Selection<ApiKey> of(String tenant) {
        return records.query(KIND, partition(tenant), Range.ALL);
    }

    /** Returns whether there was such a key. */
    public boolean revoke(String tenant, String id) {
        return records.delete(KIND, key(tenant, id));
    }

    Optional<Caller> authenticate(String secret) {
        Matcher form = FORM.matcher(secret);
        if (!form.matches()) {
            return Optional.empty();
        }
        return records.find(KIND, key(form.group(1), form.group(2)))
                .filter(key -> vault.matches(KIND.name(), secret.getBytes(UTF_8), key.hash()))
                .map(ApiKeys::holder);
    }

    /** Empty once the key is revoked or has expired. */
    Optional<Caller> holder(String tenant, String id) {
        return records.find(KIND, key(tenant, id)).map(ApiKeys::holder);
    }

    private static Caller holder(ApiKey key) {
        return new Caller(key.tenant(), key.id(), key.role());
    }

    private String randomHex(int bytes) {
        return HexFormat.of().formatHex(vault.randomBytes(bytes));
    }

    private static Key key(String tenant, String id) {
        return new Key(partition(tenant), Keys.path(id));
    }

    private static String partition(String tenant) {
        return Keys.path("api-keys", tenant);
    }
}
