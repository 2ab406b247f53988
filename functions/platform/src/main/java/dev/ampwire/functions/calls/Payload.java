package dev.ampwire.functions.calls;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.model.ErrorCode;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * A repaired payload. Its types are right, but a required field can be missing and an enumeration can hold anything, so
 * read enumerations as strings.
 *
 * @param protocol the version whose shape it has, which for a confused station is not the connection's
 */
public record Payload(Protocol protocol, JsonNode json) {
    /** An integer too large for its component reads as missing, so that one odd field does not cost the message. */
    private static final JsonMapper BINDER = Json.MAPPER
            .rebuild()
            .addModule(new SimpleModule()
                    .addDeserializer(Integer.class, whole(Integer.SIZE, BigInteger::intValue))
                    .addDeserializer(Long.class, whole(Long.SIZE - 1, BigInteger::longValue)))
            .build();

    private record Component(String name, Method accessor, boolean nullable) {
        static Component of(RecordComponent component) {
            component.getAccessor().setAccessible(true);
            return new Component(
                    component.getName(),
                    component.getAccessor(),
                    component.getAnnotatedType().isAnnotationPresent(Nullable.class));
        }

        /** Most can neither be lacking nor hold something that is. */
        boolean matters() {
            Class<?> type = accessor.getReturnType();
            return !nullable || type.isRecord() || type == List.class;
        }
    }

    private static final ClassValue<List<Component>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<Component> computeValue(Class<?> type) {
            return type.isRecord()
                    ? Arrays.stream(type.getRecordComponents())
                            .map(Component::of)
                            .filter(Component::matters)
                            .toList()
                    : List.of();
        }
    };

    /** Reads it as a record. Throws a {@link Refusal} if it lacks a component that is not nullable, at any depth. */
    public <T> T as(Class<T> type) {
        T value = BINDER.treeToValue(json, type);
        lack(value, "").ifPresent(field -> {
            throw new Refusal(ErrorCode.OCCURRENCE, field + " is missing or out of range");
        });
        return value;
    }

    /** Reads the items of a list that are whole, so that one damaged item does not cost the others. */
    public static <T> List<T> complete(@Nullable List<JsonNode> items, Class<T> type) {
        List<T> whole = new ArrayList<>();
        for (JsonNode item : requireNonNullElse(items, List.<JsonNode>of())) {
            T value = BINDER.treeToValue(item, type);
            if (lack(value, "").isEmpty()) {
                whole.add(value);
            }
        }
        return whole;
    }

    /** The {@code status} of an answer; empty if it has none. */
    public String status() {
        return json.path("status").asString("");
    }

    public boolean isAccepted() {
        return status().equals("Accepted");
    }

    /** The first component that is null and may not be. */
    private static Optional<String> lack(Object value, String path) {
        if (value instanceof List<?> items) {
            return items.stream().flatMap(item -> lack(item, path).stream()).findFirst();
        }
        for (Component component : COMPONENTS.get(value.getClass())) {
            Object part = partOf(value, component);
            Optional<String> lacking = part instanceof Record || part instanceof List
                    ? lack(part, path + component.name() + ".")
                    : part == null && !component.nullable() ? Optional.of(path + component.name()) : Optional.empty();
            if (lacking.isPresent()) {
                return lacking;
            }
        }
        return Optional.empty();
    }

    private static @Nullable Object partOf(Object record, Component component) {
        try {
            return component.accessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(component.name(), e);
        }
    }

    private static <N> ValueDeserializer<N> whole(int bits, Function<BigInteger, N> narrow) {
        return new ValueDeserializer<>() {
            @Override
            public @Nullable N deserialize(JsonParser parser, DeserializationContext context) {
                BigInteger number = parser.getDecimalValue().toBigInteger();
                return number.bitLength() < bits ? narrow.apply(number) : null;
            }
        };
    }
}
