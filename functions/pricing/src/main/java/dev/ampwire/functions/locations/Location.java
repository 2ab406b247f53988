package dev.ampwire.functions.locations;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import dev.ampwire.functions.ocpijson.OcpiShape;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * An OCPI 2.2.1 location.
 *
 * @param details its other fields, which are passed on as they were given
 */
@OcpiShape
public record Location(
        String id,
        boolean publish,
        String timeZone,
        List<Evse> evses,
        Instant lastUpdated,
        @JsonAnyGetter @JsonAnySetter Map<String, JsonNode> details) {
    public Optional<Evse> evse(String uid) {
        return evses.stream().filter(evse -> evse.uid().equalsIgnoreCase(uid)).findFirst();
    }

    public Stream<Evse> evsesOf(String stationId) {
        return evses.stream().filter(evse -> stationId.equals(evse.stationId()));
    }

    public Set<String> stationIds() {
        return evses.stream()
                .flatMap(evse -> Stream.ofNullable(evse.stationId()))
                .collect(Collectors.toSet());
    }

    /** What is left when statuses and times are taken away, to tell an edit from a change of status. */
    public Location described() {
        return with(evses.stream().map(Evse::described).toList(), Instant.EPOCH);
    }

    /** OCPI cannot delete a location, so its EVSEs are marked as removed. */
    public Location retired(Instant now) {
        return with(evses.stream().map(evse -> evse.removed(now)).toList(), now);
    }

    /** For a partner that may no longer see it. */
    public Location withdrawn() {
        Map<String, JsonNode> open = new LinkedHashMap<>(details);
        open.remove("publish_allowed_to");
        return new Location(id, publish, timeZone, retired(lastUpdated).evses, lastUpdated, open);
    }

    /** With only these EVSEs, and only the details that a charge detail record names. */
    public Location excerpt(List<Evse> chosen) {
        return new Location(
                id,
                publish,
                timeZone,
                chosen,
                lastUpdated,
                only(
                        details,
                        "country_code",
                        "party_id",
                        "name",
                        "address",
                        "city",
                        "postal_code",
                        "state",
                        "country",
                        "coordinates",
                        "parking_type"));
    }

    Location with(List<Evse> changed, Instant time) {
        return new Location(id, publish, timeZone, changed, time, details);
    }

    static Map<String, JsonNode> only(Map<String, JsonNode> details, String... names) {
        Map<String, JsonNode> kept = new LinkedHashMap<>(details);
        kept.keySet().retainAll(Set.of(names));
        return kept;
    }
}
