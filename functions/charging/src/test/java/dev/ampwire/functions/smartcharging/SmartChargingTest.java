package dev.ampwire.functions.smartcharging;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Eventually.untilHas;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static dev.ampwire.functions.testing.ScriptedStation.ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Block K of OCPP 2.x, and its counterpart in 1.6. */
class SmartChargingTest {
    private static final String SCHEDULE =
            "{id: 1, chargingRateUnit: 'A', chargingSchedulePeriod: [{startPeriod: 0, limit: %s}]}";

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToCharging.catalogue());

    @ParameterizedTest
    @EnumSource
    void k01SetChargingProfileAndK10ClearIt(Protocol version) {
        ScriptedStation station = site.station(version);
        assertThat(limit(station, "{limit: 16.1, evseId: 1}", "SetChargingProfile")
                        .findValue("limit")
                        .toString())
                .isEqualTo("16.1");
        limit(station, "{limit: 8.3, evseId: 1}", "SetChargingProfile");
        List<JsonNode> installed = site.api().list(station.path("/charging-profiles"));
        assertThat(installed)
                .singleElement()
                .extracting(held -> held.findValue("limit").toString())
                .isEqualTo("8.3");

        limit(station, "{limit: null, evseId: 1}", "ClearChargingProfile");
        assertHas(station.list("/charging-profiles"), "[]");
    }

    @Test
    void k01LimitsAreCheckedInExactTenths() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        String payload =
                "{connectorId: 1, csChargingProfiles: {chargingProfileId: 1, stackLevel: 0, chargingProfilePurpose: 'TxDefaultProfile',"
                        + " chargingProfileKind: 'Relative', chargingSchedule: {chargingRateUnit: 'A', chargingSchedulePeriod: [{startPeriod: 0, limit: %s}]}}}";
        for (String tenths : List.of("21.4", "0.3", "4.1")) {
            assertHas(
                    station.exchange("SetChargingProfile", payload.formatted(tenths), ACCEPTED),
                    "{state: 'completed'}");
        }
        site.api()
                .call(
                        "POST",
                        station.path("/commands"),
                        "{command: 'SetChargingProfile', payload: %s}",
                        payload.formatted("21.45"))
                .refused(422, "limit");
    }

    @ParameterizedTest
    @EnumSource
    void k02CentralSmartChargingEndsWithTheTransaction(Protocol version) {
        ScriptedStation station = site.station(version);
        Charge charge = Charge.start(station, 1, site.token(), 0, at(0));
        JsonNode sent = limit(
                station,
                "{limit: 7000, unit: 'W', sessionId: " + charge.session().path("id") + "}",
                "SetChargingProfile");
        assertThat(sent.findValue("transactionId").asString()).isEqualTo(charge.transactionId());
        assertHas(station.list("/charging-profiles"), "[{value: {chargingProfilePurpose: 'TxProfile'}}]");
        charge.stop(10, at(5));
        untilHas(() -> station.list("/charging-profiles"), "[]");
    }

    @Test
    void k08GetCompositeSchedule() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        station.exchange(
                "GetCompositeSchedule",
                "{connectorId: 2, duration: 600}",
                "{status: 'Accepted', chargingSchedule: {chargingRateUnit: 'A', chargingSchedulePeriod: [{startPeriod: 0, limit: 10}]}}");
        assertHas(
                station.list("/composite-schedules"),
                "[{evseId: 2, value: {chargingSchedule: {chargingRateUnit: 'A'}}}]");
    }

    @Test
    void k09GetChargingProfiles() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        station.exchange("GetChargingProfiles", "{requestId: 4, chargingProfile: {}}", ACCEPTED);
        station.call(
                "ReportChargingProfiles",
                "{requestId: 4, chargingLimitSource: 'CSO', evseId: 1, chargingProfile: [%s]}",
                profile("TxDefaultProfile", "Relative"));
        assertHas(station.list("/charging-profiles"), "[{id: '8', evseId: 1}]");
        assertHas(station.list("/jobs"), "[{state: 'completed'}]");
    }

    @Test
    void k12SetAnExternalLimitAndK13ReleaseIt() {
        ScriptedStation station = site.station(Protocol.OCPP_201);
        station.call(
                "NotifyChargingLimit",
                "{evseId: 1, chargingLimit: {chargingLimitSource: 'EMS'}, chargingSchedule: [%s]}",
                SCHEDULE.formatted(6));
        assertHas(
                station.list("/charging-limits"),
                "[{evseId: 1, value: {chargingLimit: {chargingLimitSource: 'EMS'}}}]");
        station.call("ClearedChargingLimit", "{evseId: 1, chargingLimitSource: 'EMS'}");
        assertHas(station.list("/charging-limits"), "[]");
        station.awaitEvent("charging.limit-lifted", "{payload: {evseId: 1}}");
    }

    @Test
    void k15ChargingWithLoadLevelingBasedOnHighLevelCommunication() {
        ScriptedStation station = site.station(Protocol.OCPP_21);
        assertHas(
                station.call("NotifyEVChargingNeeds", "{evseId: 1, chargingNeeds: {requestedEnergyTransfer: 'DC'}}"),
                "{status: 'NoChargingProfile'}");
        assertHas(station.list("/charging-needs"), "[{evseId: 1, value: {requestedEnergyTransfer: 'DC'}}]");

        station.exchange(
                "SetChargingProfile",
                "{evseId: 1, chargingProfile: " + profile("TxProfile", "Relative") + "}",
                ACCEPTED);
        String plan = "{evseId: 1, timeBase: '%s', chargingSchedule: %s}";
        assertHas(station.call("NotifyEVChargingSchedule", plan, at(0), SCHEDULE.formatted(16)), ACCEPTED);
        assertHas(
                station.call("NotifyEVChargingSchedule", plan, at(0), SCHEDULE.formatted(16.1)),
                "{status: 'Rejected'}");
    }

    @Test
    void k28DynamicChargingProfilesFromTheCsms() {
        ScriptedStation station = site.station(Protocol.OCPP_21);
        assertHas(station.call("PullDynamicScheduleUpdate", "{chargingProfileId: 8}"), "{status: 'Rejected'}");
        station.exchange(
                "SetChargingProfile",
                "{evseId: 1, chargingProfile: " + profile("TxDefaultProfile", "Dynamic") + "}",
                ACCEPTED);
        station.exchange("UpdateDynamicSchedule", "{chargingProfileId: 8, scheduleUpdate: {limit: 9}}", ACCEPTED);
        assertHas(
                station.call("PullDynamicScheduleUpdate", "{chargingProfileId: 8}"),
                "{status: 'Accepted', scheduleUpdate: {limit: 9}}");
    }

    private static String profile(String purpose, String kind) {
        return "{id: 8, stackLevel: 0, chargingProfilePurpose: '%s', chargingProfileKind: '%s', chargingSchedule: [%s]}"
                .formatted(purpose, kind, SCHEDULE.formatted(16));
    }

    private static JsonNode limit(ScriptedStation station, String payload, String action) {
        CompletableFuture<JsonNode> command = station.command("SetChargingLimit", payload);
        JsonNode sent = station.answer(action, ACCEPTED);
        assertHas(command.join(), "{result: %s}", ACCEPTED);
        return sent;
    }
}
