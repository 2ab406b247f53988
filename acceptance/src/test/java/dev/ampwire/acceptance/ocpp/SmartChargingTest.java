package dev.ampwire.acceptance.ocpp;

import static dev.ampwire.acceptance.harness.Waits.result;
import static dev.ampwire.acceptance.ocpp.Script.ACCEPTED;
import static dev.ampwire.acceptance.ocpp.Script.assertList;
import static dev.ampwire.acceptance.ocpp.Script.awaitList;
import static dev.ampwire.acceptance.ocpp.Script.exchange;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.acceptance.harness.Charge;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Scenario;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** Block K of OCPP 2.x, and its counterpart in 1.6. */
class SmartChargingTest {
    private static final String SCHEDULE =
            "{id: 1, chargingRateUnit: 'A', chargingSchedulePeriod: [{startPeriod: 0, limit: %s}]}";

    static List<Protocol> versions() {
        return List.of(Protocol.values());
    }

    @Scenario(each = "versions")
    void k01SetChargingProfileAndK10ClearIt(Site site, Protocol version) {
        Charger charger = site.charger(version);
        assertThat(limit(charger, "{limit: 16.1, evseId: 1}", "SetChargingProfile")
                        .findValue("limit")
                        .toString())
                .isEqualTo("16.1");
        limit(charger, "{limit: 8.3, evseId: 1}", "SetChargingProfile");
        List<JsonNode> installed = site.api().list(charger.path("/charging-profiles"));
        assertThat(installed)
                .singleElement()
                .extracting(held -> held.findValue("limit").toString())
                .isEqualTo("8.3");

        limit(charger, "{limit: null, evseId: 1}", "ClearChargingProfile");
        assertList(site, charger, "/charging-profiles", "[]");
    }

    @Scenario
    void k01LimitsAreCheckedInExactTenths(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        String payload =
                "{connectorId: 1, csChargingProfiles: {chargingProfileId: 1, stackLevel: 0, chargingProfilePurpose: 'TxDefaultProfile',"
                        + " chargingProfileKind: 'Relative', chargingSchedule: {chargingRateUnit: 'A', chargingSchedulePeriod: [{startPeriod: 0, limit: %s}]}}}";
        for (String tenths : List.of("21.4", "0.3", "4.1")) {
            assertHas(
                    exchange(charger, "SetChargingProfile", payload.formatted(tenths), ACCEPTED),
                    "{state: 'completed'}");
        }
        site.api()
                .call(
                        "POST",
                        charger.path("/commands"),
                        "{command: 'SetChargingProfile', payload: %s}",
                        payload.formatted("21.45"))
                .refused(422, "limit");
    }

    @Scenario(each = "versions")
    void k02CentralSmartChargingEndsWithTheTransaction(Site site, Protocol version) {
        Charger charger = site.charger(version);
        Charge charge = charger.start(1, site.token(), 0, Site.TEN);
        JsonNode sent = limit(
                charger,
                "{limit: 7000, unit: 'W', sessionId: " + charge.session().path("id") + "}",
                "SetChargingProfile");
        assertThat(sent.findValue("transactionId").asString()).isEqualTo(charge.transactionId());
        assertList(site, charger, "/charging-profiles", "[{value: {chargingProfilePurpose: 'TxProfile'}}]");
        charge.stop(10, Site.at(5));
        awaitList(site, charger, "/charging-profiles", "[]");
    }

    @Scenario
    void k08GetCompositeSchedule(Site site) {
        Charger charger = site.charger(Protocol.OCPP_16);
        exchange(
                charger,
                "GetCompositeSchedule",
                "{connectorId: 2, duration: 600}",
                "{status: 'Accepted', chargingSchedule: {chargingRateUnit: 'A', chargingSchedulePeriod: [{startPeriod: 0, limit: 10}]}}");
        assertList(
                site,
                charger,
                "/composite-schedules",
                "[{evseId: 2, value: {chargingSchedule: {chargingRateUnit: 'A'}}}]");
    }

