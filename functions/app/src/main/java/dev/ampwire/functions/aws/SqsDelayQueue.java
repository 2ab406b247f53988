package dev.ampwire.functions.aws;

import dev.ampwire.functions.ports.DelayQueue;
import dev.ampwire.storage.UnavailableException;
import dev.ampwire.storage.aws.AwsCalls;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.Variable;
import java.util.List;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.SendMessageBatchRequestEntry;
import software.amazon.awssdk.services.sqs.model.SendMessageBatchResponse;

/** The delay queue on SQS. */
public final class SqsDelayQueue implements DelayQueue {
    private static final int MAX_BATCH = 10;
    private static final int MAX_ATTEMPTS = 3;

    private final SqsClient client;
    private final String url;

    public SqsDelayQueue(AwsEnvironment aws) {
        this.client = aws.configure(SqsClient.builder(), "SQS").build();
        this.url = aws.require(Variable.QUEUE_URL);
    }

    @Override
    public void send(List<Entry> entries) {
        List<SendMessageBatchRequestEntry> numbered = IntStream.range(0, entries.size())
                .mapToObj(i -> SendMessageBatchRequestEntry.builder()
                        .id(Integer.toString(i))
                        .messageBody(entries.get(i).body())
                        .delaySeconds(entries.get(i).delaySeconds())
                        .build())
                .toList();
        AwsCalls.together(AwsCalls.batches(numbered, MAX_BATCH), batch -> send(batch, 1));
    }

    /** A batch can fail in part under HTTP 200. */
    private SendMessageBatchResponse send(List<SendMessageBatchRequestEntry> batch, int attempt) {
        SendMessageBatchResponse response = AwsCalls.call(
                "SQS", () -> client.sendMessageBatch(send -> send.queueUrl(url).entries(batch)));
        if (response.failed().isEmpty()) {
            return response;
        }
        if (attempt == MAX_ATTEMPTS) {
            throw new UnavailableException(
                    "SQS did not take a message: " + response.failed().get(0).code());
        }
        return send(
                batch.stream()
                        .filter(entry -> response.failed().stream()
                                .anyMatch(failure -> failure.id().equals(entry.id())))
                        .toList(),
                attempt + 1);
    }
}
