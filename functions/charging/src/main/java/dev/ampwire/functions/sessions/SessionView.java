package dev.ampwire.functions.sessions;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.metering.Activity;
import dev.ampwire.functions.metering.Assessment;
import dev.ampwire.functions.metering.Energy;
import dev.ampwire.functions.metering.Flag;
import dev.ampwire.functions.metering.Period;
import dev.ampwire.functions.metering.Reading;
import dev.ampwire.functions.metering.Readings;
import dev.ampwire.functions.metering.SignedReadings;
import dev.ampwire.functions.metering.Span;
import dev.ampwire.functions.metering.StartAndStop;
import dev.ampwire.functions.metering.StartAndStop.Start;
import dev.ampwire.functions.metering.StartAndStop.Stop;
import dev.ampwire.functions.offers.ConnectorOffer;
import dev.ampwire.functions.pricing.Breakdown;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.model.Instants;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationTime;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A session as the API and events show it. The API's description explains the fields. */
public record SessionView(
        String id,
        String stationId,
        @Nullable Integer evseId,
        @Nullable Integer connectorId,
        String transactionId,
        Protocol protocol,
        @Nullable String idToken,
        Authorization.@Nullable Status authorization,
        Session.State state,
        @Nullable Activity activity,
        Instant startedAt,
        @Nullable Instant endedAt,
        @Nullable BigDecimal meterStartWh,
        @Nullable BigDecimal meterStopWh,
        @Nullable BigDecimal energyWh,
        @Nullable BigDecimal energyAtLeastWh,
        @Nullable BigDecimal unaccountedWh,
        @Nullable BigDecimal powerW,
        List<Flag> flags,
        @Nullable String doubt,
        @Nullable Proposal proposal,
        SignedReadings.Signature signature,
        @Nullable Cost cost,
        @Nullable String tariffId,
        @Nullable String locationId,
        @Nullable BigDecimal co2Grams,
        @Nullable Instant pluggedInAt,
        @Nullable Instant chargingAt,
        @Nullable Instant stoppedAt,
        @Nullable Instant releasedAt,
        @Nullable Instant settledAt,
        long chargingSeconds,
        long parkedSeconds,
        long waitingSeconds,
        @Nullable String stopReason,
        @Nullable String failureReason,
        String startSource,
        @Nullable String commandId,
        @Nullable Integer reservationId,
        @Nullable BigDecimal socStart,
        @Nullable BigDecimal soc,
        @Nullable String firmwareVersion,
        boolean test,
        @Nullable Report startReport,
        @Nullable Report stopReport,
        Session.@Nullable Review review) {

    private static final Set<String> FAILURES = Set.of(
            "EmergencyStop",
            "GroundFault",
            "OvercurrentFault",
            "PowerLoss",
            "PowerQuality",
            "DeAuthorized",
            "HardReset",
            "ImmediateReset",
            "Reboot",
            "Timeout",
            "ReqEnergyTransferRejected");

    private static final LastDerived<SessionView> VIEWS =
            new LastDerived<>(session -> of(session, session.assessment()));

    public record Cost(BigDecimal exclVat, BigDecimal inclVat, String currency) {
        public static Cost of(Breakdown price) {
            return new Cost(price.total().exclVat(), price.total().inclVat(), price.currency());
        }
    }

    /** When a start or stop says it happened, and when it came. */
    public record Report(@Nullable String reportedAt, Instant receivedAt) {
        static Report of(StationTime time, Instant receivedAt) {
            return new Report(time.fault() == null ? Instants.text(time.at()) : time.reported(), receivedAt);
        }
    }

    public static SessionView of(Session session) {
        return VIEWS.of(session);
    }

    public static SessionView of(Session session, Assessment assessment) {
        SessionFacts facts = session.facts();
        Optional<Start> start = Optional.ofNullable(facts.ends().start());
        Optional<Stop> stop = Optional.ofNullable(facts.ends().stop());
        Optional<Driver> driver = session.driver();
        Optional<EvseRef> place = Optional.ofNullable(facts.place());
        Readings readings = facts.readings();
        Period period = assessment.period();
        Energy energy = assessment.energy();
        ConnectorOffer offer = session.connectorOffer();
        List<Span> charging = assessment.spans().stream()
                .filter(span -> span.activity() == Activity.CHARGING)
                .toList();
        long chargingSeconds = assessment.timeOf(Activity.CHARGING).toSeconds();
        Activity activity = session.state() == Session.State.ACTIVE ? assessment.activity() : null;
        boolean undecided = activity == null
                && session.state() != Session.State.ATTACHED
                && (session.closure().isEmpty() || energy.wh() == null);
        String doubt = undecided ? assessment.doubt() : null;
        return new SessionView(
                session.id(),
                session.station().id(),
                place.map(EvseRef::evseId).orElse(null),
                place.map(EvseRef::connectorId).orElse(null),
                session.transactionId(),
                session.terms().protocol(),
                session.idToken().or(() -> stop.map(Stop::idToken)).orElse(null),
                driver.map(Driver::status).orElse(null),
                session.state(),
                activity,
                period.startedAt(),
                period.endedAt(),
                start.map(Start::meterWh).orElse(session.terms().protocol().is16() ? null : value(readings.opening())),
                stop.map(Stop::meterWh).orElse(null),
                energy.wh(),
                energy.atLeastWh(),
                assessment.unaccountedWh(),
                activity == null ? null : activity == Activity.CHARGING ? value(readings.lastPower()) : BigDecimal.ZERO,
                flags(session, assessment),
                doubt,
                doubt == null ? null : Proposal.of(session, assessment),
                facts.signed() == null
                        ? SignedReadings.Signature.NONE
                        : facts.signed().signature(),
                SessionCosts.of(session, assessment).map(Cost::of).orElse(null),
                offer.tariff() == null ? null : offer.tariff().id(),
                offer.location() == null ? null : offer.location().id(),
                SessionCosts.co2Grams(session, energy.wh()),
                start.map(Start::pluggedInAt).orElse(null),
                charging.isEmpty() ? null : charging.get(0).from(),
                charging.isEmpty() || activity == Activity.CHARGING
                        ? null
                        : charging.get(charging.size() - 1).to(),
                Optional.ofNullable(assessment.releasedAt())
                        .or(() -> stop.filter(s -> s.reason().equals("EVDisconnected"))
                                .map(s -> period.until()))
                        .orElse(null),
                session.settledAt(),
                chargingSeconds,
                period.duration().toSeconds() - chargingSeconds,
                assessment.timeOf(Activity.PAUSED).toSeconds(),
                stop.map(Stop::reason).orElse(null),
                stop.map(Stop::reason).filter(FAILURES::contains).orElse(null),
                source(start, driver),
                driver.map(Driver::commandId).orElse(null),
                start.map(Start::reservationId).orElse(null),
                value(readings.firstSoc()),
                value(readings.lastSoc()),
                session.terms().firmwareVersion(),
                session.terms().test(),
                start.map(s -> Report.of(s.time(), s.receivedAt())).orElse(null),
                stop.map(s -> Report.of(s.time(), s.receivedAt())).orElse(null),
                session.review());
    }

    private static List<Flag> flags(Session session, Assessment assessment) {
        StartAndStop ends = session.facts().ends();
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        flags.addAll(assessment.flags());
        flags.addAll(session.facts().marks());
        if ((ends.start() != null && assumesZone(ends.start().time()))
                || (ends.stop() != null && assumesZone(ends.stop().time()))) {
            flags.add(Flag.ZONE_ASSUMED);
        }
        if (session.driver().filter(driver -> !driver.accepted()).isPresent()) {
            flags.add(Flag.UNAUTHORIZED);
        }
        if (session.review() != null) {
            flags.add(Flag.REVIEWED);
        }
        if (session.terms().test()) {
            flags.add(Flag.TEST);
        }
        return List.copyOf(flags);
    }

    private static boolean assumesZone(StationTime time) {
        return time.fault() == StationTime.Fault.ZONE_ASSUMED;
    }

    private static String source(Optional<Start> start, Optional<Driver> driver) {
        if (driver.map(Driver::commandId).isPresent()
                || start.map(Start::trigger).filter("RemoteStart"::equals).isPresent()) {
            return "remote";
        }
        return driver.map(known -> switch (requireNonNullElse(known.type(), "")) {
                    case "eMAID" -> "plug-and-charge";
                    case "MacAddress", "EVCCID", "VIN" -> "vehicle";
                    case "NoAuthorization" -> "free";
                    default -> "token";
                })
                .orElse("unknown");
    }

    private static @Nullable BigDecimal value(@Nullable Reading reading) {
        return reading == null ? null : reading.value();
    }
}
