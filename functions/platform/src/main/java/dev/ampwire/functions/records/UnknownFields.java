package dev.ampwire.functions.records;

import dev.ampwire.model.Json;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The fields of a stored record that its type lacks. During an upgrade, and after a rollback, the older release rewrites
 * records of the newer, and must not drop what that added.
 *
 * <p>They are kept at any depth, for as long as the object that holds them. A list's element that changed counts as the
 * same one if its first field is the same, since records begin with what identifies them.
 */
public final class UnknownFields {
    static final UnknownFields NONE = new UnknownFields(Json.object(), Json.object());

    private final JsonNode stored;

    /** What this release would have written for the same record. */
    private final JsonNode known;

    /** An element's place before and after a write. */
    private record Pair(int was, int is, int likeness) {}

    private UnknownFields(JsonNode stored, JsonNode known) {
        this.stored = stored;
        this.known = known;
    }

    static UnknownFields in(byte[] body, Object decoded) {
        return new UnknownFields(Json.parse(body), written(decoded));
    }

    /** The record's JSON, with these fields in it. */
    byte[] bodyOf(Object value) {
        return Json.SPARSE.writeValueAsBytes(isEmpty() ? value : merge(stored, known, written(value)));
    }

    UnknownFields carriedTo(Object value) {
        return isEmpty() ? this : in(bodyOf(value), value);
    }

    boolean isEmpty() {
        return stored.isEmpty();
    }

    /** Through text, so that numbers and bytes compare as they were stored. */
    private static JsonNode written(Object value) {
        return Json.parse(Json.SPARSE.writeValueAsBytes(value));
    }

    private static JsonNode merge(JsonNode stored, JsonNode before, JsonNode after) {
        if (stored.isObject() && before.isObject() && after.isObject()) {
            ObjectNode merged = Json.object();
            after.forEachEntry((name, value) -> merged.set(name, merge(stored.path(name), before.path(name), value)));
            stored.forEachEntry((name, value) -> {
                if (!before.has(name) && !after.has(name)) {
                    merged.set(name, value);
                }
            });
            return merged;
        }
        boolean aligned = stored.isArray() && before.isArray() && stored.size() == before.size();
        return aligned && after.isArray() && !stored.equals(before) ? mergeElements(stored, before, after) : after;
    }

    /** The closest pairs are made first, so that a new element cannot take the fields of one that stays. */
    private static JsonNode mergeElements(JsonNode stored, JsonNode before, JsonNode after) {
        List<Pair> candidates = new ArrayList<>();
        for (int was = 0; was < before.size(); was++) {
            for (int is = 0; is < after.size(); is++) {
                int likeness = before.get(was).equals(after.get(is))
                        ? Integer.MAX_VALUE
                        : sameLeadingFields(before.get(was), after.get(is));
                if (likeness > 0) {
                    candidates.add(new Pair(was, is, likeness));
                }
            }
        }
        candidates.sort(Comparator.comparingInt(Pair::likeness).reversed());
        ArrayNode merged = Json.MAPPER.createArrayNode().addAll(after.values());
        BitSet given = new BitSet();
        BitSet taken = new BitSet();
        for (Pair pair : candidates) {
            if (!given.get(pair.was()) && !taken.get(pair.is())) {
                given.set(pair.was());
                taken.set(pair.is());
                merged.set(pair.is(), merge(stored.get(pair.was()), before.get(pair.was()), after.get(pair.is())));
            }
        }
        return merged;
    }

    private static int sameLeadingFields(JsonNode one, JsonNode other) {
        return (int) one.propertyStream()
                .takeWhile(field -> field.getValue().equals(other.path(field.getKey())))
                .count();
    }
}
