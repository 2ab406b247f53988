package dev.ampwire.functions.inventory;

import static dev.ampwire.functions.testing.Literals.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class InventoryTest {
    @Test
    void anEntryKeepsTheFieldNamesOfFormatOne() {
        JsonNode stored = json("""
                {station: {tenant: 'default', id: 'A'}, shelf: 'MONITORS', id: '7', value: {plain: {severity: 5}},
                 stamp: {connection: 'c', sequence: 1}, updatedAt: '2026-01-05T11:00:00Z'}""");

        Inventory.Entry entry = Json.read(stored, Inventory.Entry.class);

        assertThat(entry.category()).isEqualTo(Inventory.Category.MONITORS);
        assertThat(Json.sparseTree(entry).propertyNames()).containsExactlyElementsOf(stored.propertyNames());
    }
}