    @Scenario
    void k09GetChargingProfiles(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        exchange(charger, "GetChargingProfiles", "{requestId: 4, chargingProfile: {}}", ACCEPTED);
        charger.call(
                "ReportChargingProfiles",
                "{requestId: 4, chargingLimitSource: 'CSO', evseId: 1, chargingProfile: [%s]}",
                profile("TxDefaultProfile", "Relative"));
        assertList(site, charger, "/charging-profiles", "[{id: '8', evseId: 1}]");
        assertList(site, charger, "/jobs", "[{state: 'completed'}]");
    }

    @Scenario
    void k12SetAnExternalLimitAndK13ReleaseIt(Site site) {
        Charger charger = site.charger(Protocol.OCPP_201);
        charger.call(
                "NotifyChargingLimit",
                "{evseId: 1, chargingLimit: {chargingLimitSource: 'EMS'}, chargingSchedule: [%s]}",
                SCHEDULE.formatted(6));
        assertList(
                site,
                charger,
                "/charging-limits",
                "[{evseId: 1, value: {chargingLimit: {chargingLimitSource: 'EMS'}}}]");
        charger.call("ClearedChargingLimit", "{evseId: 1, chargingLimitSource: 'EMS'}");
        assertList(site, charger, "/charging-limits", "[]");
        charger.awaitEvent("charging.limit-lifted", "{payload: {evseId: 1}}");
    }

    @Scenario
    void k15ChargingWithLoadLevelingBasedOnHighLevelCommunication(Site site) {
        Charger charger = site.charger(Protocol.OCPP_21);
        assertHas(
                charger.call("NotifyEVChargingNeeds", "{evseId: 1, chargingNeeds: {requestedEnergyTransfer: 'DC'}}"),
                "{status: 'NoChargingProfile'}");
        assertList(site, charger, "/charging-needs", "[{evseId: 1, value: {requestedEnergyTransfer: 'DC'}}]");

        exchange(
                charger,
                "SetChargingProfile",
                "{evseId: 1, chargingProfile: " + profile("TxProfile", "Relative") + "}",
                ACCEPTED);
        String plan = "{evseId: 1, timeBase: '%s', chargingSchedule: %s}";
        assertHas(charger.call("NotifyEVChargingSchedule", plan, Site.TEN, SCHEDULE.formatted(16)), ACCEPTED);
        assertHas(
                charger.call("NotifyEVChargingSchedule", plan, Site.TEN, SCHEDULE.formatted(16.1)),
                "{status: 'Rejected'}");
    }

    @Scenario
    void k28DynamicChargingProfilesFromTheCsms(Site site) {
        Charger charger = site.charger(Protocol.OCPP_21);
        assertHas(charger.call("PullDynamicScheduleUpdate", "{chargingProfileId: 8}"), "{status: 'Rejected'}");
        exchange(
                charger,
                "SetChargingProfile",
                "{evseId: 1, chargingProfile: " + profile("TxDefaultProfile", "Dynamic") + "}",
                ACCEPTED);
        exchange(charger, "UpdateDynamicSchedule", "{chargingProfileId: 8, scheduleUpdate: {limit: 9}}", ACCEPTED);
        assertHas(
                charger.call("PullDynamicScheduleUpdate", "{chargingProfileId: 8}"),
                "{status: 'Accepted', scheduleUpdate: {limit: 9}}");
    }

    private static String profile(String purpose, String kind) {
        return "{id: 8, stackLevel: 0, chargingProfilePurpose: '%s', chargingProfileKind: '%s', chargingSchedule: [%s]}"
                .formatted(purpose, kind, SCHEDULE.formatted(16));
    }

    private static JsonNode limit(Charger charger, String payload, String action) {
        CompletableFuture<JsonNode> command = charger.command("SetChargingLimit", payload);
        JsonNode sent = charger.answer(action, ACCEPTED);
        assertHas(result(command), "{result: %s}", ACCEPTED);
        return sent;
    }
}
