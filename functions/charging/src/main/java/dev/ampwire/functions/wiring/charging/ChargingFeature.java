package dev.ampwire.functions.wiring.charging;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.catalogue.Need;
import dev.ampwire.functions.devicereports.ReportPart;
import dev.ampwire.functions.jobs.JobType;
import dev.ampwire.functions.plugandcharge.ContractEvents;
import dev.ampwire.functions.plugandcharge.Get15118EVCertificate;
import dev.ampwire.functions.plugandcharge.GetCertificateChainStatus;
import dev.ampwire.functions.plugandcharge.GetCertificateStatus;
import dev.ampwire.functions.plugandcharge.PoolRoots;
import dev.ampwire.functions.plugandcharge.PoolRoutes;
import dev.ampwire.functions.plugandcharge.RootEvents;
import dev.ampwire.functions.plugandcharge.RootRollouts;
import dev.ampwire.functions.plugandcharge.Vehicles;
import dev.ampwire.functions.reports.Reports;
import dev.ampwire.functions.reservations.ReservationRoutes;
import dev.ampwire.functions.reservations.ReservationStatusUpdate;
import dev.ampwire.functions.reservations.Reservations;
import dev.ampwire.functions.sessions.ReservationUse;
import dev.ampwire.functions.sessions.SessionEvents;
import dev.ampwire.functions.sessions.SessionRoutes;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.smartcharging.ExternalLimit;
import dev.ampwire.functions.smartcharging.NotifyEVChargingNeeds;
import dev.ampwire.functions.smartcharging.NotifyEVChargingSchedule;
import dev.ampwire.functions.smartcharging.PullDynamicScheduleUpdate;
import dev.ampwire.functions.tokens.Authorize;
import dev.ampwire.functions.tokens.TokenRoutes;
import dev.ampwire.functions.tokens.Tokens;
import dev.ampwire.functions.transactions.MeterValues;
import dev.ampwire.functions.transactions.MissingEventInquiries;
import dev.ampwire.functions.transactions.StartTransaction;
import dev.ampwire.functions.transactions.StopTransaction;
import dev.ampwire.functions.transactions.TransactionEvent;
import java.util.function.Function;

/** The actions, timers, events and routes of charging. */
public record ChargingFeature(Function<Backend, ChargingParts> parts) implements Feature {
    @Override
    public void declare(Declarations catalogue) {
        tokens(catalogue);
        plugAndCharge(catalogue);
        smartCharging(catalogue);
        reservations(catalogue);
        sessions(catalogue);
    }

    private void tokens(Declarations catalogue) {
        catalogue.action(
                "Authorize",
                parts.andThen(p -> new Authorize(p.contractCheck(), p.tokenAuthorizer())),
                Need.MASTER_KEY);
        catalogue.events(Tokens.KIND, Tokens::notices);
        catalogue.routes(parts.andThen(p -> new TokenRoutes(p.tokens())));
    }

    private void plugAndCharge(Declarations catalogue) {
        catalogue.action(
                "Get15118EVCertificate",
                parts.andThen(p -> new Get15118EVCertificate(
                        p.contracts(),
                        p.contractProvider(),
                        p.platform().records(),
                        p.platform().clock())),
                Need.MASTER_KEY);
        catalogue.action("GetCertificateStatus", parts.andThen(p -> new GetCertificateStatus(p.revocationChecker())));
        catalogue.action(
                GetCertificateChainStatus.ACTION,
                parts.andThen(p -> new GetCertificateChainStatus(p.revocationChecker(), p.poolRoots())));
        catalogue.timer(PoolRoots.KIND, parts.andThen(p -> p.poolRoots()::expire));
        catalogue.timer(RootRollouts.KIND, parts.andThen(p -> p.rootRollouts()::advance));
        catalogue.events(PoolRoots.KIND, RootEvents::notices);
        catalogue.events(Vehicles.KIND, ContractEvents::notices);
        catalogue.routes(parts.andThen(p ->
                new PoolRoutes(p.poolRoots(), p.rootRollouts(), p.vehicles(), p.contracts(), p.contractProvider())));
    }

    private void smartCharging(Declarations catalogue) {
        Reports.declare(
                catalogue,
                "NotifyChargingLimit",
                "charging.limited",
                parts.andThen(p -> new ExternalLimit(p.stations().inventories(), false)));
        Reports.declare(
                catalogue,
                "ClearedChargingLimit",
                "charging.limit-lifted",
                parts.andThen(p -> new ExternalLimit(p.stations().inventories(), true)));
        Reports.declare(
                catalogue,
                "NotifyEVChargingNeeds",
                "charging.needs",
                parts.andThen(p -> new NotifyEVChargingNeeds(p.stations().inventories())));
        Reports.declare(
                catalogue,
                "NotifyEVChargingSchedule",
                "charging.scheduled",
                parts.andThen(p -> new NotifyEVChargingSchedule(p.chargingProfiles())));
        Reports.declare(
                catalogue,
                "PullDynamicScheduleUpdate",
                "charging.update-pulled",
                parts.andThen(p -> new PullDynamicScheduleUpdate(p.chargingProfiles())));
        Reports.declare(
                catalogue,
                "ReportChargingProfiles",
                ReportPart.EVENT,
                parts.andThen(p -> new ReportPart(
                        p.stations().jobs(), JobType.CHARGING_PROFILES, p.chargingProfiles()::reported)));
        catalogue.reaction(Sessions.KIND, parts.andThen(p -> p.chargingProfiles()::endOfSession));
    }

    private void reservations(Declarations catalogue) {
        Reports.declare(
                catalogue,
                "ReservationStatusUpdate",
                "reservation.reported",
                parts.andThen(p -> new ReservationStatusUpdate(p.reservations())));
        catalogue.reaction(Sessions.KIND, parts.andThen(p -> new ReservationUse(p.reservations())));
        catalogue.timer(Reservations.KIND, parts.andThen(p -> p.reservations()::wake));
        catalogue.events(Reservations.KIND, Reservations::notices);
        catalogue.routes(parts.andThen(
                p -> new ReservationRoutes(p.reservations(), p.stations().stations())));
    }

    private void sessions(Declarations catalogue) {
        catalogue.action(
                "StartTransaction",
                parts.andThen(p -> new StartTransaction(p.sessions(), p.evseOccupancy(), p.driverAdmission())),
                Need.MASTER_KEY);
        catalogue.action("MeterValues", parts.andThen(p -> new MeterValues(p.sessions(), p.sampleLog())));
        catalogue.action(
                "StopTransaction",
                parts.andThen(p ->
                        new StopTransaction(p.sessions(), p.tokenAuthorizer(), p.stopSessionFinder(), p.sampleLog())));
        catalogue.action(
                "TransactionEvent",
                parts.andThen(p -> new TransactionEvent(
                        p.sessions(), p.evseOccupancy(), p.tokenAuthorizer(), p.driverAdmission(), p.sampleLog())),
                Need.MASTER_KEY);
        catalogue.timer(Sessions.KIND, parts.andThen(p -> p.sessions()::wake));
        catalogue.reaction(
                Sessions.KIND,
                parts.andThen(p ->
                        new MissingEventInquiries(p.sessions(), p.stations().commands())::ask));
        catalogue.events(Sessions.KIND, SessionEvents::of);
        catalogue.routes(parts.andThen(p -> new SessionRoutes(
                p.sessionReviews(),
                p.sessionSearch(),
                p.transparencyFiles(),
                p.sampleLog(),
                p.sampleDrops(),
                p.stations().stations(),
                p.sessions())));
    }
}
