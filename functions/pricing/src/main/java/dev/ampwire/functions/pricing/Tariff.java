package dev.ampwire.functions.pricing;

import dev.ampwire.functions.ocpijson.OcpiShape;
import dev.ampwire.functions.records.Copyable;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * An OCPI 2.2.1 tariff.
 *
 * @param countryCode with the party id, its owner; null for the operator's own party
 */
@OcpiShape
@Copyable
public record Tariff(
        @Nullable String countryCode,
        @Nullable String partyId,
        String id,
        String currency,
        @Nullable String type,
        @Nullable JsonNode tariffAltText,
        @Nullable String tariffAltUrl,
        @Nullable Bound minPrice,
        @Nullable Bound maxPrice,
        List<Element> elements,
        @Nullable Instant startDateTime,
        @Nullable Instant endDateTime,
        @Nullable JsonNode energyMix,
        Instant lastUpdated)
        implements TariffBuilder.With {
    public enum Dimension {
        ENERGY,
        FLAT,
        PARKING_TIME,
        TIME
    }

    @OcpiShape
    public record Bound(BigDecimal exclVat, @Nullable BigDecimal inclVat) {}

    @OcpiShape
    public record Element(
            List<Component> priceComponents, @Nullable Restrictions restrictions) {}

    /**
     * @param price without VAT, per kWh, per hour or once
     * @param vat a percentage
     * @param stepSize in Wh or seconds
     */
    @OcpiShape
    public record Component(
            Dimension type, BigDecimal price, @Nullable BigDecimal vat, int stepSize) {}

    public boolean isValidAt(Instant time) {
        return (startDateTime == null || !time.isBefore(startDateTime))
                && (endDateTime == null || !time.isAfter(endDateTime));
    }

    public Stream<Restrictions> restrictions() {
        return elements.stream().flatMap(element -> Stream.ofNullable(element.restrictions()));
    }
}
