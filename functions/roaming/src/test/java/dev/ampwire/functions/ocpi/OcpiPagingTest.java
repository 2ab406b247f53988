package dev.ampwire.functions.ocpi;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.roaming.testing.AreasUpToRoaming;
import dev.ampwire.functions.roaming.testing.PullingPartner;
import dev.ampwire.functions.testing.ApiClient;
import dev.ampwire.functions.testing.EmbeddedSite;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** Pages of the tariffs A to E, which were written in that order. */
class OcpiPagingTest {
    @RegisterExtension
    final EmbeddedSite site = new EmbeddedSite(AreasUpToRoaming.catalogue());

    private PullingPartner emsp;
    private List<JsonNode> tariffs;

    @BeforeEach
    void open() {
        emsp = PullingPartner.invited(site.api(), "2.2.1");
        tariffs = Stream.of("A", "B", "C", "D", "E")
                .map(id -> write(id, PullingPartner.TARIFF))
                .toList();
    }

    @Test
    void linksLeadThroughTheWholeList() {
        assertHas(emsp.get("tariffs"), "[{}, {}, {}, {}, {}]");
        List<String> ids = new ArrayList<>();
        for (String next = "tariffs?limit=2"; next != null; ) {
            ApiClient.Reply page = emsp.call("GET", next, null);
            assertThat(Stream.of("X-Total-Count", "X-Limit", "X-Request-ID", "OCPI-to-party-id")
                            .map(page::header))
                    .containsExactly("5", "2", "request-1", "ONE");
            ids.addAll(texts(page.ok().path("data"), "/id"));
            next = next(page);
        }
        assertThat(ids).containsExactly("A", "B", "C", "D", "E");
    }

    @Test
    void aLinkSkipsNothingWhenAnEarlierObjectChanges() {
        String next = next(emsp.call("GET", "tariffs?limit=2", null));
        write("A", PullingPartner.TARIFF.replace("EUR", "DKK"));
        assertHas(emsp.get(next), "[{id: 'C'}, {id: 'D'}]");
    }

    @Test
    void anOffsetSkipsAndStillCountsAll() {
        assertHas(emsp.get("tariffs?offset=3&limit=1"), "[{id: 'D'}]");
        assertThat(emsp.call("GET", "tariffs?offset=9", null).header("X-Total-Count"))
                .isEqualTo("5");
    }

    @Test
    void datesIncludeTheFirstAndNotTheLastAlsoAfterALink() {
        String dates =
                "tariffs?date_from=" + tariffs.get(1).path("last_updated").asString() + "&date_to="
                        + tariffs.get(3).path("last_updated").asString();
        assertHas(emsp.get(dates), "[{id: 'B'}, {id: 'C'}]");

        ApiClient.Reply last = emsp.call("GET", next(emsp.call("GET", dates + "&limit=1", null)), null);
        assertHas(last.ok(), "{data: [{id: 'C'}]}");
        assertThat(next(last)).isNull();
    }

    @Test
    void aBadQueryIsAnInvalidParameter() {
        for (String query :
                List.of("offset=-1", "limit=x", "date_from=yesterday", "offset=999999", "offset=1&resume=1.2.AAAA")) {
            assertHas(emsp.call("GET", "tariffs?" + query, null).ok(), "{status_code: 2001}");
        }
    }

    private JsonNode write(String id, String tariff) {
        site.pass(Duration.ofSeconds(1));
        return emsp.api().put("/tariffs/" + id, tariff);
    }

    private static String next(ApiClient.Reply page) {
        String link = page.header("Link");
        return link.isEmpty() ? null : link.substring(1, link.indexOf('>'));
    }
}
