package dev.ampwire.functions.charging.testing;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.functions.tokens.Authorization;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.functions.tokens.PartnerDrivers;
import dev.ampwire.functions.wiring.charging.ChargingFeature;
import dev.ampwire.functions.wiring.charging.ChargingParts;
import dev.ampwire.functions.wiring.platform.CatalogueBuilder;
import dev.ampwire.functions.wiring.platform.PlatformFeature;
import dev.ampwire.functions.wiring.platform.PlatformParts;
import dev.ampwire.functions.wiring.pricing.PricingFeature;
import dev.ampwire.functions.wiring.pricing.PricingParts;
import dev.ampwire.functions.wiring.stations.StationsFeature;
import dev.ampwire.functions.wiring.stations.StationsParts;
import dev.ampwire.model.StationRef;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The real wiring of charging and the areas before it, for the tests of charging and the areas after it. */
public record AreasUpToCharging(Backend backend, Function<Backend, PartnerDrivers> roaming) {
    /** With no roaming partner. */
    public AreasUpToCharging(Backend backend) {
        this(backend, unused -> new NoPartners());
    }

    /** With no roaming partner. */
    public static List<FunctionSpec> catalogue(Feature... later) {
        return catalogueOf(AreasUpToCharging::new, later);
    }

    public static List<FunctionSpec> catalogueOf(Function<Backend, AreasUpToCharging> areas, Feature... later) {
        Stream<Feature> own = Stream.of(
                new PlatformFeature(PlatformParts::new),
                new StationsFeature(areas.andThen(AreasUpToCharging::stations)),
                new PricingFeature(areas.andThen(AreasUpToCharging::pricing)),
                new ChargingFeature(areas.andThen(AreasUpToCharging::charging)));
        return CatalogueBuilder.build(
                Stream.concat(own, Stream.of(later)).toList(),
                (backend, handler) -> areas.apply(backend).stations().pipeline(handler));
    }

    public PlatformParts platform() {
        return new PlatformParts(backend);
    }

    public StationsParts stations() {
        return new StationsParts(
                platform(), () -> charging().commands(), () -> charging().sessionStatusUpdates());
    }

    public PricingParts pricing() {
        return new PricingParts(platform(), stations());
    }

    public ChargingParts charging() {
        return new ChargingParts(platform(), stations(), pricing(), () -> roaming.apply(backend));
    }

    private record NoPartners() implements PartnerDrivers {
        @Override
        public Authorization authorize(Station station, String idToken) {
            return Authorization.of(Authorization.Status.INVALID, idToken);
        }

        @Override
        public Authorization admit(Station station, String idToken, String sessionId, Instant startedAt) {
            return authorize(station, idToken);
        }

        @Override
        public Authorization recognize(Station station, String idToken) {
            return authorize(station, idToken);
        }

        @Override
        public Optional<PartnerDriver> ofCommand(StationRef station, String idToken, String commandId) {
            return Optional.empty();
        }
    }
}
