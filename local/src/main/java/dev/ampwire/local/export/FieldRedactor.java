package dev.ampwire.local.export;

import static java.util.Objects.requireNonNull;

import dev.ampwire.model.Json;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Blanks each field that is not known to be harmless, unless the user lets it pass. A path looks through arrays. */
final class FieldRedactor {
    private static final JsonNode BLANK = StringNode.valueOf("#NA");

    private static final String MIX =
            "energy_mix.is_green_energy energy_mix.supplier_name energy_mix.energy_product_name energy_mix.energy_sources.source energy_mix.energy_sources.percentage energy_mix.environ_impact.category energy_mix.environ_impact.source energy_mix.environ_impact.amount";
    private static final String TARIFF =
            "country_code party_id id currency type tariff_alt_url start_date_time end_date_time last_updated " + MIX
                    + under("tariff_alt_text", "language text") + under("min_price", "excl_vat incl_vat")
                    + under("max_price", "excl_vat incl_vat")
                    + under("elements.price_components", "type price vat step_size")
                    + under(
                            "elements.restrictions",
                            "start_time end_time start_date end_date min_kwh max_kwh min_current max_current min_power max_power min_duration max_duration day_of_week reservation");
    private static final String EQUIPMENT = "country_code party_id id publish country time_zone type parking_type "
            + MIX + under("evses", "uid capabilities")
            + under(
                    "evses.connectors",
                    "id standard format power_type voltage amperage max_voltage max_amperage max_electric_power tariff_id tariff_ids");
    private static final String IMAGE = "url thumbnail category type width height";
    private static final String PUBLIC_LOCATION = EQUIPMENT
            + " name address city postal_code state facilities charging_when_closed last_updated opening_times.twentyfourseven"
            + under("coordinates", "latitude longitude")
            + under("related_locations", "latitude longitude name.language name.text")
            + under("directions", "language text") + under("images", IMAGE)
            + under("operator", "name website" + under("logo", IMAGE))
            + under("suboperator", "name website" + under("logo", IMAGE))
            + under(
                    "opening_times",
                    "regular_hours.weekday regular_hours.period_begin regular_hours.period_end exceptional_openings.period_begin exceptional_openings.period_end exceptional_closings.period_begin exceptional_closings.period_end")
            + under(
                    "evses",
                    "evse_id status floor_level physical_reference parking_restrictions last_updated connectors.last_updated connectors.terms_and_conditions coordinates.latitude coordinates.longitude directions.language directions.text"
                            + under("status_schedule", "period_begin period_end status") + under("images", IMAGE));
    private static final String CHARGE =
            "country_code party_id id currency auth_method" + under("cdr_token", "country_code party_id type");

    private static final Map<String, Set<String>> HARMLESS = Map.of(
            "locations",
            words(PUBLIC_LOCATION),
            "tariffs",
            words(TARIFF),
            "sessions",
            words(CHARGE),
            "cdrs",
            words(CHARGE + " session_id credit credit_reference_id" + under("tariffs", TARIFF)),
            "tokens",
            words("country_code party_id type issuer valid whitelist"));

    /** An unpublished location can be somebody's home. */
    private static final Set<String> HARMLESS_IF_PRIVATE = words(EQUIPMENT);

    /** These keep their structure, although nothing in them is harmless. */
    private static final Set<String> STRUCTURES = words("charging_periods charging_periods.dimensions");

    private final String module;
    private final Set<String> passed;

    FieldRedactor(String module, Collection<String> passed) {
        this.module = module;
        this.passed = Set.copyOf(passed);
    }

    static Set<String> modules() {
        return new TreeSet<>(HARMLESS.keySet());
    }

    JsonNode filter(JsonNode object) {
        if (passed.contains(".")) {
            return object;
        }
        boolean hidden = module.equals("locations")
                && object.has("publish")
                && !object.path("publish").asBoolean(false);
        return fields(object, "", hidden ? HARMLESS_IF_PRIVATE : requireNonNull(HARMLESS.get(module)));
    }

    private JsonNode fields(JsonNode object, String prefix, Set<String> harmless) {
        ObjectNode filtered = Json.object();
        object.forEachEntry((name, value) ->
                filtered.set(name, name.contains(".") ? BLANK : filter(value, prefix + name, harmless)));
        return filtered;
    }

    private JsonNode filter(JsonNode value, String path, Set<String> harmless) {
        if (passed.contains(path) || (value.isValueNode() && harmless.contains(path))) {
            return value;
        }
        String prefix = path + ".";
        boolean open = STRUCTURES.contains(path)
                || Stream.concat(passed.stream(), harmless.stream()).anyMatch(inner -> inner.startsWith(prefix));
        if (value.isArray() && (open || harmless.contains(path))) {
            return Json.MAPPER
                    .createArrayNode()
                    .addAll(value.valueStream()
                            .map(item -> filter(item, path, harmless))
                            .toList());
        }
        return value.isObject() && open ? fields(value, prefix, harmless) : BLANK;
    }

    private static String under(String parent, String fields) {
        return words(fields).stream().map(field -> " " + parent + "." + field).collect(Collectors.joining());
    }

    private static Set<String> words(String text) {
        return Set.copyOf(List.of(text.split(" ")));
    }
}
