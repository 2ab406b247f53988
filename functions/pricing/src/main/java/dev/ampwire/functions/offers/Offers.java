package dev.ampwire.functions.offers;

import dev.ampwire.functions.locations.Evse;
import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.locations.Locations;
import dev.ampwire.functions.pricing.Tariff;
import dev.ampwire.functions.pricing.Tariffs;
import dev.ampwire.functions.registry.EvseRef;
import dev.ampwire.functions.stations.Station;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks up what a station offers. One with no tariff and no location costs no read. */
public record Offers(Tariffs tariffs, Locations locations) {
    /** Keeps the session's record within an item. Only a session that does not yet name its EVSE can need more than a few. */
    private static final int MAX_TARIFFS = 5;

    /** Empty if the station has neither a tariff nor a location. */
    public Optional<Offer> at(Station station, @Nullable EvseRef place, Instant time) {
        Optional<Location> location = locations.of(station);
        String stationTariffId = station.settings().tariffId();
        if (location.isEmpty() && stationTariffId == null) {
            return Optional.empty();
        }
        Choice choice = new Choice(
                station.ref().tenant(), time, Stream.ofNullable(stationTariffId).toList());
        List<Evse> evses = location.stream()
                .flatMap(known -> known.evsesOf(station.ref().id()))
                .filter(evse -> place == null || Objects.equals(evse.stationEvse(), place.evseId()))
                .map(evse -> evse.excerpt(evse.connectors().stream()
                        .map(plug -> plug.excerpt(choice.among(plug.tariffs())))
                        .toList()))
                .toList();
        if (evses.isEmpty()) {
            choice.among(List.of());
        }
        List<Tariff> chosen = choice.chosen.stream().limit(MAX_TARIFFS).toList();
        BigDecimal co2 = Stream.concat(
                        location.stream()
                                .flatMap(known ->
                                        Stream.ofNullable(known.details().get("energy_mix"))),
                        chosen.stream().flatMap(tariff -> Stream.ofNullable(tariff.energyMix())))
                .flatMap(mix -> mix.path("environ_impact").valueStream())
                .filter(impact -> impact.path("category").asString().equals("CARBON_DIOXIDE"))
                .map(impact -> impact.path("amount").decimalValue())
                .findFirst()
                .orElse(null);
        return Optional.of(new Offer(
                location.map(known -> known.excerpt(evses)).orElse(null), chosen, stationTariffId, co2, null));
    }

    private final class Choice {
        private final String tenant;
        private final Instant time;
        private final List<String> fallback;
        private final Map<String, Optional<Tariff>> read = new HashMap<>();
        private final Set<Tariff> chosen = new LinkedHashSet<>();

        Choice(String tenant, Instant time, List<String> fallback) {
            this.tenant = tenant;
            this.time = time;
            this.fallback = fallback;
        }

        /** The first valid tariff, a regular one if there is one. If none is valid, the id of one that was meant to be. */
        List<String> among(List<String> named) {
            List<String> ids = named.isEmpty() ? fallback : named;
            Optional<Tariff> best = ids.stream()
                    .flatMap(id -> read.computeIfAbsent(id, unread -> tariffs.find(tenant, unread)).stream())
                    .filter(tariff -> tariff.isValidAt(time))
                    .min(Comparator.comparing(
                            tariff -> tariff.type() != null && !tariff.type().equals("REGULAR")));
            best.ifPresent(chosen::add);
            return best.map(tariff -> List.of(tariff.id()))
                    .orElse(ids.stream().limit(1).toList());
        }
    }
}
