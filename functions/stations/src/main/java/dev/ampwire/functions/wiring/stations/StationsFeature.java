package dev.ampwire.functions.wiring.stations;

import static dev.ampwire.functions.catalogue.TopicFilter.ANY;
import static dev.ampwire.model.topics.MessageType.PRESENCE;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.catalogue.Need;
import dev.ampwire.functions.catalogue.TopicFilter;
import dev.ampwire.functions.certificates.CertificateIssuer;
import dev.ampwire.functions.certificates.CertificateRoutes;
import dev.ampwire.functions.certificates.SignCertificate;
import dev.ampwire.functions.certificates.SigningQueue;
import dev.ampwire.functions.certificates.StationCertificates;
import dev.ampwire.functions.certificates.TrustRoutes;
import dev.ampwire.functions.commands.CommandAudit;
import dev.ampwire.functions.commands.CommandEvents;
import dev.ampwire.functions.commands.CommandRoutes;
import dev.ampwire.functions.commands.CommandStore;
import dev.ampwire.functions.devicemodel.VariableRoutes;
import dev.ampwire.functions.devicereports.NotifyEvent;
import dev.ampwire.functions.devicereports.NotifyReport;
import dev.ampwire.functions.devicereports.PeriodicEventStreams;
import dev.ampwire.functions.devicereports.ReportPart;
import dev.ampwire.functions.frames.RawMessages;
import dev.ampwire.functions.inventory.InventoryRoutes;
import dev.ampwire.functions.jobs.JobRoutes;
import dev.ampwire.functions.jobs.JobStatusNotification;
import dev.ampwire.functions.jobs.JobType;
import dev.ampwire.functions.jobs.Jobs;
import dev.ampwire.functions.ocmf.SignedReadingRoutes;
import dev.ampwire.functions.pipeline.FrameRoutes;
import dev.ampwire.functions.presence.BootNotification;
import dev.ampwire.functions.presence.BridgeLeases;
import dev.ampwire.functions.presence.Heartbeat;
import dev.ampwire.functions.presence.PresenceNotices;
import dev.ampwire.functions.presence.StatusNotification;
import dev.ampwire.functions.registry.StationEvents;
import dev.ampwire.functions.registry.StationRoutes;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.reports.ReportLog;
import dev.ampwire.functions.reports.ReportRoutes;
import dev.ampwire.functions.reports.Reports;
import dev.ampwire.functions.reports.ReportsFeature;
import dev.ampwire.functions.security.IncidentReports;
import dev.ampwire.functions.security.ProfileUpgrades;
import dev.ampwire.functions.security.SecurityEventNotification;
import dev.ampwire.functions.security.SecurityLog;
import dev.ampwire.functions.security.SecurityRoutes;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import java.util.List;
import java.util.function.Function;

/** The actions, topics, timers, events and routes of stations. Reactions to one kind run in this order. */
public record StationsFeature(Function<Backend, StationsParts> parts) implements Feature {
    private static final TopicFilter ASKED_FOR = new TopicFilter(Direction.CMD, MessageType.REQUEST, ANY);
    private static final TopicFilter SENT_DOWN = new TopicFilter(Direction.DN, MessageType.REQUEST, ANY);

    @Override
    public void declare(Declarations catalogue) {
        presence(catalogue);
        frames(catalogue);
        certificates(catalogue);
        commands(catalogue);
        security(catalogue);
        jobs(catalogue);
        reports(catalogue);
    }

    private void presence(Declarations catalogue) {
        catalogue.action(
                "BootNotification",
                parts.andThen(p -> new BootNotification(
                        p.stations(),
                        p.stationListener(),
                        p.platform().settings(),
                        p.platform().clock())));
        catalogue.action(
                "Heartbeat", parts.andThen(p -> new Heartbeat(p.platform().clock())));
        catalogue.action("StatusNotification", parts.andThen(p -> new StatusNotification(p.connectorStatuses())));
        catalogue.topic(
                "Presence",
                List.of(TopicFilter.up(PRESENCE, Presence.CONNECTED), TopicFilter.up(PRESENCE, Presence.DISCONNECTED)),
                parts.andThen(p -> new PresenceNotices(
                        p.stations(),
                        p.stationLogins(),
                        p.deviations(),
                        p.platform().publisher())));
        catalogue.topic(
                "Lease", List.of(TopicFilter.up(PRESENCE, Presence.LEASE)), parts.andThen(StationsParts::bridgeLeases));
        catalogue.timer(BridgeLeases.KIND, parts.andThen(p -> p.bridgeLeases()::wake));
        catalogue.events(Stations.KIND, StationEvents::of);
        catalogue.routes(parts.andThen(p -> new StationRoutes(p.stations(), p.frameLog())));
    }

