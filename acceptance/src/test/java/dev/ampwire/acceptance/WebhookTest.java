package dev.ampwire.acceptance;

import static dev.ampwire.acceptance.harness.Site.at;
import static dev.ampwire.acceptance.harness.Waits.eventually;
import static dev.ampwire.acceptance.harness.Waits.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.Receiver;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import tools.jackson.databind.JsonNode;

/** Signatures are checked by OpenSSL and by npm's standardwebhooks. */
class WebhookTest {
    @Scenario(journey = true)
    void aCompletedSessionArrivesSignedAlsoAfterA503(Site site) throws Exception {
        Charger charger = site.charger(Protocol.OCPP_16);
        AtomicInteger tries = new AtomicInteger();
        Receiver receiver = site.receiver().answering(request -> tries.incrementAndGet() == 1 ? 503 : 204);
        JsonNode webhook = site.webhook(
                receiver,
                "{events: ['session.completed'], stationIds: ['%s'], retry: {intervalSeconds: 1}}",
                charger.id());
        site.charger(Protocol.OCPP_16).start(1, site.token(), 0, at(0)).stop(1, at(1));

        charger.start(1, site.token(), 1000, at(0)).stop(8500, at(60));

        assertHas(
                receiver.awaitEvent("session.completed"), "{stationId: '%s', payload: {energyWh: 7500}}", charger.id());
        List<Receiver.Request> requests = receiver.requests();
        assertThat(requests).hasSize(2);
        assertThat(requests.get(1).body()).isEqualTo(requests.get(0).body());
        assertThat(requests.get(1).header("X-Operator-Signature"))
                .isEqualTo("sha256="
                        + openssl("sha256", secret(webhook), requests.get(1).body()));
        untilHas(
                () -> site.api().get(path(webhook, "/deliveries?status=delivered")),
                "{items: [{attempts: 2, error: null, log: [{status: 503}, {status: 204}]}]}");
        assertThat(site.api().get(path(webhook, "")).has("secret")).isFalse();
    }

    @Scenario
    void aPausedBatchWebhookSendsItsBacklogTogether(Site site) throws Exception {
        String id = Site.unique("CP");
        Receiver receiver = site.receiver();
        JsonNode webhook = site.webhook(
                receiver,
                "{format: 'batch', secret: 'ünïcode', stationIds: ['%s'], events: ['station.*'], paused: true}",
                id);
        site.api().put("/stations/" + id, "{}");
        site.api().put("/stations/" + id, "{name: 'Yard'}");
        site.api().delete("/stations/" + id);
        untilHas(() -> site.api().get(path(webhook, "/deliveries?status=pending")), "{items: [{attempts: 0}, {}, {}]}");
        assertThat(receiver.requests()).isEmpty();

        site.api().post(path(webhook, "/resume"), null);

        Receiver.Request request = receiver.awaitRequests(1).get(0);
        assertHas(
                request.json(),
                "{pending: 0, entries: [{entityType: 'station', entityId: '%s', eventType: 'created', event:"
                        + " 'station.created', sequence: 1},{eventType: 'updated', payload: {name: 'Yard'}}, {eventType:"
                        + " 'deleted', sequence: 3}]}",
                id);
        assertThat(request.header("X-Monta-Signature")).isEqualTo("sha1=" + openssl("sha1", "ünïcode", request.body()));
    }

    @Scenario
    void theStandardFormatVerifiesUnderBothSecretsDuringARotationAndHonoursRetryAfter(Site site) {
        AtomicInteger tries = new AtomicInteger();
        Receiver receiver = site.receiver()
                .withHeader("Retry-After", "3")
                .answering(request -> tries.incrementAndGet() == 1 ? 429 : 200);
        JsonNode webhook = quiet(site, receiver, "format: 'standard', retry: {intervalSeconds: 1}");
        JsonNode rotated = site.api().post(path(webhook, "/rotate-secret"), "{}");

        String eventId =
                site.api().post(path(webhook, "/test"), null).path("eventId").asString();

        Receiver.Request request = receiver.awaitRequests(2).get(1);
        Map<String, String> headers = Stream.of("webhook-id", "webhook-timestamp", "webhook-signature")
                .collect(Collectors.toMap(name -> name, request::header));
        for (String secret : List.of(secret(webhook), secret(rotated))) {
            assertHas(
                    Peers.ask("verifyWebhook", secret, new String(request.body(), UTF_8), headers),
                    "{eventId: '%s', eventType: 'webhook.test'}",
                    eventId);
        }
        assertThatThrownBy(() -> Peers.ask("verifyWebhook", secret(webhook), "{}", headers))
                .hasMessageContaining("No matching signature");
        JsonNode log = untilHas(() -> site.api().get(path(webhook, "/deliveries/" + eventId)), "{status: 'delivered'}")
                .path("log");
        assertThat(Instant.parse(log.at("/1/at").asString()))
                .isAfterOrEqualTo(Instant.parse(log.at("/0/at").asString()).plusSeconds(2));
    }

    @Scenario
    void aRenamedHeaderKeepsTheOldSecretUntilTheOverlapEnds(Site site) throws Exception {
        Receiver receiver = site.receiver();
        JsonNode webhook = quiet(site, receiver, "secret: 'old', signatureHeader: 'X-Hubject-Signature'");
        site.api().post(path(webhook, "/rotate-secret"), "{secret: 'new'}");
        site.api().post(path(webhook, "/test"), null);
        Receiver.Request during = receiver.awaitRequests(1).get(0);
        site.api().post(path(webhook, "/rotate-secret"), "{secret: 'newest', overlapSeconds: 0}");
        site.api().post(path(webhook, "/test"), null);
        Receiver.Request after = receiver.awaitRequests(2).get(1);

        assertThat(during.header("X-Hubject-Signature")).endsWith(openssl("sha256", "old", during.body()));
        assertThat(during.header("X-Hubject-Signature-Next")).endsWith(openssl("sha256", "new", during.body()));
        assertThat(after.header("X-Hubject-Signature")).endsWith(openssl("sha256", "newest", after.body()));
        assertThat(after.header("X-Hubject-Signature-Next")).isNull();
    }

