package dev.ampwire.acceptance.plugandcharge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Receiver;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.functions.testing.Literals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The webhooks of six parties, each asking for every event, and a ledger of what each ought to have heard. */
final class Parties {
    static final String MO = "MO DE-8AA";
    static final String OTHER_MO = "MO NLABC";
    static final String OEM = "OEM wqv";
    static final List<String> ALL = List.of(MO, OTHER_MO, "MO FRXYZ", OEM, "OEM WZZ", "CPO DE*8AA");

    private final Site site;
    private final Map<String, Receiver> receivers = new HashMap<>();
    private final Map<String, String> webhooks = new HashMap<>();
    private final Map<String, List<String>> expected = new HashMap<>();

    Parties(Site site) {
        this.site = site;
        for (String party : ALL) {
            receivers.put(party, site.receiver());
            expected.put(party, new ArrayList<>());
            webhooks.put(
                    party,
                    site.webhook(
                                    receivers.get(party),
                                    "{role: '%s', partyId: '%s', retry: {intervalSeconds: 1, maxAgeSeconds: 600}}",
                                    (Object[]) party.split(" ", -1))
                            .path("id")
                            .asString());
        }
    }

    Receiver receiver(String party) {
        return receivers.get(party);
    }

    String webhook(String party) {
        return "/webhooks/" + webhooks.get(party);
    }

    /** Waits until the party has heard one more of each, and gives the latest of the first type. */
    JsonNode hear(String party, String... types) {
        expected.get(party).addAll(List.of(types));
        Waits.eventually()
                .untilAsserted(() ->
                        assertThat(heard(party)).as(party).containsExactlyInAnyOrderElementsOf(expected.get(party)));
        return receivers.get(party).events().stream()
                .filter(event -> event.path("eventType").asString().equals(types[0]))
                .reduce((first, second) -> second)
                .orElseThrow();
    }

    JsonNode allHear(String type) {
        return ALL.stream().map(party -> hear(party, type)).toList().get(0);
    }

    /** The delivery logs hold what is still on its way too. */
    void heardNothingElse() {
        for (String party : ALL) {
            assertThat(heard(party)).as(party).containsExactlyInAnyOrderElementsOf(expected.get(party));
            assertThat(site.api().list(webhook(party) + "/deliveries").stream()
                            .filter(delivery ->
                                    !delivery.path("status").asString().equals("failed"))
                            .map(delivery -> delivery.path("eventType").asString()))
                    .as(party)
                    .containsExactlyInAnyOrderElementsOf(expected.get(party));
        }
    }

    private List<String> heard(String party) {
        return Literals.texts(receivers.get(party).events(), "/eventType");
    }
}
