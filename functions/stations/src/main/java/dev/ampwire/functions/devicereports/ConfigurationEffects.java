package dev.ampwire.functions.devicereports;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.commands.SentCall;
import dev.ampwire.functions.devicemodel.DeviceModel;
import dev.ampwire.functions.devicemodel.VariableData;
import dev.ampwire.functions.devicemodel.VariableName;
import dev.ampwire.model.topics.Stamp;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Feeds the device model from the answers to commands that read or change settings. */
public record ConfigurationEffects(DeviceModel deviceModel) {
    private static final Set<String> TAKEN = Set.of("Accepted", "RebootRequired");

    public record Keys16(
            @Nullable List<JsonNode> configurationKey,
            @Nullable List<String> unknownKey) {
        public List<Key16> keys() {
            return Payload.complete(configurationKey, Key16.class);
        }
    }

    public record Key16(
            String key,
            @Nullable Boolean readonly,
            @Nullable String value) {}

    public void gotConfiguration(SentCall sent, Payload answer, Stamp stamp) {
        deviceModel.learn(
                sent.station(),
                stamp,
                answer.as(Keys16.class).keys().stream()
                        .map(key -> new DeviceModel.Update(
                                VariableName.ofConfigurationKey(key.key()),
                                known -> known.with(null, key.value()).described(key.readonly(), null)))
                        .toList());
    }

    public void changedConfiguration(SentCall sent, Payload answer, Stamp stamp) {
        if (TAKEN.contains(answer.status())) {
            Key16 key = sent.payload().as(Key16.class);
            deviceModel.learn(
                    sent.station(),
                    stamp,
                    List.of(new DeviceModel.Update(
                            VariableName.ofConfigurationKey(key.key()),
                            known -> known.with(null, key.value()).described(false, null))));
        }
    }

    public void gotVariables(SentCall sent, Payload answer, Stamp stamp) {
        deviceModel.learn(
                sent.station(),
                stamp,
                VariableData.in(answer.json().path("getVariableResult")).stream()
                        .filter(item -> "Accepted".equals(item.attributeStatus()))
                        .map(VariableData::update)
                        .toList());
    }

    public void setVariables(SentCall sent, Payload answer, Stamp stamp) {
        List<VariableData> taken = VariableData.in(answer.json().path("setVariableResult")).stream()
                .filter(item -> TAKEN.contains(String.valueOf(item.attributeStatus())))
                .toList();
        deviceModel.learn(
                sent.station(),
                stamp,
                VariableData.in(sent.payload().json().path("setVariableData")).stream()
                        .filter(item -> taken.stream().anyMatch(item::isAbout))
                        .map(VariableData::update)
                        .toList());
    }
}