    @Scenario
    void aFinalAnswerGivesUpTellsOtherWebhooksAndCanBeReplayed(Site site) {
        Receiver receiver = site.receiver().answering(request -> 409);
        JsonNode webhook = quiet(site, receiver, "");
        Receiver watcher = site.receiver();
        site.webhook(watcher, "{events: ['webhook.failed']}");
        String eventId =
                site.api().post(path(webhook, "/test"), null).path("eventId").asString();

        untilHas(
                () -> site.api().get(path(webhook, "/deliveries?status=failed")),
                "{items: [{eventId: '%s', attempts: 1, error: 'The endpoint answered 409'}]}",
                eventId);
        eventually().until(() -> texts(watcher.events(), "/payload/eventId").contains(eventId));

        receiver.answering(request -> 200);
        assertHas(site.api().post(path(webhook, "/replay"), "{to: '2020-01-01T00:00:00Z'}"), "{replayed: 0}");
        assertHas(
                site.api().post(path(webhook, "/replay"), "{from: '2020-01-01T00:00:00Z'}"),
                "{replayed: 1, more: false}");
        untilHas(() -> site.api().get(path(webhook, "/deliveries/" + eventId)), "{status: 'delivered', attempts: 2}");
        site.api().post(path(webhook, "/deliveries/" + eventId + "/replay"), null);
        assertThat(receiver.awaitRequests(3))
                .allSatisfy(request -> assertHas(request.json(), "{eventId: '%s'}", eventId));
    }

    @Scenario
    void anEndpointThatHangsDelaysNoOther(Site site) {
        CompletableFuture<Integer> release = new CompletableFuture<>();
        Receiver hanging = site.receiver().answering(request -> release.join());
        Receiver healthy = site.receiver();
        List<String> ids = Stream.generate(() -> Site.unique("CP")).limit(40).toList();
        site.webhook(hanging, "{stationIds: %s}", Json.tree(ids));
        site.webhook(healthy, "{stationIds: %s}", Json.tree(ids));

        ids.forEach(id -> site.api().put("/stations/" + id, "{}"));

        eventually().until(() -> healthy.events().size() == ids.size());
        assertThat(hanging.requests()).isEmpty();
        release.complete(200);
    }

    /** An hour is compressed to a second. */
    @Tag("slow")
    @Scenario
    void anEndpointThatAlwaysFailsGetsTheFirstTryAnd96Retries(Site site) {
        Receiver receiver = site.receiver().answering(request -> 500);
        JsonNode webhook = quiet(site, receiver, "retry: {intervalSeconds: 1, maxAgeSeconds: 96}");
        String delivery = path(
                webhook,
                "/deliveries/"
                        + site.api()
                                .post(path(webhook, "/test"), null)
                                .path("eventId")
                                .asString());

        eventually()
                .atMost(Duration.ofMinutes(8))
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> assertHas(site.api().get(delivery), "{status: 'failed', attempts: 97}"));
        assertThat(receiver.requests()).hasSize(97);
    }

    /** A webhook that gets only test events. */
    private static JsonNode quiet(Site site, Receiver receiver, String settings) {
        return site.webhook(receiver, "{events: ['webhook.test']" + (settings.isEmpty() ? "" : ", " + settings) + "}");
    }

    private static String path(JsonNode webhook, String rest) {
        return "/webhooks/" + webhook.path("id").asString() + rest;
    }

    private static String secret(JsonNode webhook) {
        return webhook.path("secret").asString();
    }

    /** Where there is no OpenSSL command, Node has the same library built in. */
    private static String openssl(String digest, String secret, byte[] body) throws IOException {
        String key = HexFormat.of().formatHex(secret.getBytes(UTF_8));
        Process process;
        try {
            process = new ProcessBuilder(
                            "openssl", "dgst", "-" + digest, "-mac", "HMAC", "-macopt", "hexkey:" + key, "-r")
                    .start();
        } catch (IOException notInstalled) {
            return Peers.ask("hmac", digest, secret, new String(body, UTF_8)).asString();
        }
        try (OutputStream in = process.getOutputStream()) {
            in.write(body);
        }
        return new String(process.getInputStream().readAllBytes(), UTF_8).split(" ", -1)[0];
    }

    @Scenario
    void consumersOfASharedSubscriptionEachGetTheirOwnEvents(Site site) {
        Charger charger = site.register(Site.unique("CP"), Protocol.OCPP_16);
        String filter = "$share/billing/ocpp-events/default/session.completed/" + charger.id();
        List<Peers.Peer> consumers = List.of(site.mqtt(5, filter), site.mqtt(5, filter));
        charger.connect();
        for (int i = 0; i < 4; i++) {
            charger.start(1, site.token(), i, Site.at(2 * i)).stop(i + 1, Site.at(2 * i + 1));
        }
        Function<Peers.Peer, Set<String>> heard = consumer -> Set.copyOf(texts(consumer.received(), "/payload"));
        eventually()
                .until(() -> consumers.stream()
                                .flatMap(consumer -> heard.apply(consumer).stream())
                                .distinct()
                                .count()
                        == 4);
        assertThat(heard.apply(consumers.get(0)).size()
                        + heard.apply(consumers.get(1)).size())
                .isEqualTo(4);
    }
}
