package dev.ampwire.functions.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.operations.testing.AreasUpToOperations;
import dev.ampwire.functions.testing.EmbeddedApi;
import dev.ampwire.functions.testing.EmbeddedSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** A webhook's settings. */
class WebhookRoutesTest {

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToOperations.catalogue());

    private final EmbeddedApi api = site.api();

    @Test
    void badSettingsAreRefusedByName() {
        api.call("POST", "/webhooks", "{url: 'http://example.com/'}").refused(422, "url", "https");
        api.call("POST", "/webhooks", "{url: 'https://user:hunter2@example.com/'}")
                .refused(422, "url", "password");
        api.call("POST", "/webhooks", "{url: 'https://example.com/', events: ['session.complete']}")
                .refused(422, "events", "session.complete");
        api.call("POST", "/webhooks", "{url: 'https://example.com/', format: 'standard', secret: 'plain'}")
                .refused(422, "secret", "whsec_");
        api.call("POST", "/webhooks", "{url: 'https://example.com/', retry: {intervalSeconds: 0}}")
                .refused(422, "retry.intervalSeconds");
        api.call("POST", "/webhooks", "{url: 'https://example.com/', signatureHeader: 'Content-Length'}")
                .refused(422, "signatureHeader");
    }

    @Test
    void aSecretSuitsItsFormatAndIsShownOnce() {
        JsonNode webhook = api.post("/webhooks", "{url: 'https://127.0.0.1/hook', format: 'standard', paused: true}");
        assertThat(webhook.path("secret").asString()).matches("whsec_[A-Za-z0-9+/]{32,88}={0,2}");
        assertThat(api.get("/webhooks/" + webhook.path("id").asString()).has("secret"))
                .isFalse();
    }
}
