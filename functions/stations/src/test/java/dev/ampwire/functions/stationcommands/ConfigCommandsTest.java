package dev.ampwire.functions.stationcommands;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;
import static dev.ampwire.functions.testing.ScriptedStation.ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.stations.testing.AreasUpToStations;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** GetConfig and SetConfig, under 1.6 keys and 2.x names. */
class ConfigCommandsTest {

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToStations.catalogue());

    @ParameterizedTest
    @EnumSource
    void aSettingGoesByOneNameOnEveryVersion(Protocol version) {
        ScriptedStation station = site.station(version);
        String name = "component: {name: 'OCPPCommCtrlr'}, variable: {name: 'HeartbeatInterval'}";
        CompletableFuture<JsonNode> set = station.command("SetConfig", "{key: 'HeartbeatInterval', value: 90}");
        if (version.is16()) {
            assertHas(
                    station.answer("ChangeConfiguration", "{status: 'RebootRequired'}"),
                    "{key: 'HeartbeatInterval', value: '90'}");
        } else {
            assertHas(
                    station.answer(
                            "SetVariables", "{setVariableResult: [{%s, attributeStatus: 'RebootRequired'}]}", name),
                    "{setVariableData: [{%s, attributeValue: '90'}]}",
                    name);
        }
        assertHas(set.join(), "{result: {status: 'RebootRequired'}}");

        CompletableFuture<JsonNode> get = station.command("GetConfig", "{keys: ['HeartbeatInterval', 'CpoName']}");
        if (version.is16()) {
            station.answer(
                    "GetConfiguration",
                    "{configurationKey: [{key: 'HeartbeatInterval', readonly: false, value: '90'}]}");
        } else {
            station.answer(
                    "GetVariables",
                    "{getVariableResult: [{%s, attributeStatus: 'Accepted', attributeValue: '90'}]}",
                    name);
        }
        assertHas(
                get.join(), "{result: {values: [{key: 'HeartbeatInterval', value: '90'}], unknownKeys: ['CpoName']}}");
    }

    @Test
    void aNameOf2xReachesA16StationAsItsKeyAndComesBackAsAsked() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        CompletableFuture<JsonNode> get = station.command("GetConfig", "{keys: ['TxCtrlr.EVConnectionTimeOut']}");
        assertHas(
                station.answer(
                        "GetConfiguration",
                        "{configurationKey: [{key: 'ConnectionTimeOut', readonly: false, value: '30'}]}"),
                "{key: ['ConnectionTimeOut']}");
        assertHas(
                get.join(), "{result: {values: [{key: 'TxCtrlr.EVConnectionTimeOut', value: '30'}], unknownKeys: []}}");
    }

    @Test
    void aNameCanGiveInstancesAndAConnector() {
        ScriptedStation station = site.station(Protocol.OCPP_21);
        String name = "component: {name: 'Fan', instance: 'Left', evse: {id: 1, connectorId: 2}},"
                + " variable: {name: 'Speed', instance: 'Night'}";
        CompletableFuture<JsonNode> set = station.command("SetConfig", "{key: 'Fan[Left]@1/2.Speed[Night]', value: 3}");
        assertThat(station.answer(
                        "SetVariables", "{setVariableResult: [{%s, attributeStatus: 'UnknownComponent'}]}", name))
                .isEqualTo(json("{setVariableData: [{%s, attributeValue: '3'}]}", name));
        assertHas(set.join(), "{result: {status: 'NotSupported'}}");
    }

    @Test
    void allSettingsComeAtOnceIn16() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        CompletableFuture<JsonNode> get = station.command("GetConfig", "{}");
        assertThat(station.answer("GetConfiguration", "{configurationKey: [{key: 'A', readonly: true, value: '1'}]}"))
                .isEmpty();
        assertHas(get.join(), "{result: {values: [{key: 'A', value: '1', readonly: true}], jobId: null}}");
    }

    @Test
    void allSettingsComeLaterAsAReportIn2x() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        CompletableFuture<JsonNode> get = station.command("GetConfig", "{}");
        assertHas(station.answer("GetBaseReport", ACCEPTED), "{reportBase: 'ConfigurationInventory'}");
        JsonNode jobId = get.join().at("/result/jobId");
        assertHas(station.list("/jobs"), "[{id: %s, type: 'device-report'}]", jobId);
    }

    @Test
    void aKeyThatOnly16HasIsRefusedIn2x() {
        site.station(Protocol.OCPP_201)
                .assertRefuses("SetConfig", "{key: 'BlinkRepeat', value: 1}", 422, "BlinkRepeat", "Component.Variable");
    }
}
