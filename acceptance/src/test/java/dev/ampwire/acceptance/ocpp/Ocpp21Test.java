package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.ocpp.Script.ACCEPTED;
import static dev.ampwire.acceptance.ocpp.Script.assertList;
import static dev.ampwire.acceptance.ocpp.Script.awaitList;
import static dev.ampwire.acceptance.ocpp.Script.exchange;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.Literals.json;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.schema.Examples;
import dev.ampwire.model.schema.OcppSchema;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** What OCPP 2.1 adds, and DataTransfer. */
class Ocpp21Test {
    record Reported(String useCase, String action, String event) {
        @Override
        public String toString() {
            return useCase;
        }
    }

    static List<Reported> reported() {
        return List.of(
                new Reported("C21 settlement at end of transaction", "NotifySettlement", "payment.settled"),
                new Reported("K22 local priority charging", "NotifyPriorityCharging", "charging.prioritized"),
                new Reported("R04 a DER control starts", "NotifyDERStartStop", "der.switched"),
                new Reported("R05 a DER alarm", "NotifyDERAlarm", "der.alarm"),
                new Reported("S03 battery swap", "BatterySwap", "battery.swapped"));
    }

    @Scenario(each = "reported")
    void whatIsReportedIsStoredAndEmitted(Site site, Reported report) {
        Charger charger = site.charger(Protocol.OCPP_21);
        JsonNode payload = Examples.of(OcppSchema.request(Protocol.OCPP_21, report.action()), true);
        charger.call(report.action(), "%s", payload);
        assertList(site, charger, "/reports", "[{action: '%s', payload: %s}]", report.action(), payload);
        charger.awaitEvent(report.event(), "{payload: %s}", payload);
    }

    @Scenario
    void c18AVatNumberIsNotConfirmedWithoutARegister(Site site) {
        assertHas(
                site.charger(Protocol.OCPP_21).call("VatNumberValidation", "{vatNumber: 'NL001'}"),
                "{status: 'Rejected', vatNumber: 'NL001'}");
    }

    @Scenario
    void i07SetDefaultTariffAndI10ClearIt(Site site) {
        Charger charger = site.charger(Protocol.OCPP_21);
        exchange(charger, "SetDefaultTariff", "{evseId: 0, tariff: {tariffId: 'T1', currency: 'EUR'}}", ACCEPTED);
        assertList(site, charger, "/tariffs", "[{id: 'T1', value: {currency: 'EUR'}}]");
        exchange(charger, "ClearTariffs", "{}", "{clearTariffsResult: [{tariffId: 'T1', status: 'Accepted'}]}");
        assertList(site, charger, "/tariffs", "[]");
    }

    @Scenario
    void n11OpenAPeriodicEventStreamN15SendItsDataAndN13CloseIt(Site site) {
        Charger charger = site.charger(Protocol.OCPP_21);
        assertHas(
                charger.call(
                        "OpenPeriodicEventStream",
                        "{constantStreamData: {id: 1, variableMonitoringId: 5, params: {interval: 60}}}"),
                ACCEPTED);
        assertList(site, charger, "/event-streams", "[{id: '1'}]");
        charger.send(json(
                        "[6, 's1', 'NotifyPeriodicEventStream', {id: 1, pending: 0, basetime: '%s', data: [{t: 0, v: '230'}]}]",
                        Site.TEN)
                .toString());
        charger.awaitEvent("stream.data", "{payload: {data: [{v: '230'}]}}");
        // The next answer is this call's, so the SEND got none.
        charger.call("ClosePeriodicEventStream", "{id: 1}");
        assertList(site, charger, "/event-streams", "[]");
    }

    @Scenario
    void p02DataTransferToTheCsms(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        assertHas(
                charger.call("DataTransfer", "{vendorId: 'example.quillvolt', data: 'x'}"),
                "{status: 'UnknownVendorId'}");
        charger.awaitEvent("data.transferred", "{payload: {data: 'x'}}");
    }

    @Scenario
    void r04ConfigureDerControlSettings(Site site) {
        Charger charger = site.charger(Protocol.OCPP_21);
        exchange(
                charger,
                "SetDERControl",
                "{isDefault: true, controlId: 'g1', controlType: 'Gradients', gradient: {priority: 1, gradient: 2, softGradient: 3}}",
                ACCEPTED);
        assertList(site, charger, "/der-controls", "[{id: 'g1', value: {gradient: {softGradient: 3}}}]");
        exchange(charger, "ClearDERControl", "{isDefault: true, controlType: 'Gradients'}", ACCEPTED);
        assertList(site, charger, "/der-controls", "[]");
    }

    @Scenario
    void aCallResultErrorIsLogged(Site site) {
        Charger charger = site.charger(Protocol.OCPP_21);
        charger.send("[5,\"call-1\",\"FormatViolation\",\"bad interval\",{}]");
        awaitList(site, charger, "/frames?type=result-error", "[{direction: 'up', action: 'BootNotification'}]");
    }
}
