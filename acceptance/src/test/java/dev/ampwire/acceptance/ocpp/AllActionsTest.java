package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Peers;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Actions;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.schema.Examples;
import dev.ampwire.model.schema.OcppSchema;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Every action of every version, made from its schema and checked by npm's ocpp-rpc in strict mode. */
class AllActionsTest {
    static List<Protocol> versions() {
        return List.of(Protocol.values());
    }

    @Test
    void theVersionsHaveAllTheirActions() {
        assertThat(Stream.of(Protocol.OCPP_16, Protocol.OCPP_201, Protocol.OCPP_21)
                        .map(version -> Actions.of(version).size()))
                .containsExactly(39, 64, 91);
    }

    @Scenario(each = "versions")
    void everyCallOfAStationGetsAValidAnswer(Site site, Protocol version) {
        Charger registered = site.register(Site.unique("CP"), version);
        Peers.Peer station = site.rpcStation(registered);
        for (String action : actions(version, Actions::fromStation)) {
            for (boolean full : List.of(false, true)) {
                JsonNode answer = station.ask("call", action, Examples.of(OcppSchema.request(version, action), full));
                assertThat(OcppSchema.response(version, action).check(answer))
                        .as(action)
                        .isEmpty();
            }
        }
        assertThat(site.api().list(registered.path("/deviations"))).isEmpty();
        assertThat(site.api().list("/raw-messages?stationId=" + registered.id()))
                .isEmpty();
    }

    @Scenario(each = "versions")
    void everyCommandReachesTheStationAndItsAnswerComesBack(Site site, Protocol version) {
        Charger registered = site.register(Site.unique("CP"), version);
        Peers.Peer station = site.rpcStation(registered);
        List<String> actions = actions(version, Actions::toStation);
        for (boolean full : List.of(false, true)) {
            for (String action : actions) {
                JsonNode payload = Examples.of(OcppSchema.request(version, action), full);
                JsonNode result = Examples.of(OcppSchema.response(version, action), full);
                station.ask("answer", action, result);
                assertHas(
                        result(registered.command(action, "%s", payload)),
                        "{state: 'completed', action: '%s', result: %s}",
                        action,
                        result);
                assertThat(station.received()).last().isEqualTo(json("{action: '%s', payload: %s}", action, payload));
            }
        }
        assertThat(station.received()).hasSize(2 * actions.size());
    }

    /** ocpp-rpc has no SEND frame, so {@link Ocpp21Test} sends the one action that uses it. */
    private static List<String> actions(Protocol version, BiPredicate<Protocol, String> direction) {
        return Actions.of(version).stream()
                .filter(action -> direction.test(version, action) && !Actions.isUnconfirmed(action))
                .sorted()
                .toList();
    }
}
