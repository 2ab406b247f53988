package dev.ampwire.functions.aws;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.amazonaws.services.lambda.runtime.events.DynamodbEvent;
import com.amazonaws.services.lambda.runtime.events.models.dynamodb.StreamRecord;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.aws.ItemCodec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Records of the table's stream, in the JSON in which Lambda delivers them and sets them aside. */
record StreamBatch(@JsonProperty("Records") List<Entry> entries) {
    record Entry(
            @JsonProperty("eventID") String id,
            @JsonProperty("dynamodb") Images images) {
        Change change() {
            return new Change(item(images.before()), item(images.after()));
        }
    }

    record Images(
            @JsonProperty("SequenceNumber") String sequenceNumber,
            @JsonProperty("Keys") @Nullable Map<String, Attribute> key,
            @JsonProperty("OldImage") @Nullable Map<String, Attribute> before,
            @JsonProperty("NewImage") @Nullable Map<String, Attribute> after) {}

    /** Items have attributes of these three types only. */
    record Attribute(
            @JsonProperty("S") @Nullable String text,
            @JsonProperty("N") @Nullable String number,
            @JsonProperty("B") byte @Nullable [] bytes) {
        AttributeValue value() {
            return AttributeValue.builder()
                    .s(text)
                    .n(number)
                    .b(bytes == null ? null : SdkBytes.fromByteArrayUnsafe(bytes))
                    .build();
        }
    }

    static StreamBatch of(DynamodbEvent event) {
        List<DynamodbEvent.DynamodbStreamRecord> records = requireNonNullElse(event.getRecords(), List.of());
        return new StreamBatch(records.stream()
                .map(record -> new Entry(record.getEventID(), images(record.getDynamodb())))
                .toList());
    }

    /** Each item's changes, in their order. */
    List<List<Entry>> byItem() {
        return List.copyOf(entries.stream()
                .collect(Collectors.groupingBy(
                        entry -> requireNonNull(entry.images().key()), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private static Images images(StreamRecord record) {
        return new Images(
                record.getSequenceNumber(),
                attributes(record.getKeys()),
                attributes(record.getOldImage()),
                attributes(record.getNewImage()));
    }

    private static @Nullable Map<String, Attribute> attributes(
            @Nullable Map<String, com.amazonaws.services.lambda.runtime.events.models.dynamodb.AttributeValue> image) {
        return mapValues(
                image,
                value -> new Attribute(
                        value.getS(),
                        value.getN(),
                        value.getB() == null
                                ? null
                                : SdkBytes.fromByteBuffer(value.getB()).asByteArray()));
    }

    private static @Nullable Item item(@Nullable Map<String, Attribute> image) {
        Map<String, AttributeValue> attributes = mapValues(image, Attribute::value);
        return attributes == null ? null : ItemCodec.decode(attributes);
    }

    private static <A, B> @Nullable Map<String, B> mapValues(@Nullable Map<String, A> image, Function<A, B> convert) {
        return image == null
                ? null
                : image.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, attribute -> convert.apply(attribute.getValue())));
    }
}
