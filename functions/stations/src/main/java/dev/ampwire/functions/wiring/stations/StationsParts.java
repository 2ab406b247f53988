package dev.ampwire.functions.wiring.stations;

import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.DeliveryHandler;
import dev.ampwire.functions.certificates.CertificateAuthority;
import dev.ampwire.functions.certificates.CertificateRenewals;
import dev.ampwire.functions.certificates.InstalledCertificates;
import dev.ampwire.functions.certificates.SigningQueue;
import dev.ampwire.functions.certificates.StationCertificates;
import dev.ampwire.functions.certificates.TrustStore;
import dev.ampwire.functions.commands.CallOutcomes;
import dev.ampwire.functions.commands.CommandAnswerHandler;
import dev.ampwire.functions.commands.CommandDispatcher;
import dev.ampwire.functions.commands.CommandHttpResponses;
import dev.ampwire.functions.commands.CommandPlanner;
import dev.ampwire.functions.commands.CommandStore;
import dev.ampwire.functions.commands.CommandTable;
import dev.ampwire.functions.commands.CommandTopics;
import dev.ampwire.functions.commands.Commands;
import dev.ampwire.functions.commands.CredentialRotations;
import dev.ampwire.functions.commands.WaitingCommands;
import dev.ampwire.functions.devicemodel.DeviceModel;
import dev.ampwire.functions.devicereports.DerControls;
import dev.ampwire.functions.devicereports.DisplayMessages;
import dev.ampwire.functions.devicereports.Monitors;
import dev.ampwire.functions.frames.Deviations;
import dev.ampwire.functions.frames.FrameLog;
import dev.ampwire.functions.frames.RawMessages;
import dev.ampwire.functions.inventory.Inventories;
import dev.ampwire.functions.jobs.Jobs;
import dev.ampwire.functions.pipeline.CallPipeline;
import dev.ampwire.functions.pipeline.RequestedCalls;
import dev.ampwire.functions.presence.BridgeLeases;
import dev.ampwire.functions.presence.ConnectorStatuses;
import dev.ampwire.functions.presence.StationListener;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.reports.ReportLog;
import dev.ampwire.functions.security.LoginTickets;
import dev.ampwire.functions.security.PasswordRotation;
import dev.ampwire.functions.security.ProfileUpgrades;
import dev.ampwire.functions.security.RefusedStations;
import dev.ampwire.functions.security.SecurityLog;
import dev.ampwire.functions.security.StationLogins;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import java.util.function.Supplier;

/**
 * Builds the stations area's classes, each when it is asked for. The public ones are for later areas.
 *
 * @param moreCommands those of the areas above this one
 * @param listener the charging area's, which follows statuses and boots
 */
