package dev.ampwire.functions.wiring.stations;

import static java.util.Map.entry;

import dev.ampwire.functions.commands.CommandEffect;
import dev.ampwire.functions.commands.CommandTable;
import dev.ampwire.functions.commands.UnifiedCommand;
import dev.ampwire.functions.devicereports.ConfigurationEffects;
import dev.ampwire.functions.devicereports.StationTariffs;
import dev.ampwire.functions.jobs.JobEffect;
import dev.ampwire.functions.jobs.JobType;
import dev.ampwire.functions.stationcommands.ControlCommands;
import dev.ampwire.functions.stationcommands.FileTransferCommands;
import dev.ampwire.functions.stationcommands.GetConfig;
import dev.ampwire.functions.stationcommands.SetConfig;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The commands that are about a station itself. Those about charges are in the charging area's {@code ChargingCommands}. */
final class StationCommands {
    private StationCommands() {}

    static CommandTable table(StationsParts p) {
        return new CommandTable(unified(), effects(p));
    }

    private static Map<String, UnifiedCommand<?>> unified() {
        return Map.ofEntries(
                entry(
                        "Availability",
                        UnifiedCommand.of(ControlCommands.Availability.class, ControlCommands::availability)),
                entry(
                        "ClearCache",
                        UnifiedCommand.of(JsonNode.class, (context, empty) -> UnifiedCommand.Call.of("ClearCache"))),
                entry("GetConfig", new GetConfig()),
                entry("GetLog", UnifiedCommand.of(FileTransferCommands.Log.class, FileTransferCommands::log)),
                entry("Reset", UnifiedCommand.of(ControlCommands.Reset.class, ControlCommands::reset)),
                entry("SetConfig", new SetConfig()),
                entry("Trigger", UnifiedCommand.of(ControlCommands.Trigger.class, ControlCommands::trigger)),
                entry("Unlock", UnifiedCommand.of(ControlCommands.Unlock.class, ControlCommands::unlock)),
                entry(
                        "UpdateFirmware",
                        UnifiedCommand.of(FileTransferCommands.Firmware.class, FileTransferCommands::firmware)));
    }

    private static Map<String, CommandEffect> effects(StationsParts p) {
        ConfigurationEffects configuration = new ConfigurationEffects(p.deviceModel());
        StationTariffs tariffs = new StationTariffs(p.inventories());
        return Map.<String, CommandEffect>ofEntries(
                entry("ChangeConfiguration", configuration::changedConfiguration),
                entry("ClearDERControl", p.derControls()::cleared),
                entry("ClearDisplayMessage", p.displayMessages()::cleared),
                entry("ClearTariffs", tariffs::cleared),
                entry("ClearVariableMonitoring", p.monitors()::cleared),
                entry("CustomerInformation", job(p, JobType.CUSTOMER_INFORMATION)),
                entry("GetBaseReport", job(p, JobType.DEVICE_REPORT)),
                entry("GetChargingProfiles", job(p, JobType.CHARGING_PROFILES)),
                entry("GetConfiguration", configuration::gotConfiguration),
                entry("GetDERControl", job(p, JobType.DER_CONTROLS)),
                entry("GetDiagnostics", job(p, JobType.LOG)),
                entry("GetDisplayMessages", job(p, JobType.DISPLAY_MESSAGES)),
                entry("GetLog", job(p, JobType.LOG)),
                entry("GetMonitoringReport", job(p, JobType.MONITORING_REPORT)),
                entry("GetReport", job(p, JobType.DEVICE_REPORT)),
                entry("GetTariffs", tariffs::listed),
                entry("GetVariables", configuration::gotVariables),
                entry("PublishFirmware", job(p, JobType.FIRMWARE_PUBLICATION)),
                entry("SetDERControl", p.derControls()::set),
                entry("SetDefaultTariff", tariffs::setDefault),
                entry("SetDisplayMessage", p.displayMessages()::set),
                entry("SetMonitoringBase", p.monitors()::rebased),
                entry("SetVariableMonitoring", p.monitors()::set),
                entry("SetVariables", configuration::setVariables),
                entry("SignedUpdateFirmware", job(p, JobType.FIRMWARE)),
                entry("UpdateFirmware", job(p, JobType.FIRMWARE)));
    }

    private static JobEffect job(StationsParts p, JobType type) {
        return new JobEffect(p.jobs(), p.platform().clock(), type);
    }
}
