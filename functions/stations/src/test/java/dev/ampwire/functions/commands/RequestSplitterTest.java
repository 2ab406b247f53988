package dev.ampwire.functions.commands;

import static dev.ampwire.functions.testing.EmbeddedSite.TEN;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.ScriptedStation.ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.stations.testing.AreasUpToStations;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A list is split to the limit that the station has reported, and the answers are joined. */
class RequestSplitterTest {

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToStations.catalogue());

    @Test
    void b06GetVariablesIsSplitToTheStationsLimit() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        station.call(
                "NotifyReport",
                "{requestId: 1, seqNo: 0, generatedAt: '%s', reportData: [{component: {name: 'DeviceDataCtrlr'},"
                        + " variable: {name: 'ItemsPerMessage', instance: 'GetVariables'}, variableAttribute: [{value: '2'}]}]}",
                TEN);
        CompletableFuture<JsonNode> command = station.command("GetConfig", "{keys: ['C.a', 'C.b', 'C.c']}");
        for (int size : List.of(2, 1)) {
            ScriptedStation.Received call = station.expect("GetVariables");
            JsonNode items = call.payload().path("getVariableData");
            assertThat(items).hasSize(size);
            items.forEach(item -> ((ObjectNode) item)
                    .put("attributeStatus", "Accepted")
                    .set("attributeValue", item.at("/variable/name")));
            station.reply(call, "{getVariableResult: %s}", items);
        }
        assertHas(
                command.join(),
                "{result: {values: [{key: 'C.a', value: 'a'}, {key: 'C.b', value: 'b'}, {key: 'C.c', value: 'c'}]}}");
    }

    @Test
    void getConfigurationIsSplitAndItsListsAreJoined() {
        ScriptedStation station = limitedTo("GetConfigurationMaxKeys", 2);
        CompletableFuture<JsonNode> command = station.command("GetConfiguration", "{key: ['A', 'B', 'C']}");
        assertHas(station.answer("GetConfiguration", "{unknownKey: ['A', 'B']}"), "{key: ['A', 'B']}");
        assertHas(station.answer("GetConfiguration", "{unknownKey: ['C']}"), "{key: ['C']}");
        assertHas(command.join(), "{state: 'completed', result: {unknownKey: ['A', 'B', 'C']}}");
    }

    @Test
    void aListAtTheLimitGoesWhole() {
        ScriptedStation station = limitedTo("GetConfigurationMaxKeys", 2);
        CompletableFuture<JsonNode> command = station.command("GetConfiguration", "{key: ['A', 'B']}");
        assertHas(station.answer("GetConfiguration", "{}"), "{key: ['A', 'B']}");
        assertHas(command.join(), "{state: 'completed'}");
    }

    /** A second full update would erase the first, and a difference needs a higher version. */
    @Test
    void theRestOfALocalListGoesAsDifferencesUntilOneFails() {
        ScriptedStation station = limitedTo("SendLocalListMaxLength", 1);
        CompletableFuture<JsonNode> command = station.command(
                "SendLocalList",
                "{listVersion: 5, updateType: 'Full', localAuthorizationList: [{idTag: 'A', %1$s}, {idTag: 'B', %1$s},"
                        + " {idTag: 'C', %1$s}]}",
                "idTagInfo: " + ACCEPTED);
        assertHas(
                station.answer("SendLocalList", ACCEPTED),
                "{listVersion: 5, updateType: 'Full', localAuthorizationList: [{idTag: 'A'}]}");
        assertHas(
                station.answer("SendLocalList", "{status: 'Failed'}"),
                "{listVersion: 6, updateType: 'Differential', localAuthorizationList: [{idTag: 'B'}]}");
        assertHas(command.join(), "{state: 'completed', result: {status: 'Failed'}}");
        assertThat(station.hasCommands()).isFalse();
    }

    private static ScriptedStation limitedTo(String key, int limit) {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        station.exchange(
                "GetConfiguration",
                "{}",
                "{configurationKey: [{key: '%s', readonly: true, value: '%s'}]}".formatted(key, limit));
        return station;
    }
}
