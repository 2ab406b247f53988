package dev.ampwire.functions.devices;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.calls.Payload;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.commands.Sent;
import dev.ampwire.model.topics.Stamp;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Feeds the device model from the answers to commands that read or change settings. */
public final class Configuration {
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

    /** An item of GetVariables or SetVariables, or of their answers. */
    public record Item(
            VariableName.Component component,
            VariableName.Named variable,
            @Nullable String attributeType,
            @Nullable String attributeValue,
            @Nullable String attributeStatus) {
        public static List<Item> in(JsonNode list) {
            return Payload.complete(list.valueStream().toList(), Item.class);
        }

        public VariableName name() {
            return new VariableName(component, variable);
        }

        public boolean isAbout(Item other) {
            return name().key().equalsIgnoreCase(other.name().key())
                    && requireNonNullElse(attributeType, "Actual")
                            .equals(requireNonNullElse(other.attributeType, "Actual"));
        }

        DeviceModel.News news() {
            return new DeviceModel.News(name(), known -> known.with(attributeType, attributeValue));
        }
    }

    private Configuration() {}

    public static void gotConfiguration(Backend backend, Sent sent, Payload answer, Stamp stamp) {
        new DeviceModel(backend, sent.station())
                .learn(
                        stamp,
                        answer.as(Keys16.class).keys().stream()
                                .map(key -> new DeviceModel.News(
                                        VariableName.ofConfigurationKey(key.key()),
                                        known -> known.with(null, key.value()).described(key.readonly(), null)))
                                .toList());
    }

    public static void changedConfiguration(Backend backend, Sent sent, Payload answer, Stamp stamp) {
        if (TAKEN.contains(answer.status())) {
            Key16 key = sent.payload().as(Key16.class);
            new DeviceModel(backend, sent.station())
                    .learn(
                            stamp,
                            List.of(new DeviceModel.News(
                                    VariableName.ofConfigurationKey(key.key()),
                                    known -> known.with(null, key.value()).described(false, null))));
        }
    }

    public static void gotVariables(Backend backend, Sent sent, Payload answer, Stamp stamp) {
        new DeviceModel(backend, sent.station())
                .learn(
                        stamp,
                        Item.in(answer.json().path("getVariableResult")).stream()
                                .filter(item -> "Accepted".equals(item.attributeStatus()))
                                .map(Item::news)
                                .toList());
    }

    public static void setVariables(Backend backend, Sent sent, Payload answer, Stamp stamp) {
        List<Item> taken = Item.in(answer.json().path("setVariableResult")).stream()
                .filter(item -> TAKEN.contains(String.valueOf(item.attributeStatus())))
                .toList();
        new DeviceModel(backend, sent.station())
                .learn(
                        stamp,
                        Item.in(sent.payload().json().path("setVariableData")).stream()
                                .filter(item -> taken.stream().anyMatch(item::isAbout))
                                .map(Item::news)
                                .toList());
    }
}