    private void frames(Declarations catalogue) {
        catalogue.topic("LogCommand", List.of(SENT_DOWN), parts.andThen(p -> p.frameLog()::down));
        catalogue.topic(
                "LogStray",
                List.of(TopicFilter.up(PRESENCE, "unmatched"), TopicFilter.up(MessageType.RESULT_ERROR, ANY)),
                parts.andThen(p -> p.frameLog()::up));
        catalogue.events(RawMessages.KIND, RawMessages::notices);
        catalogue.routes(parts.andThen(p -> new FrameRoutes(
                p.rawMessages(),
                p.deviations(),
                p.frameLog(),
                p.stations(),
                p.platform().waitingRoom(),
                p.platform().clock())));
    }

    private void certificates(Declarations catalogue) {
        catalogue.action("SignCertificate", parts.andThen(p -> new SignCertificate(p.signingQueue())));
        catalogue.timer(
                SigningQueue.KIND,
                parts.andThen(p -> new CertificateIssuer(
                        p.certificateAuthority(),
                        p.stations(),
                        p.stationCertificates(),
                        p.commands(),
                        p.platform().records())::sign));
        catalogue.timer(StationCertificates.KIND, parts.andThen(p -> p.certificateRenewals()::warn));
        catalogue.events(StationCertificates.KIND, StationCertificates::notices);
        catalogue.reaction(Stations.KIND, parts.andThen(p -> p.stationCertificates()::unbindIfDeleted));
        catalogue.reaction(CommandStore.KIND, parts.andThen(p -> p.installedCertificates()::followIfEnded));
        catalogue.routes(parts.andThen(p -> new TrustRoutes(
                p.trustStore(), p.certificateAuthority(), p.platform().clock())));
        catalogue.routes(parts.andThen(p -> new CertificateRoutes(
                p.stationCertificates(),
                p.installedCertificates(),
                p.certificateRenewals(),
                p.commandHttpResponses(),
                p.commandStore(),
                p.stations(),
                p.platform().clock())));
    }

    private void commands(Declarations catalogue) {
        catalogue.topic(
                "CommandRequest",
                List.of(ASKED_FOR),
                parts.andThen(StationsParts::commandTopics),
                Need.COMMAND_TOPICS,
                Need.MASTER_KEY);
        catalogue.topic(
                "CommandAnswer",
                List.of(TopicFilter.up(MessageType.RESPONSE, ANY), TopicFilter.up(MessageType.ERROR, ANY)),
                parts.andThen(StationsParts::commandAnswerHandler),
                Need.MASTER_KEY);
        catalogue.topic(
                "AuditCommand",
                List.of(ASKED_FOR, SENT_DOWN),
                parts.andThen(
                        p -> new CommandAudit(p.commandStore(), p.platform().auditLog())));
        catalogue.timer(CommandStore.KIND, parts.andThen(p -> p.commandDispatcher()::wake));
        catalogue.reaction(Stations.KIND, parts.andThen(p -> p.waitingCommands()::release));
        catalogue.reaction(CommandStore.KIND, parts.andThen(p -> p.waitingCommands()::leave));
        catalogue.reaction(CommandStore.KIND, parts.andThen(p -> p.credentialRotations()::ended));
        catalogue.reaction(CommandStore.KIND, parts.andThen(p -> p.commandTopics()::announce));
        catalogue.events(CommandStore.KIND, CommandEvents::notices);
        catalogue.routes(parts.andThen(
                p -> new CommandRoutes(p.commands(), p.commandStore(), p.commandHttpResponses(), p.stations())));
    }

