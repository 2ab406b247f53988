package dev.ampwire.functions.ocpimapping;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.billing.BilledCharge;
import dev.ampwire.functions.billing.Cdr;
import dev.ampwire.functions.locations.Evse;
import dev.ampwire.functions.locations.Location;
import dev.ampwire.functions.partnerdrivers.PartnerSessions;
import dev.ampwire.functions.partners.OcpiVersion;
import dev.ampwire.functions.partners.Operator;
import dev.ampwire.functions.partners.Partner;
import dev.ampwire.functions.partners.Party;
import dev.ampwire.functions.pricing.Breakdown;
import dev.ampwire.functions.pricing.Price;
import dev.ampwire.functions.pricing.Tariff;
import dev.ampwire.functions.pricing.Usage;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.tokens.PartnerDriver;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes Ampwire's objects as OCPI 2.2.1 has them, and passes them through {@link Ocpi211Mapper} for 2.1.1. */
public record OcpiMapper(Operator operator, OcpiVersion version) {
    private static final String NOT_AVAILABLE = "#NA";
    private static final BigDecimal HOUR = BigDecimal.valueOf(3600);

    /** Open data has no use for a private location, and 2.1.1 cannot mark one. */
    public static boolean isShown(Location location, Partner partner, OcpiVersion version) {
        return location.publish()
                || (version == OcpiVersion.V221
                        && !partner.isDotNl()
                        && !partner.options().role().equals("NAP"));
    }

    /** A location or tariff is the operator's unless it names another party. */
    public Party owner(@Nullable String countryCode, @Nullable String partyId) {
        return new Party(
                requireNonNullElse(countryCode, operator.countryCode()),
                requireNonNullElse(partyId, operator.partyId()));
    }

    public Party owner(@Nullable Location location) {
        JsonNode details = Json.tree(location == null ? Map.of() : location.details());
        return owner(
                details.path("country_code").asString(null),
                details.path("party_id").asString(null));
    }

    /** Where a partner files a tariff. */
    public String path(Tariff tariff) {
        Party owner = owner(tariff.countryCode(), tariff.partyId());
        return String.join("/", owner.countryCode(), owner.partyId(), tariff.id());
    }

    public JsonNode location(Location location) {
        ObjectNode json = withoutStations(location).setAll(party(owner(location)));
        return version == OcpiVersion.V211 ? Ocpi211Mapper.location(json) : json;
    }

    public JsonNode status(Evse evse) {
        ObjectNode json =
                Json.object().put("status", evse.status().name()).put("last_updated", time(evse.lastUpdated()));
        return version == OcpiVersion.V211 ? Ocpi211Mapper.inWholeSeconds(json) : json;
    }

    public JsonNode tariff(Tariff tariff) {
        ObjectNode json = ((ObjectNode) Json.tree(tariff)).setAll(party(owner(tariff.countryCode(), tariff.partyId())));
        return version == OcpiVersion.V211 ? Ocpi211Mapper.tariff(json) : json;
    }

    public JsonNode session(PartnerSessions.Entry entry) {
        PartnerSessions.Progress charge = entry.charge();
        Breakdown price = charge.price();
        ObjectNode place = place(charge.location(), entry.station(), charge.evseId(), entry.lastUpdated());
        ObjectNode json = common(entry.id(), charge.location(), charge.guest(), charge.startedAt(), entry.lastUpdated())
                .put("kwh", kilo(charge.energyWh()))
                .put("location_id", place.path("id").asString())
                .put("evse_uid", place.at("/evses/0/uid").asString())
                .put("connector_id", place.at("/evses/0/connectors/0/id").asString())
                .put("currency", requireNonNullElse(charge.currency(), operator.currency()))
                .put("status", charge.waived() ? "INVALID" : charge.completed() ? "COMPLETED" : "ACTIVE");
        if (charge.endedAt() != null) {
            json.put("end_date_time", time(charge.endedAt()));
        }
        if (price != null) {
            json.set("total_cost", price(price.total())).set("charging_periods", periods(price, charge.tariffId()));
        }
        return version == OcpiVersion.V211 ? Ocpi211Mapper.session(json, place) : json;
    }

    /** A credit repeats its original, and only its total is negative. */
    public JsonNode cdr(Cdr cdr) {
        BilledCharge billed = cdr.billed();
        Breakdown price = billed.breakdown();
        Tariff tariff = requireNonNull(billed.offer().tariff());
        ObjectNode place = place(billed.offer().location(), billed.station(), billed.evseId(), cdr.issuedAt());
        ObjectNode json = common(
                        cdr.id(),
                        billed.offer().location(),
                        requireNonNull(billed.guest()),
                        billed.startedAt(),
                        cdr.issuedAt())
                .put("end_date_time", time(billed.endedAt()))
                .put("session_id", billed.sessionId())
                .put("currency", price.currency())
                .put("total_energy", kilo(billed.energyWh()))
                .put(
                        "total_time",
                        hours(BigDecimal.valueOf(
                                Duration.between(billed.startedAt(), billed.endedAt())
                                        .toMillis(),
                                3)))
                .put(
                        "total_parking_time",
                        hours(price.periods().stream()
                                .filter(period -> period.phase() == Usage.Phase.PARKED)
                                .map(Breakdown.Interval::seconds)
                                .reduce(BigDecimal.ZERO, BigDecimal::add)))
                .put(
                        "remark",
                        billed.offer().location() == null
                                ? "The location and the type of connector are not on record"
                                : null)
                .put("credit", cdr.credits() == null ? null : Boolean.TRUE)
                .put("credit_reference_id", cdr.credits())
                .set("cdr_location", cdrLocation(place))
                .set("tariffs", Json.tree(List.of(tariff(tariff))))
                .set("charging_periods", periods(price, tariff.id()))
                .set("total_cost", price(cdr.breakdown().total()))
                .set("total_fixed_cost", price(price.costOf(Breakdown.Item.FLAT)))
                .set("total_energy_cost", price(price.costOf(Breakdown.Item.ENERGY)))
                .set("total_time_cost", price(price.costOf(Breakdown.Item.TIME)))
                .set("total_parking_cost", price(price.costOf(Breakdown.Item.PARKING_TIME)))
                .set(
                        "total_reservation_cost",
                        price(price.costOf(Breakdown.Item.RESERVATION_FEE, Breakdown.Item.RESERVATION_TIME)))
                .removeNulls();
        Optional.ofNullable(billed.signed()).flatMap(SignedData::of).ifPresent(data -> json.set("signed_data", data));
        return version == OcpiVersion.V211 ? Ocpi211Mapper.cdr(json, place) : json;
    }

