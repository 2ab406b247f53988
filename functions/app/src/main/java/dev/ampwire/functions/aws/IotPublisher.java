package dev.ampwire.functions.aws;

import dev.ampwire.functions.ports.Publisher;
import dev.ampwire.model.Json;
import dev.ampwire.model.topics.Message;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.aws.AwsCalls;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.BegunCalls;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.iotdataplane.IotDataPlaneClient;
import software.amazon.awssdk.services.iotdataplane.model.PublishRequest;

/** Publishes through IoT Core's HTTP data plane. */
public final class IotPublisher implements Publisher {
    /** The bridge's sessions keep nothing, so this only bounds what waits for an integrator's persistent session. */
    private static final Duration EXPIRY = Duration.ofDays(7);

    private final IotDataPlaneClient client;

    public IotPublisher(AwsEnvironment aws) {
        this.client = aws.configure(IotDataPlaneClient.builder(), "IOT_DATA_PLANE")
                .endpointOverride(aws.iotEndpoint())
                .build();
    }

    @Override
    public void publish(List<Message> messages) {
        send(requests(messages));
    }

    @Override
    public Pending begin(List<Message> messages) {
        List<PublishRequest> requests = requests(messages);
        return BegunCalls.begin(() -> send(requests));
    }

    private static List<PublishRequest> requests(List<Message> messages) {
        return messages.stream()
                .map(Message::checked)
                .map(IotPublisher::request)
                .toList();
    }

    private void send(List<PublishRequest> requests) {
        requests.forEach(request -> AwsCalls.call("IoT Core", () -> client.publish(request)));
    }

    private static PublishRequest request(Message message) {
        List<Map<String, String>> properties = message.properties().entrySet().stream()
                .map(property -> Map.of(property.getKey().key(), property.getValue()))
                .toList();
        return PublishRequest.builder()
                .topic(message.topic())
                .qos(1)
                .messageExpiry(EXPIRY.toSeconds())
                .payload(SdkBytes.fromByteArrayUnsafe(message.payload()))
                // The SDK does the header's Base64.
                .userProperties(properties.isEmpty() ? null : Json.MAPPER.writeValueAsString(properties))
                .build();
    }
}
