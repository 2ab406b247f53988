package dev.ampwire.functions.ocpimapping;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Rewrites objects of OCPI 2.2.1, in place, as 2.1.1 has them. What 2.1.1 cannot say is left out. */
final class Ocpi211Mapper {
    private static final Set<String> TIMES = Set.of(
            "last_updated",
            "start_date_time",
            "stop_date_time",
            "start_datetime",
            "end_datetime",
            "period_begin",
            "period_end");
    private static final Set<String> CAPABILITIES = Set.of(
            "CHARGING_PROFILE_CAPABLE",
            "CREDIT_CARD_PAYABLE",
            "REMOTE_START_STOP_CAPABLE",
            "RESERVABLE",
            "RFID_READER",
            "UNLOCK_CAPABLE");
    private static final Set<String> NEWER_FACILITIES =
            Set.of("BIKE_SHARING", "TRAM_STOP", "METRO_STATION", "PARKING_LOT");
    private static final Set<String> NEWER_DIMENSIONS = Set.of("MIN_POWER", "MAX_POWER", "RESERVATION_TIME");
    private static final String NEWER_STANDARDS = "CHAOJI|DOMESTIC_[MNO]|(GBT|NEMA|PANTOGRAPH)_.*";

    private Ocpi211Mapper() {}

    static ObjectNode location(ObjectNode location) {
        for (JsonNode evse : location.path("evses")) {
            drop(evse, "connectors", plug -> plug.path("standard").asString().matches(NEWER_STANDARDS));
        }
        drop(location, "evses", evse -> evse.path("connectors").isEmpty());
        return inWholeSeconds(place(location));
    }

    static ObjectNode tariff(ObjectNode tariff) {
        drop(tariff, "elements", element -> element.path("restrictions").has("reservation"));
        if (tariff.path("elements").isEmpty()) {
            tariff.putArray("elements")
                    .addObject()
                    .putArray("price_components")
                    .addObject()
                    .put("type", "FLAT")
                    .put("price", 0)
                    .put("step_size", 1);
        }
        each(tariff, "elements", element -> {
            each(element, "price_components", component -> component.remove("vat"));
            if (element.get("restrictions") instanceof ObjectNode restrictions) {
                restrictions.remove(List.of("min_current", "max_current"));
            }
        });
        energyMix(tariff);
        return inWholeSeconds(tariff.retain(
                "id", "currency", "tariff_alt_text", "tariff_alt_url", "elements", "energy_mix", "last_updated"));
    }

    static ObjectNode session(ObjectNode session, ObjectNode location) {
        rename(session, "start_date_time", "start_datetime");
        rename(session, "end_date_time", "end_datetime");
        return charge(session, location, "start_datetime", "end_datetime", "kwh", "status");
    }

    /** 2.1.1 has no credit records, so one is told by its negative total and its remark. */
    static ObjectNode cdr(ObjectNode cdr, ObjectNode location) {
        rename(cdr, "end_date_time", "stop_date_time");
        if (cdr.has("credit_reference_id")) {
            cdr.put("remark", "Credits " + cdr.path("credit_reference_id").asString());
        }
        return charge(
                cdr,
                location,
                "start_date_time",
                "stop_date_time",
                "tariffs",
                "total_energy",
                "total_time",
                "total_parking_time",
                "remark");
    }

    static <T extends JsonNode> T inWholeSeconds(T json) {
        if (json instanceof ObjectNode object) {
            TIMES.stream()
                    .filter(object::has)
                    .forEach(name ->
                            object.put(name, object.path(name).asString().replaceFirst("\\.\\d+", "")));
        }
        json.forEach(Ocpi211Mapper::inWholeSeconds);
        return json;
    }

    private static ObjectNode charge(ObjectNode charge, ObjectNode location, String... kept) {
        charge.set("auth_id", charge.at("/cdr_token/contract_id")).set("location", place(location));
        if (charge.path("auth_method").asString().equals("COMMAND")) {
            charge.put("auth_method", "AUTH_REQUEST");
        }
        if (charge.has("total_cost")) {
            charge.set("total_cost", charge.at("/total_cost/excl_vat"));
        }
        each(charge, "charging_periods", period -> {
            drop(
                    period.without("tariff_id"),
                    "dimensions",
                    dimension ->
                            NEWER_DIMENSIONS.contains(dimension.path("type").asString()));
            if (period.path("dimensions").isEmpty()) {
                period.putArray("dimensions").addObject().put("type", "ENERGY").put("volume", 0);
            }
        });
        return inWholeSeconds(charge.retain(Stream.concat(
                        Stream.of(
                                "id",
                                "auth_id",
                                "auth_method",
                                "location",
                                "currency",
                                "charging_periods",
                                "total_cost",
                                "last_updated"),
                        Stream.of(kept))
                .toList()));
    }

    private static ObjectNode place(ObjectNode location) {
        String type = location.path("parking_type").asString("UNKNOWN");
        location.put("type", type.equals("ALONG_MOTORWAY") || type.equals("ON_DRIVEWAY") ? "OTHER" : type)
                .put("postal_code", location.path("postal_code").asString(""))
                .remove(List.of("country_code", "party_id", "publish", "publish_allowed_to", "state", "parking_type"));
        drop(location, "facilities", facility -> NEWER_FACILITIES.contains(facility.asString()));
        if (location.get("opening_times") instanceof ObjectNode hours) {
            hours.remove(hours.path("twentyfourseven").asBoolean() ? "regular_hours" : "twentyfourseven");
        }
        energyMix(location);
        each(location, "evses", evse -> {
            drop(evse, "capabilities", capability -> !CAPABILITIES.contains(capability.asString()));
            each(evse, "connectors", Ocpi211Mapper::connector);
        });
        return location;
    }

    private static void connector(ObjectNode plug) {
        rename(plug, "max_voltage", "voltage");
        rename(plug, "max_amperage", "amperage");
        if (plug.path("power_type").asString().startsWith("AC_2")) {
            plug.put("power_type", "AC_1_PHASE");
        }
        if (plug.path("tariff_ids").has(0)) {
            plug.set("tariff_id", plug.at("/tariff_ids/0"));
        }
        plug.remove(List.of("tariff_ids", "max_electric_power"));
    }

    private static void energyMix(JsonNode owner) {
        each(owner.path("energy_mix"), "environ_impact", impact -> rename(impact, "category", "source"));
    }

    private static void rename(ObjectNode object, String from, String to) {
        if (object.has(from)) {
            object.set(to, object.remove(from));
        }
    }

    private static void each(JsonNode object, String list, Consumer<ObjectNode> change) {
        object.path(list).forEach(item -> change.accept((ObjectNode) item));
    }

    private static void drop(JsonNode object, String list, Predicate<JsonNode> unwanted) {
        if (object.get(list) instanceof ArrayNode items) {
            items.removeIf(unwanted);
        }
    }
}
