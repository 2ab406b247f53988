package dev.ampwire.functions.partnerdrivers;

import static java.util.Objects.requireNonNull;

import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.Partners;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.functions.tokens.PartnerDrivers;
import dev.ampwire.model.StationRef;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Decides on a token that is not the operator's own. It needs the master key if it may have to ask a partner. */
public record PartnerAuthorizer(
        ChargingGrants grants,
        Partners partners,
        RealTimeAuthorization realTime,
        PartnerTokens partnerTokens,
        Clock clock)
        implements PartnerDrivers {
    /** A driver is waiting, and some stations give up after ten seconds. */
    private static final Duration DEADLINE = Duration.ofSeconds(4);

    /** From a partner's yes to the start of the charge. A later start asks again. */
    private static final Duration TIME_TO_PLUG_IN = Duration.ofMinutes(5);

    /** A command's grant spares the question, as OCPI requires. */
    @Override
    public Authorization authorize(Station station, String idToken) {
        return among(
                station,
                idToken,
                hosts -> grants.of(station.ref(), idToken)
                        .filter(grant -> grant.commandId() != null && grant.isOpenAt(clock.instant()))
                        .findFirst()
                        .map(ChargingGrants.Grant::verdict)
                        .orElseGet(() -> decide(station, idToken, hosts)));
    }

    @Override
    public Authorization admit(Station station, String idToken, String sessionId, Instant startedAt) {
        Supplier<Optional<Authorization>> granted =
                () -> grants.use(station.ref(), idToken, sessionId, startedAt).map(ChargingGrants.Grant::verdict);
        return among(
                station,
                idToken,
                hosts -> granted.get().orElseGet(() -> {
                    Authorization verdict = decide(station, idToken, hosts);
                    return verdict.expiresAt() == null ? verdict : granted.get().orElse(verdict);
                }));
    }

    @Override
    public Authorization recognize(Station station, String idToken) {
        return among(
                station,
                idToken,
                hosts -> pushed(station, idToken, hosts)
                        .filter(entry -> isWhitelisted(entry.token()))
                        .map(entry -> fromList(requireNonNull(hosts.get(entry.partnerId())), entry.token()))
                        .or(() -> grants.of(station.ref(), idToken).findFirst().map(ChargingGrants.Grant::verdict))
                        .orElseGet(() -> Authorization.of(Authorization.Status.INVALID, idToken)));
    }

    @Override
    public Optional<PartnerDriver> ofCommand(StationRef station, String idToken, String commandId) {
        return grants.of(station, idToken)
                .filter(grant -> commandId.equals(grant.commandId()))
                .findFirst()
                .map(ChargingGrants.Grant::guest);
    }

    /** Whether this partner's drivers may charge at this station. */
    public static boolean hosts(Station station, Partner partner) {
        return partner.hasDrivers()
                && !station.settings().test()
                && (station.settings().locationId() != null
                        || !partner.options().locationsOnly());
    }

    private Authorization among(
            Station station, String idToken, Function<Map<String, Partner>, Authorization> decision) {
        Map<String, Partner> hosts = !idToken.matches("[ -~]{1,36}") || idToken.matches("\\.\\.?")
                ? Map.of()
                : partners.connected(station.ref().tenant()).stream()
                        .filter(partner -> hosts(station, partner))
                        .collect(Collectors.toMap(Partner::id, partner -> partner));
        return hosts.isEmpty() ? Authorization.of(Authorization.Status.INVALID, idToken) : decision.apply(hosts);
    }

    private Authorization decide(Station station, String idToken, Map<String, Partner> hosts) {
        Instant deadline = clock.instant().plus(DEADLINE);
        Optional<PartnerTokens.Entry> pushed = pushed(station, idToken, hosts);
        if (pushed.isEmpty()) {
            List<Partner> asked = hosts.values().stream()
                    .filter(partner -> partner.options().askUnknownTokens())
                    .sorted(Comparator.comparing(Partner::createdAt))
                    .limit(InParallel.WIDTH)
                    .toList();
            return InParallel.map(asked, partner -> realTime.ask(partner, station, idToken, null, deadline)).stream()
                    .flatMap(Optional::stream)
                    .filter(ruling -> ruling.status() != Authorization.Status.INVALID)
                    .min(Comparator.comparing(ruling -> ruling.guest() == null))
                    .map(ruling -> granted(station, idToken, ruling))
                    .orElseGet(() -> Authorization.of(Authorization.Status.INVALID, idToken));
        }
        PartnerToken token = pushed.get().token();
        Partner partner = requireNonNull(hosts.get(pushed.get().partnerId()));
        if (isWhitelisted(token)) {
            return fromList(partner, token);
        }
        return granted(
                station,
                idToken,
                realTime.ask(partner, station, token.uid(), token, deadline)
                        .orElseGet(() -> token.whitelist() == PartnerToken.Whitelist.ALLOWED_OFFLINE && token.valid()
                                ? new RealTimeAuthorization.Ruling(
                                        Authorization.Status.ACCEPTED,
                                        token.guest(partner, PartnerDriver.Method.WHITELIST, null),
                                        token)
                                : new RealTimeAuthorization.Ruling(
                                        token.valid() ? Authorization.Status.INVALID : Authorization.Status.BLOCKED,
                                        null,
                                        null)));
    }

    private Authorization granted(Station station, String idToken, RealTimeAuthorization.Ruling ruling) {
        if (ruling.guest() == null) {
            grants.revoke(station.ref(), idToken, null);
            return Authorization.of(ruling.status(), idToken);
        }
        return grants.give(
                        station.ref(),
                        idToken,
                        ruling.guest(),
                        ruling.token(),
                        null,
                        clock.instant().plus(TIME_TO_PLUG_IN))
                .verdict();
    }

    private Optional<PartnerTokens.Entry> pushed(Station station, String idToken, Map<String, Partner> hosts) {
        return partnerTokens.withUid(station.ref().tenant(), idToken).stream()
                .filter(entry -> hosts.containsKey(entry.partnerId()))
                .findFirst();
    }

    private static boolean isWhitelisted(PartnerToken token) {
        return token.whitelist() == PartnerToken.Whitelist.ALWAYS
                || token.whitelist() == PartnerToken.Whitelist.ALLOWED;
    }

    private static Authorization fromList(Partner partner, PartnerToken token) {
        return token.valid()
                ? new Authorization(
                        Authorization.Status.ACCEPTED,
                        token.uid(),
                        null,
                        token.groupId() == null ? null : token.parent(),
                        null,
                        token.guest(partner, PartnerDriver.Method.WHITELIST, null))
                : Authorization.of(Authorization.Status.BLOCKED, token.uid());
    }
}
