package dev.ampwire.functions.commands;

import static java.util.Map.entry;

import dev.ampwire.functions.charging.Profiles;
import dev.ampwire.functions.devices.Configuration;
import dev.ampwire.functions.devices.DerControls;
import dev.ampwire.functions.devices.Displays;
import dev.ampwire.functions.devices.Monitors;
import dev.ampwire.functions.devices.StationTariffs;
import dev.ampwire.functions.jobs.JobStart;
import dev.ampwire.functions.jobs.JobType;
import dev.ampwire.functions.reservations.Reservations;
import dev.ampwire.functions.sessions.BacklogInquiries;
import dev.ampwire.functions.sessions.RemoteStarts;
import dev.ampwire.functions.tokens.LocalLists;
import java.util.Map;

/** The commands whose outcome Ampwire keeps beyond the command's own record. */
public final class Effects {
    private static final Effect NONE = (backend, sent, answer, stamp) -> {};

    private static final Map<String, Effect> BY_ACTION = Map.<String, Effect>ofEntries(
            entry("CancelReservation", Reservations::cancelled),
            entry("ChangeConfiguration", Configuration::changedConfiguration),
            entry("ClearChargingProfile", Profiles::cleared),
            entry("ClearDERControl", DerControls::cleared),
            entry("ClearDisplayMessage", Displays::cleared),
            entry("ClearTariffs", StationTariffs::cleared),
            entry("ClearVariableMonitoring", Monitors::cleared),
            entry("CustomerInformation", new JobStart(JobType.CUSTOMER_INFORMATION)),
            entry("GetBaseReport", new JobStart(JobType.DEVICE_REPORT)),
            entry("GetChargingProfiles", new JobStart(JobType.CHARGING_PROFILES)),
            entry("GetCompositeSchedule", Profiles::composed),
            entry("GetConfiguration", Configuration::gotConfiguration),
            entry("GetDERControl", new JobStart(JobType.DER_CONTROLS)),
            entry("GetDiagnostics", new JobStart(JobType.LOG)),
            entry("GetDisplayMessages", new JobStart(JobType.DISPLAY_MESSAGES)),
            entry("GetLocalListVersion", LocalLists::versionRead),
            entry("GetLog", new JobStart(JobType.LOG)),
            entry("GetMonitoringReport", new JobStart(JobType.MONITORING_REPORT)),
            entry("GetReport", new JobStart(JobType.DEVICE_REPORT)),
            entry("GetTariffs", StationTariffs::listed),
            entry("GetTransactionStatus", BacklogInquiries.EFFECT),
            entry("GetVariables", Configuration::gotVariables),
            entry("PublishFirmware", new JobStart(JobType.FIRMWARE_PUBLICATION)),
            entry("RemoteStartTransaction", RemoteStarts.EFFECT),
            entry("RequestStartTransaction", RemoteStarts.EFFECT),
            entry("ReserveNow", Reservations.RESERVE),
            entry("SendLocalList", LocalLists::sent),
            entry("SetChargingProfile", Profiles.SET),
            entry("SetDERControl", DerControls::set),
            entry("SetDefaultTariff", StationTariffs::setDefault),
            entry("SetDisplayMessage", Displays::set),
            entry("SetMonitoringBase", Monitors::rebased),
            entry("SetVariableMonitoring", Monitors::set),
            entry("SetVariables", Configuration::setVariables),
            entry("SignedUpdateFirmware", new JobStart(JobType.FIRMWARE)),
            entry("UpdateDynamicSchedule", Profiles::updated),
            entry("UpdateFirmware", new JobStart(JobType.FIRMWARE)));

    private Effects() {}

    public static Effect of(String action) {
        return BY_ACTION.getOrDefault(action, NONE);
    }
}
