package dev.ampwire.functions.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.storage.Vault;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected signatures are published test vectors: RFC 4231 and RFC 2202, case 2, and that of Standard Webhooks. */
class WebhookSignerTest {
    private static final byte[] BODY = "what do ya want for nothing?".getBytes(UTF_8);
    private static final String SHA256 = "sha256=5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843";
    private static final String SHA1 = "sha1=effcdf6ae5eb2fa2d27416d5f184df9c259a7c79";

    private static final String STANDARD_SECRET = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";
    private static final String STANDARD_ID = "msg_p5jXN8AQM9LWM0D4loKWxJek";
    private static final byte[] STANDARD_BODY = "{\"test\": 2432232314}".getBytes(UTF_8);
    private static final String STANDARD_SIGNATURE = "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=";
    private static final Instant NOW = Instant.ofEpochSecond(1_614_265_330);

    private final Vault vault = new Vault(name -> "a master key for tests");

    @Test
    void theOperatorFormatSignsTheBodyWithSha256() {
        assertThat(headers(webhook(WebhookFormat.OPERATOR, null, "Jefe"), NOW))
                .isEqualTo(Map.of("Content-Type", "application/json", "X-Operator-Signature", SHA256));
    }

    @Test
    void theBatchFormatSignsTheBodyWithSha1() {
        assertThat(headers(webhook(WebhookFormat.BATCH, null, "Jefe"), NOW))
                .isEqualTo(Map.of("Content-Type", "application/json", "X-Monta-Signature", SHA1));
    }

    @Test
    void theStandardFormatSignsTheIdTheTimeAndTheBody() {
        assertThat(standardHeaders(webhook(WebhookFormat.STANDARD, null, STANDARD_SECRET)))
                .containsEntry("webhook-id", STANDARD_ID)
                .containsEntry("webhook-timestamp", "1614265330")
                .containsEntry("webhook-signature", STANDARD_SIGNATURE);
    }

    @Test
    void theStandardFormatListsBothSignaturesDuringAnOverlap() {
        Webhook rotated = webhook(WebhookFormat.STANDARD, null, "whsec_b2xkZXI=")
                .rotated(sealed(STANDARD_SECRET), NOW.plusSeconds(1));
        assertThat(standardHeaders(rotated).get("webhook-signature").split(" ", -1))
                .hasSize(2)
                .containsOnlyOnce(STANDARD_SIGNATURE);
    }

    @Test
    void aNewSecretSignsTheNextHeaderUntilTheOverlapEnds() {
        Instant end = NOW.plusSeconds(60);
        Webhook toJefe =
                webhook(WebhookFormat.OPERATOR, "X-Hubject-Signature", "old").rotated(sealed("Jefe"), end);
        Webhook fromJefe =
                webhook(WebhookFormat.OPERATOR, "X-Hubject-Signature", "Jefe").rotated(sealed("new"), end);

        assertThat(headers(fromJefe, end.minusMillis(1))).containsEntry("X-Hubject-Signature", SHA256);
        assertThat(headers(toJefe, end.minusMillis(1))).containsEntry("X-Hubject-Signature-Next", SHA256);
        assertThat(headers(toJefe, end))
                .isEqualTo(Map.of("Content-Type", "application/json", "X-Hubject-Signature", SHA256));
    }

    private Map<String, String> headers(Webhook webhook, Instant now) {
        return WebhookSigner.of(vault, webhook, now).headers("event", BODY, now);
    }

    private Map<String, String> standardHeaders(Webhook webhook) {
        return WebhookSigner.of(vault, webhook, NOW).headers(STANDARD_ID, STANDARD_BODY, NOW);
    }

    private Webhook webhook(WebhookFormat format, String header, String secret) {
        Webhook.Options options = new Webhook.Options(
                "https://billing.example/hook", List.of("*"), null, format, header, null, null, null, false, null);
        return new Webhook("default", "hook", Instant.EPOCH, options, sealed(secret), null);
    }

    private String sealed(String secret) {
        return WebhookSigner.seal(vault, "default", secret);
    }
}
