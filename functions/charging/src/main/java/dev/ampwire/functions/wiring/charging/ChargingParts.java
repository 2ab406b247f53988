package dev.ampwire.functions.wiring.charging;

import dev.ampwire.functions.commands.CommandTable;
import dev.ampwire.functions.plugandcharge.ContractCheck;
import dev.ampwire.functions.plugandcharge.ContractProvider;
import dev.ampwire.functions.plugandcharge.Contracts;
import dev.ampwire.functions.plugandcharge.PoolRoots;
import dev.ampwire.functions.plugandcharge.RootRollouts;
import dev.ampwire.functions.plugandcharge.Vehicles;
import dev.ampwire.functions.reservations.Reservations;
import dev.ampwire.functions.revocation.RevocationChecker;
import dev.ampwire.functions.samples.SampleDrops;
import dev.ampwire.functions.samples.SampleLog;
import dev.ampwire.functions.sessions.CurrentRulesPreview;
import dev.ampwire.functions.sessions.SessionOffers;
import dev.ampwire.functions.sessions.SessionReviews;
import dev.ampwire.functions.sessions.SessionSearch;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.sessions.TransparencyFiles;
import dev.ampwire.functions.smartcharging.ChargingProfiles;
import dev.ampwire.functions.tokens.LocalLists;
import dev.ampwire.functions.tokens.PartnerDrivers;
import dev.ampwire.functions.tokens.TokenAuthorizer;
import dev.ampwire.functions.tokens.Tokens;
import dev.ampwire.functions.transactions.DriverAdmission;
import dev.ampwire.functions.transactions.EvseOccupancy;
import dev.ampwire.functions.transactions.RemoteStarts;
import dev.ampwire.functions.transactions.SessionStatusUpdates;
import dev.ampwire.functions.transactions.StopSessionFinder;
import dev.ampwire.functions.transactions.TokenLimits;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import dev.ampwire.functions.wiring.pricing.PricingParts;
import dev.ampwire.functions.wiring.stations.StationsParts;
import java.util.function.Supplier;

/**
 * Builds the charging area's classes, each when it is asked for. The public ones are for later areas.
 *
 * @param roaming answers for the tokens that are not the operator's
 */
public record ChargingParts(
        PlatformParts platform, StationsParts stations, PricingParts pricing, Supplier<PartnerDrivers> roaming) {
    public PartnerDrivers partnerDrivers() {
        return roaming.get();
    }

    public CommandTable commands() {
        return ChargingCommands.table(this);
    }

    public SessionStatusUpdates sessionStatusUpdates() {
        return new SessionStatusUpdates(sessions());
    }

    public Sessions sessions() {
        return new Sessions(sessionOffers(), platform.records(), platform.settings(), platform.clock());
    }

    public Reservations reservations() {
        return new Reservations(platform.records(), platform.clock());
    }

    public Tokens tokens() {
        return new Tokens(platform.records());
    }

    public SessionReviews sessionReviews() {
        return new SessionReviews(sessions(), currentRulesPreview(), sampleLog(), platform.clock());
    }

    public CurrentRulesPreview currentRulesPreview() {
        return new CurrentRulesPreview(sessions());
    }

    public SessionSearch sessionSearch() {
        return new SessionSearch(sessions());
    }

    public SampleDrops sampleDrops() {
        return new SampleDrops(sampleLog(), platform.records(), platform.clock());
    }

    SessionOffers sessionOffers() {
        return new SessionOffers(pricing.offers(), reservations());
    }

    PoolRoots poolRoots() {
        return new PoolRoots(platform.records(), platform.clock());
    }

    RootRollouts rootRollouts() {
        return new RootRollouts(
                stations.stations(),
                poolRoots(),
                stations.commands(),
                stations.commandStore(),
                platform.records(),
                platform.clock());
    }

    ChargingProfiles chargingProfiles() {
        return new ChargingProfiles(stations.inventories());
    }

    ContractCheck contractCheck() {
        return new ContractCheck(contracts(), revocationChecker(), poolRoots());
    }

    Contracts contracts() {
        return new Contracts(vehicles(), poolRoots(), platform.records(), platform.clock());
    }

    Vehicles vehicles() {
        return new Vehicles(poolRoots(), platform.records(), platform.clock());
    }

    RevocationChecker revocationChecker() {
        return new RevocationChecker(platform.outbound(), platform.clock());
    }

    TokenAuthorizer tokenAuthorizer() {
        return new TokenAuthorizer(tokens(), partnerDrivers(), platform.clock());
    }

    ContractProvider contractProvider() {
        return new ContractProvider(platform.records(), platform.outbound(), platform.vault());
    }

    EvseOccupancy evseOccupancy() {
        return new EvseOccupancy(sessions(), stations.stations());
    }

    DriverAdmission driverAdmission() {
        return new DriverAdmission(tokenLimits(), tokenAuthorizer(), remoteStarts());
    }

    TokenLimits tokenLimits() {
        return new TokenLimits(sessions(), platform.records(), platform.clock());
    }

    RemoteStarts remoteStarts() {
        return new RemoteStarts(stations.commandStore(), platform.records(), platform.clock());
    }

    SampleLog sampleLog() {
        return new SampleLog(platform.records(), platform.retention());
    }

    StopSessionFinder stopSessionFinder() {
        return new StopSessionFinder(platform.records(), sessions());
    }

    TransparencyFiles transparencyFiles() {
        return new TransparencyFiles(sampleLog(), stations.stations());
    }

    LocalLists localLists() {
        return new LocalLists(stations.inventories());
    }
}
