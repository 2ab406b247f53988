package dev.ampwire.functions.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.web.Problem;
import dev.ampwire.storage.Vault;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Signs bodies for one endpoint.
 *
 * @param secrets the one in use, and during a rotation's overlap the new one after it
 */
record WebhookSigner(Webhook.Options options, List<String> secrets) {
    private static final String STANDARD_PREFIX = "whsec_";

    static WebhookSigner of(Vault vault, Webhook webhook, Instant now) {
        Stream<String> retiring = Stream.ofNullable(webhook.retiring())
                .filter(old -> old.until().isAfter(now))
                .map(Webhook.Retiring::sealedSecret);
        return new WebhookSigner(
                webhook.options(),
                Stream.concat(retiring, Stream.of(webhook.sealedSecret()))
                        .map(secret -> new String(vault.open(purpose(webhook.tenant()), secret), UTF_8))
                        .toList());
    }

    /** The user's secret if it suits the format, or a new one. */
    static String secret(Vault vault, WebhookFormat format, @Nullable String given) {
        if (given == null) {
            byte[] random = vault.randomBytes(32);
            return format == WebhookFormat.STANDARD
                    ? STANDARD_PREFIX + Base64.getEncoder().encodeToString(random)
                    : HexFormat.of().formatHex(random);
        }
        if (format == WebhookFormat.STANDARD
                && !given.matches(STANDARD_PREFIX + "([A-Za-z0-9+/]{4})+([A-Za-z0-9+/]{2}(==)?|[A-Za-z0-9+/]{3}=?)?")) {
            throw Problem.invalid(
                    "secret", "must be " + STANDARD_PREFIX + " followed by Base64, for the standard format");
        }
        return given;
    }

    static String seal(Vault vault, String tenant, String secret) {
        return vault.seal(purpose(tenant), secret.getBytes(UTF_8));
    }

    Map<String, String> headers(String eventId, byte[] body, Instant now) {
        Map<String, String> headers = new HashMap<>(Map.of("Content-Type", "application/json"));
        if (options.format() == WebhookFormat.STANDARD) {
            byte[] signed = (eventId + "." + now.getEpochSecond() + "." + new String(body, UTF_8)).getBytes(UTF_8);
            headers.put("webhook-id", eventId);
            headers.put("webhook-timestamp", Long.toString(now.getEpochSecond()));
            headers.put(
                    "webhook-signature",
                    secrets.stream()
                            .map(secret -> Base64.getDecoder().decode(secret.substring(STANDARD_PREFIX.length())))
                            .map(key ->
                                    "v1," + Base64.getEncoder().encodeToString(Vault.hmac("HmacSHA256", key, signed)))
                            .collect(Collectors.joining(" ")));
            return headers;
        }
        boolean batch = options.format() == WebhookFormat.BATCH;
        String name =
                requireNonNullElse(options.signatureHeader(), batch ? "X-Monta-Signature" : "X-Operator-Signature");
        for (int i = 0; i < secrets.size(); i++) {
            byte[] mac =
                    Vault.hmac(batch ? "HmacSHA1" : "HmacSHA256", secrets.get(i).getBytes(UTF_8), body);
            headers.put(
                    i == 0 ? name : name + "-Next",
                    (batch ? "sha1=" : "sha256=") + HexFormat.of().formatHex(mac));
        }
        return headers;
    }

    private static String purpose(String tenant) {
        return "webhook/" + tenant;
    }
}
