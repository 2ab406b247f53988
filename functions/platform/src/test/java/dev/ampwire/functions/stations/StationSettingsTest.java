package dev.ampwire.functions.stations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

class StationSettingsTest {
    private final ObjectNode stored = (ObjectNode) Json.sparseTree(StationSettings.DEFAULT);

    @Test
    void aRecordWithoutMeterKeysHasNone() {
        stored.remove("meterKeys");
        StationSettings settings = Json.read(stored, StationSettings.class);
        assertThat(settings.meterKeys()).isEmpty();
        assertThat(settings.maxWatts()).isNull();
    }

    @Test
    void aKeyBelongsToOneEvse() {
        stored.putArray("meterKeys").add(Json.tree(new MeterKeySetting(2, "second")));
        StationSettings settings = Json.read(stored, StationSettings.class);
        assertThat(settings.meterKeyOf(2)).contains("second");
        assertThat(settings.meterKeyOf(1)).isEmpty();
    }
}
