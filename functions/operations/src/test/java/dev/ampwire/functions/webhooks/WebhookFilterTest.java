package dev.ampwire.functions.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.events.Audience;
import dev.ampwire.functions.events.Event;
import dev.ampwire.functions.events.Occurrence;
import dev.ampwire.model.Json;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which events a webhook wants. */
class WebhookFilterTest {
    private static final Instant CREATED = Instant.parse("2026-01-05T11:00:00Z");

    @ParameterizedTest
    @CsvSource({
        "*, station.booted, true",
        "session.*, session.completed, true",
        "session.*, station.booted, false",
        "session.completed, session.completed, true",
        "session.completed, session.corrected, false"
    })
    void aTypeIsSelectedByNameOrPrefix(String pattern, String type, boolean wanted) {
        assertThat(webhook(pattern, null, null, null).wants(occurrence(type, "CP1", CREATED, "resource")))
                .isEqualTo(wanted);
    }

    @Test
    void stationIdsLeaveOutOtherStationsAndEventsOfNone() {
        Webhook webhook = webhook("*", List.of("CP1"), null, null);
        assertThat(Stream.of("CP1", "CP2", null)
                        .map(station -> webhook.wants(occurrence("session.completed", station, CREATED, "session"))))
                .containsExactly(true, false, false);
    }

    @Test
    void whatHappenedBeforeItWasCreatedIsLeftOut() {
        assertThat(webhook("*", null, null, null)
                        .wants(occurrence("station.booted", "CP1", CREATED.minusMillis(1), "CP1")))
                .isFalse();
    }

    @Test
    void itHearsOfEveryWebhooksFailureButItsOwn() {
        Webhook webhook = webhook("*", null, null, null);
        assertThat(webhook.wants(occurrence("webhook.failed", null, CREATED, "another")))
                .isTrue();
        assertThat(webhook.wants(occurrence("webhook.failed", null, CREATED, webhook.id())))
                .isFalse();
    }

    @Test
    void aPartyHearsOnlyWhatConcernsItOrItsWholeRole() {
        Webhook webhook = webhook("*", null, "MO", "de-abc");
        Event event = occurrence("session.completed", null, CREATED, "resource").event();
        Predicate<Set<String>> hears = audience -> webhook.wants(new Occurrence(event, "resource", audience));

        assertThat(hears)
                .accepts(Set.of("MO"), Set.of(Audience.party("MO", "DE*ABC")))
                .rejects(Set.of(), Set.of(Audience.party("MO", "DEXYZ")), Set.of(Audience.party("OEM", "DEABC")));
    }

    private static Webhook webhook(String events, List<String> stationIds, String role, String partyId) {
        Webhook.Options options = new Webhook.Options(
                "https://billing.example/hook",
                List.of(events),
                stationIds,
                WebhookFormat.OPERATOR,
                null,
                null,
                role,
                partyId,
                false,
                null);
        return new Webhook("default", "hook", CREATED, options, "sealed", null);
    }

    private static Occurrence occurrence(String type, String stationId, Instant at, String resourceId) {
        return new Occurrence(
                new Event("event", type, at, "default", stationId, 1, Json.object(), null), resourceId, Set.of());
    }
}
