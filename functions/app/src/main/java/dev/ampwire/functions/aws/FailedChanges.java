package dev.ampwire.functions.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Json;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.Variable;
import java.net.URI;
import java.net.URLDecoder;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.utils.http.SdkHttpUtils;

/**
 * The S3 bucket of stream records that could not be handled. Lambda writes to it too, when a record outlives its retries,
 * and both use Lambda's format.
 */
final class FailedChanges {
    /** Keys come URL-encoded, so they hold no markup. */
    private static final Pattern LISTED_KEY = Pattern.compile("<Key>([^<]+)</Key>");

    private final SignedRequests s3;
    private final URI bucket;

    /** @param payload the event of the invocation, as JSON */
    private record Invocation(String payload) {}

    FailedChanges(AwsEnvironment aws) {
        this.s3 = new SignedRequests(aws, "s3");
        String name = aws.require(Variable.FAILED_CHANGES_BUCKET);
        this.bucket = aws.endpoint("S3")
                .map(endpoint -> endpoint.resolve("/" + name + "/"))
                .orElse(s3.host(name + "."));
    }

    /** The key follows from the record, so keeping it twice keeps it once, and it sorts as an item's changes do. */
    void keep(StreamBatch.Entry entry) {
        String sequence = entry.images().sequenceNumber();
        String key = "set-aside/" + "0".repeat(Math.max(0, 40 - sequence.length())) + sequence + "-" + entry.id();
        byte[] body = Json.bytes(new Invocation(Json.SPARSE.writeValueAsString(new StreamBatch(List.of(entry)))));
        s3.send(object(SdkHttpMethod.PUT, key), body);
    }

    Stream<String> keys() {
        return Stream.iterate(keysAfter(""), page -> !page.isEmpty(), page -> keysAfter(page.get(page.size() - 1)))
                .flatMap(List::stream);
    }

    StreamBatch read(String key) {
        Invocation invocation = Json.read(s3.send(object(SdkHttpMethod.GET, key), new byte[0]), Invocation.class);
        return Json.MAPPER.readValue(invocation.payload(), StreamBatch.class);
    }

    void remove(String key) {
        s3.send(object(SdkHttpMethod.DELETE, key), new byte[0]);
    }

    private List<String> keysAfter(String key) {
        SdkHttpRequest.Builder list = object(SdkHttpMethod.GET, "")
                .putRawQueryParameter("list-type", "2")
                .putRawQueryParameter("encoding-type", "url");
        if (!key.isEmpty()) {
            list.putRawQueryParameter("start-after", key);
        }
        return LISTED_KEY
                .matcher(new String(s3.send(list, new byte[0]), UTF_8))
                .results()
                .map(match -> URLDecoder.decode(match.group(1), UTF_8))
                .toList();
    }

    private SdkHttpRequest.Builder object(SdkHttpMethod method, String key) {
        return SdkHttpRequest.builder()
                .method(method)
                .uri(bucket)
                .encodedPath(bucket.getRawPath() + SdkHttpUtils.urlEncodeIgnoreSlashes(key));
    }
}
