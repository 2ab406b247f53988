package dev.ampwire.functions.partners;

import dev.ampwire.functions.api.ApiCall;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.model.Json;
import dev.ampwire.storage.Key;
import tools.jackson.databind.node.ObjectNode;

/** Each tenant's own OCPI party. */
public record Operators(Records records) {
    private static final Operator DEFAULT = new Operator("NL", "AMP", "Ampwire", null, "EUR");

    private static final Kind<Entry> KIND = new Kind<>("ocpi-operator", Entry.class, entry -> key(entry.tenant()));

    record Entry(String tenant, Operator operator) {}

    public Operator of(String tenant) {
        return records.find(KIND, key(tenant)).map(Entry::operator).orElse(DEFAULT);
    }

    /** A field that is left out keeps its value. */
    Operator change(String tenant, ObjectNode fields) {
        return records.upsert(
                        KIND,
                        key(tenant),
                        stored -> new Entry(
                                tenant,
                                ApiCall.bind(
                                        ((ObjectNode) Json.tree(stored.map(Entry::operator)
                                                        .orElse(DEFAULT)))
                                                .setAll(fields),
                                        Operator.class)))
                .operator();
    }

    private static Key key(String tenant) {
        return new Key(Keys.path("ocpi-operator", tenant), "operator");
    }
}