    private void security(Declarations catalogue) {
        catalogue.action(
                "SecurityEventNotification", parts.andThen(p -> new SecurityEventNotification(p.securityLog())));
        catalogue.topic(
                "Incidents",
                List.of(TopicFilter.up(PRESENCE, Presence.INCIDENTS)),
                parts.andThen(p -> new IncidentReports(
                        p.platform().tenants(), p.stations(), p.refusedStations(), p.securityLog())));
        catalogue.reaction(Stations.KIND, parts.andThen(p -> p.stationLogins()::closeIfRevoked));
        catalogue.reaction(CommandStore.KIND, parts.andThen(p -> p.profileUpgrades()::advance));
        catalogue.reaction(ProfileUpgrades.KIND, parts.andThen(p -> p.profileUpgrades()::sendStep));
        catalogue.events(SecurityLog.KIND, SecurityLog::notices);
        catalogue.routes(parts.andThen(p -> new SecurityRoutes(
                p.profileUpgrades(),
                p.loginTickets(),
                p.refusedStations(),
                p.securityLog(),
                p.commandHttpResponses(),
                p.passwordRotation(),
                p.stations())));
        catalogue.routes(backend -> new SignedReadingRoutes());
    }

    private void jobs(Declarations catalogue) {
        jobStatus(catalogue, "DiagnosticsStatusNotification", "log.status", JobType.LOG);
        jobStatus(catalogue, "LogStatusNotification", "log.status", JobType.LOG);
        jobStatus(catalogue, "FirmwareStatusNotification", "firmware.status", JobType.FIRMWARE);
        jobStatus(catalogue, "SignedFirmwareStatusNotification", "firmware.status", JobType.FIRMWARE);
        jobStatus(catalogue, "PublishFirmwareStatusNotification", "firmware.publication", JobType.FIRMWARE_PUBLICATION);
        catalogue.timer(Jobs.KIND, parts.andThen(p -> p.jobs()::wake));
        catalogue.events(Jobs.KIND, Jobs::notices);
        catalogue.routes(parts.andThen(p -> new JobRoutes(p.jobs(), p.stations())));
    }

    private void jobStatus(Declarations catalogue, String action, String eventType, JobType type) {
        Reports.declare(catalogue, action, eventType, parts.andThen(p -> new JobStatusNotification(p.jobs(), type)));
    }

    private void reports(Declarations catalogue) {
        new ReportsFeature().declare(catalogue);
        Reports.declare(
                catalogue,
                "NotifyReport",
                ReportPart.EVENT,
                parts.andThen(p -> new NotifyReport(p.deviceModel(), p.jobs())));
        Reports.declare(
                catalogue,
                "NotifyMonitoringReport",
                ReportPart.EVENT,
                parts.andThen(p -> new ReportPart(p.jobs(), JobType.MONITORING_REPORT, p.monitors()::reported)));
        Reports.declare(
                catalogue,
                "NotifyDisplayMessages",
                ReportPart.EVENT,
                parts.andThen(p -> new ReportPart(p.jobs(), JobType.DISPLAY_MESSAGES, p.displayMessages()::reported)));
        Reports.declare(
                catalogue,
                "ReportDERControl",
                ReportPart.EVENT,
                parts.andThen(p -> new ReportPart(p.jobs(), JobType.DER_CONTROLS, p.derControls()::reported)));
        Reports.declare(
                catalogue,
                "NotifyCustomerInformation",
                ReportPart.EVENT,
                parts.andThen(p -> new ReportPart(p.jobs(), JobType.CUSTOMER_INFORMATION, (origin, part) -> {})));
        Reports.declare(
                catalogue,
                "NotifyEvent",
                "variable.event",
                parts.andThen(p -> new NotifyEvent(p.connectorStatuses(), p.deviceModel())));
        Reports.declare(
                catalogue,
                "OpenPeriodicEventStream",
                "stream.opened",
                parts.andThen(p -> new PeriodicEventStreams(p.inventories())));
        Reports.declare(
                catalogue,
                "ClosePeriodicEventStream",
                "stream.closed",
                parts.andThen(p -> new PeriodicEventStreams(p.inventories())));
        catalogue.events(ReportLog.KIND, ReportLog::notices);
        catalogue.routes(parts.andThen(p -> new ReportRoutes(p.reportLog(), p.stations())));
        catalogue.routes(parts.andThen(p -> new InventoryRoutes(p.inventories(), p.stations())));
        catalogue.routes(parts.andThen(p -> new VariableRoutes(p.deviceModel(), p.stations())));
    }
}