public record StationsParts(
        PlatformParts platform, Supplier<CommandTable> moreCommands, Supplier<StationListener> listener) {
    public DeliveryHandler pipeline(ActionHandler<?> handler) {
        return new CallPipeline(
                frameLog(), stations(), deviations(), requestedCalls(), rawMessages(), platform.publisher(), handler);
    }

    public CommandTable commandTable() {
        return StationCommands.table(this).plus(moreCommands.get());
    }

    public Stations stations() {
        return new Stations(platform.records(), platform.vault(), platform.clock());
    }

    public BridgeLeases bridgeLeases() {
        return new BridgeLeases(stations(), platform.records(), platform.publisher(), platform.clock());
    }

    public FrameLog frameLog() {
        return new FrameLog(platform.records(), platform.retention(), platform.clock());
    }

    public Commands commands() {
        return new Commands(
                stations(),
                commandStore(),
                commandPlanner(),
                credentialRotations(),
                commandDispatcher(),
                waitingCommands(),
                platform.vault(),
                platform.retention(),
                platform.clock());
    }

    public CommandStore commandStore() {
        return new CommandStore(platform.records());
    }

    public Jobs jobs() {
        return new Jobs(platform.records(), platform.clock());
    }

    public Inventories inventories() {
        return new Inventories(platform.records(), platform.clock());
    }

    StationListener stationListener() {
        return listener.get();
    }

    CertificateRenewals certificateRenewals() {
        return new CertificateRenewals(commands(), stationCertificates(), stations(), platform.records());
    }

    CommandPlanner commandPlanner() {
        return new CommandPlanner(commandTable(), deviceModel(), platform.vault(), platform.clock());
    }

    DeviceModel deviceModel() {
        return new DeviceModel(platform.records(), platform.clock());
    }

    CredentialRotations credentialRotations() {
        return new CredentialRotations(stations(), commandStore(), platform.vault(), platform.clock());
    }

    CommandDispatcher commandDispatcher() {
        return new CommandDispatcher(
                commandStore(),
                stations(),
                callOutcomes(),
                commandPlanner(),
                credentialRotations(),
                platform.publisher(),
                platform.vault(),
                platform.clock());
    }

    RequestedCalls requestedCalls() {
        return new RequestedCalls(platform.records());
    }

    WaitingCommands waitingCommands() {
        return new WaitingCommands(commandDispatcher(), platform.records());
    }

    StationCertificates stationCertificates() {
        return new StationCertificates(stations(), platform.records(), platform.clock());
    }

    InstalledCertificates installedCertificates() {
        return new InstalledCertificates(commands(), stations(), platform.records());
    }

    CommandTopics commandTopics() {
        return new CommandTopics(commands(), platform.publisher(), platform.clock());
    }

    CommandAnswerHandler commandAnswerHandler() {
        return new CommandAnswerHandler(
                commandStore(),
                commandDispatcher(),
                commandPlanner(),
                callOutcomes(),
                credentialRotations(),
                stations(),
                frameLog(),
                deviations(),
                rawMessages(),
                platform.clock());
    }

    private CallOutcomes callOutcomes() {
        return new CallOutcomes(commandTable(), credentialRotations(), requestedCalls(), stations());
    }

    Deviations deviations() {
        return new Deviations(platform.records());
    }

    RawMessages rawMessages() {
        return new RawMessages(platform.records(), platform.retention());
    }

    StationLogins stationLogins() {
        return new StationLogins(stations(), stationCertificates(), platform.publisher());
    }

    ProfileUpgrades profileUpgrades() {
        return new ProfileUpgrades(
                stations(),
                commands(),
                stationCertificates(),
                trustStore(),
                platform.records(),
                platform.vault(),
                platform.settings(),
                platform.clock());
    }

    TrustStore trustStore() {
        return new TrustStore(platform.records());
    }

    Monitors monitors() {
        return new Monitors(inventories());
    }

    DisplayMessages displayMessages() {
        return new DisplayMessages(inventories());
    }

    DerControls derControls() {
        return new DerControls(inventories());
    }

    ConnectorStatuses connectorStatuses() {
        return new ConnectorStatuses(stations(), stationListener());
    }

    SigningQueue signingQueue() {
        return new SigningQueue(platform.records(), platform.clock());
    }

    CertificateAuthority certificateAuthority() {
        return new CertificateAuthority(trustStore(), platform.records(), platform.vault(), platform.clock());
    }

    CommandHttpResponses commandHttpResponses() {
        return new CommandHttpResponses(commandStore(), platform.waitingRoom());
    }

    SecurityLog securityLog() {
        return new SecurityLog(platform.records(), platform.retention());
    }

    RefusedStations refusedStations() {
        return new RefusedStations(stations(), platform.records());
    }

    LoginTickets loginTickets() {
        return new LoginTickets(stations(), platform.vault(), platform.settings(), platform.clock());
    }

    PasswordRotation passwordRotation() {
        return new PasswordRotation(stations(), commands(), platform.vault());
    }

    ReportLog reportLog() {
        return new ReportLog(platform.records(), platform.retention());
    }
}
