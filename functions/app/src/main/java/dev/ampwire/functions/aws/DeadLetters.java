package dev.ampwire.functions.aws;

import dev.ampwire.storage.aws.AwsCalls;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.Variable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.MessageSystemAttributeName;

/** A queue of messages that no function has handled. */
final class DeadLetters {
    private static final int MAX_BATCH = 10;

    private final SqsClient client;
    private final String url;

    record Letter(String id, String receipt, Instant sentAt, String body) {}

    DeadLetters(AwsEnvironment aws, Variable queue) {
        this.client = aws.configure(SqsClient.builder(), "SQS").build();
        this.url = aws.require(queue);
    }

    /** Hides what it returns for this long. It waits a second, since only then is an empty answer certain. */
    List<Letter> take(Duration hidden) {
        return AwsCalls.call(
                        "SQS",
                        () -> client.receiveMessage(receive -> receive.queueUrl(url)
                                .maxNumberOfMessages(MAX_BATCH)
                                .waitTimeSeconds(1)
                                .visibilityTimeout((int) hidden.toSeconds())
                                .messageSystemAttributeNames(MessageSystemAttributeName.SENT_TIMESTAMP)))
                .messages()
                .stream()
                .map(message -> new Letter(
                        message.messageId(),
                        message.receiptHandle(),
                        Instant.ofEpochMilli(Long.parseLong(
                                message.attributes().getOrDefault(MessageSystemAttributeName.SENT_TIMESTAMP, "0"))),
                        message.body()))
                .toList();
    }

    void remove(Letter letter) {
        AwsCalls.call(
                "SQS", () -> client.deleteMessage(delete -> delete.queueUrl(url).receiptHandle(letter.receipt())));
    }

    /** Shows it to the alarm and to the next redrive again. */
    void giveBack(Letter letter) {
        AwsCalls.call(
                "SQS",
                () -> client.changeMessageVisibility(change ->
                        change.queueUrl(url).receiptHandle(letter.receipt()).visibilityTimeout(0)));
    }
}
