package dev.ampwire.functions.offers;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.locations.Evse;
import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.pricing.Tariff;
import dev.ampwire.functions.registry.EvseRef;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The tariffs and the location as they were when a session opened. The session keeps this, so later edits cannot reach it.
 *
 * @param location an excerpt, in which each connector names the one tariff that applied to it, if any did
 * @param stationTariffId applies where no connector names a tariff
 * @param reservedAt when the reservation began that the session used
 */
public record Offer(
        @Nullable Location location,
        List<Tariff> tariffs,
        @Nullable String stationTariffId,
        @Nullable BigDecimal co2GramsPerKwh,
        @Nullable Instant reservedAt) {
    public static final Offer NOTHING = new Offer(null, List.of(), null, null, null);

    /** The offer at the session's connector. Before the station has said which that is, at the first one. */
    public ConnectorOffer at(@Nullable EvseRef place) {
        Optional<Evse> evse = Optional.ofNullable(location)
                .flatMap(known -> known.evses().stream()
                        .filter(candidate -> place == null || Objects.equals(candidate.stationEvse(), place.evseId()))
                        .findFirst());
        int number = place == null ? 1 : requireNonNullElse(place.connectorId(), 1);
        Optional<Evse.Plug> plug =
                evse.map(Evse::connectors).map(all -> all.get(number >= 1 && number <= all.size() ? number - 1 : 0));
        String tariffId =
                plug.flatMap(known -> known.tariffs().stream().findFirst()).orElse(stationTariffId);
        return new ConnectorOffer(
                location == null || plug.isEmpty()
                        ? null
                        : location.excerpt(List.of(evse.orElseThrow().excerpt(List.of(plug.get())))),
                tariffId == null
                        ? null
                        : tariffs.stream()
                                .filter(tariff -> tariff.id().equalsIgnoreCase(tariffId))
                                .findFirst()
                                .orElse(null));
    }

    public Offer reservedSince(Instant time) {
        return new Offer(location, tariffs, stationTariffId, co2GramsPerKwh, time);
    }

    /** With one tariff for every connector. */
    public Offer pricedBy(Tariff tariff) {
        Location everywhere = location == null
                ? null
                : location.excerpt(location.evses().stream()
                        .map(evse -> evse.excerpt(evse.connectors().stream()
                                .map(plug -> plug.excerpt(List.of(tariff.id())))
                                .toList()))
                        .toList());
        return new Offer(everywhere, List.of(tariff), tariff.id(), co2GramsPerKwh, reservedAt);
    }
}
