package dev.ampwire.functions.devicereports;

import static dev.ampwire.functions.testing.EmbeddedSite.TEN;
import static dev.ampwire.functions.testing.Eventually.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.ScriptedStation.ACCEPTED;

import dev.ampwire.functions.stations.testing.AreasUpToStations;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a station's answers and reports leave in its variables, monitors and display messages. */
class DeviceModelTest {
    private static final String TEMPERATURE =
            "component: {name: 'EVSE', evse: {id: 1}}, variable: {name: 'Temperature'}";

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToStations.catalogue());

    @Test
    void b05SetVariablesFeedsTheDeviceModelWithWhatWasAccepted() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        String a = "component: {name: 'TxCtrlr'}, variable: {name: 'A'}";
        String b = "component: {name: 'TxCtrlr'}, variable: {name: 'B'}";
        station.exchange(
                "SetVariables",
                "{setVariableData: [{" + a + ", attributeValue: '1'}, {" + b + ", attributeValue: '2'}]}",
                "{setVariableResult: [{" + b + ", attributeStatus: 'Rejected'}, {" + a
                        + ", attributeStatus: 'Accepted'}]}");
        assertHas(station.list("/variables"), "[{key: 'TxCtrlr.A', value: '1'}]");
    }

    @Test
    void getConfigurationFeedsTheDeviceModelIn16() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        station.exchange(
                "GetConfiguration",
                "{}",
                "{configurationKey: [{key: 'HeartbeatInterval', readonly: false, value: '60'}]}");
        station.exchange("ChangeConfiguration", "{key: 'HeartbeatInterval', value: '90'}", ACCEPTED);
        station.exchange("ChangeConfiguration", "{key: 'HeartbeatInterval', value: '1'}", "{status: 'Rejected'}");
        assertHas(station.list("/variables"), "[{key: 'HeartbeatInterval', value: '90', readonly: false}]");
    }

    @Test
    void n04SetVariableMonitoringAndN06ClearIt() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        String monitor = TEMPERATURE + ", type: 'UpperThreshold', severity: 4";
        station.exchange(
                "SetVariableMonitoring",
                "{setMonitoringData: [{" + monitor + ", value: 60}]}",
                "{setMonitoringResult: [{" + monitor + ", id: 5, status: 'Accepted'}]}");
        assertHas(station.list("/monitors"), "[{id: '5', evseId: 1, value: {value: 60}}]");
        station.exchange(
                "ClearVariableMonitoring", "{id: [5]}", "{clearMonitoringResult: [{id: 5, status: 'Accepted'}]}");
        assertHas(station.list("/monitors"), "[]");
    }

    @Test
    void n07AlertEvent() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        station.call(
                "NotifyEvent",
                "{generatedAt: '%s', seqNo: 0, eventData: [{eventId: 1, timestamp: '%s', trigger: 'Alerting',"
                        + " actualValue: '71', eventNotificationType: 'CustomMonitor', %s}]}",
                TEN,
                TEN,
                TEMPERATURE);
        assertHas(station.list("/variables?search=temperature"), "[{value: '71'}]");
        station.awaitEvent("variable.event", "{payload: {eventData: [{actualValue: '71'}]}}");
    }

    @Test
    void o01SetDisplayMessageO03GetThemAndO05ClearOne() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        String message = "{id: %s, priority: 'NormalCycle', message: {format: 'UTF8', content: 'Welcome'}}";
        station.exchange("SetDisplayMessage", "{message: " + message.formatted(1) + "}", ACCEPTED);
        station.exchange("GetDisplayMessages", "{requestId: 2}", ACCEPTED);
        station.call("NotifyDisplayMessages", "{requestId: 2, messageInfo: [%s]}", message.formatted(2));
        station.exchange("ClearDisplayMessage", "{id: 1}", ACCEPTED);
        assertHas(station.list("/display-messages"), "[{id: '2', value: {message: {content: 'Welcome'}}}]");
        untilHas(() -> station.list("/jobs"), "[{type: 'display-messages', state: 'completed'}]");
    }
}