    private ObjectNode common(
            String id, @Nullable Location location, PartnerDriver guest, Instant startedAt, Instant lastUpdated) {
        return party(owner(location))
                .put("id", id)
                .put("start_date_time", time(startedAt))
                .set(
                        "cdr_token",
                        party(new Party(guest.countryCode(), guest.partyId()))
                                .put("uid", guest.uid())
                                .put("type", guest.type())
                                .put("contract_id", guest.contractId()))
                .put("auth_method", guest.method().name())
                .put("authorization_reference", guest.reference())
                .put("last_updated", time(lastUpdated))
                .removeNulls();
    }

    /** A location with one connector. Where there is none on record, OCPI still requires each of these fields. */
    private static ObjectNode place(
            @Nullable Location location, StationRef station, @Nullable Integer evseId, Instant at) {
        if (location != null) {
            return withoutStations(location);
        }
        String id = station.id().matches("[!-~]{1,36}") ? station.id() : Keys.digest(station.id());
        ObjectNode json = Json.object()
                .put("id", id)
                .put("address", NOT_AVAILABLE)
                .put("city", NOT_AVAILABLE)
                .put("country", NOT_AVAILABLE)
                .put("last_updated", time(at));
        json.putObject("coordinates").put("latitude", "0.000000").put("longitude", "0.000000");
        json.putArray("evses")
                .addObject()
                .put("uid", evseId == null ? NOT_AVAILABLE : evseId.toString())
                .put("status", "UNKNOWN")
                .put("last_updated", time(at))
                .putArray("connectors")
                .addObject()
                .put("id", "1")
                .put("standard", "IEC_62196_T2")
                .put("format", "SOCKET")
                .put("power_type", "AC_3_PHASE")
                .put("max_voltage", 0)
                .put("max_amperage", 0)
                .put("last_updated", time(at));
        return json;
    }

    private static ObjectNode cdrLocation(ObjectNode place) {
        JsonNode evse = place.at("/evses/0");
        JsonNode plug = evse.at("/connectors/0");
        return place.deepCopy()
                .retain("id", "name", "address", "city", "postal_code", "state", "country", "coordinates")
                .set("evse_uid", evse.path("uid"))
                .put("evse_id", evse.path("evse_id").asString(NOT_AVAILABLE))
                .set("connector_id", plug.path("id"))
                .set("connector_standard", plug.path("standard"))
                .set("connector_format", plug.path("format"))
                .set("connector_power_type", plug.path("power_type"));
    }

    private static ArrayNode periods(Breakdown price, @Nullable String tariffId) {
        ArrayNode periods = Json.MAPPER.createArrayNode();
        for (Breakdown.Interval period : price.periods()) {
            ArrayNode dimensions = periods.addObject()
                    .put("start_date_time", time(period.startedAt()))
                    .put("tariff_id", tariffId)
                    .putArray("dimensions");
            BiConsumer<String, BigDecimal> add =
                    (type, volume) -> dimensions.addObject().put("type", type).put("volume", volume);
            if (period.phase() == Usage.Phase.CHARGING
                    || period.phase() == Usage.Phase.PAUSED
                    || period.energyWh().signum() != 0) {
                add.accept("ENERGY", kilo(period.energyWh()));
            }
            switch (period.phase()) {
                case RESERVED -> add.accept("RESERVATION_TIME", hours(period.seconds()));
                case PARKED -> add.accept("PARKING_TIME", hours(period.seconds()));
                case PAUSED -> {}
                case CHARGING -> {
                    add.accept("TIME", hours(period.seconds()));
                    add.accept("MIN_POWER", period.powerKw().min());
                    add.accept("MAX_POWER", period.powerKw().max());
                    add.accept("MIN_CURRENT", period.currentA().min());
                    add.accept("MAX_CURRENT", period.currentA().max());
                }
            }
        }
        return periods;
    }

    private static ObjectNode withoutStations(Location location) {
        ObjectNode json = (ObjectNode) Json.tree(location);
        json.path("evses").forEach(evse -> ((ObjectNode) evse).remove(List.of("station_id", "station_evse")));
        return json;
    }

    private static ObjectNode party(Party party) {
        return Json.object().put("country_code", party.countryCode()).put("party_id", party.partyId());
    }

    private static ObjectNode price(Price price) {
        return Json.object().put("excl_vat", price.exclVat()).put("incl_vat", price.inclVat());
    }

    private static BigDecimal kilo(BigDecimal wh) {
        return Price.round(wh.movePointLeft(3));
    }

    private static BigDecimal hours(BigDecimal seconds) {
        return Price.round(seconds.divide(HOUR, MathContext.DECIMAL64));
    }

    private static String time(Instant time) {
        return time.truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
