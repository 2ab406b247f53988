package dev.ampwire.functions.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Json;
import dev.ampwire.storage.UnavailableException;
import dev.ampwire.storage.aws.AwsCalls;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.Variable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLDecoder;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4FamilyHttpSigner;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import software.amazon.awssdk.http.auth.spi.signer.SignedRequest;
import software.amazon.awssdk.regions.PartitionMetadata;
import software.amazon.awssdk.utils.http.SdkHttpUtils;

/**
 * The S3 bucket of stream records that could not be handled. Lambda writes to it too, when a record outlives its retries,
 * and both use Lambda's format. These four requests are signed here, as the S3 client would add 4 MB to every function.
 */
final class FailedChanges {
    /** Keys come URL-encoded, so they hold no markup. */
    private static final Pattern LISTED_KEY = Pattern.compile("<Key>([^<]+)</Key>");

    private final AwsEnvironment aws;
    private final URI bucket;

    /** @param payload the event of the invocation, as JSON */
    private record Invocation(String payload) {}

    FailedChanges(AwsEnvironment aws) {
        this.aws = aws;
        String name = aws.require(Variable.FAILED_CHANGES_BUCKET);
        this.bucket = aws.endpoint("S3")
                .map(endpoint -> endpoint.resolve("/" + name + "/"))
                .orElse(URI.create("https://" + name + ".s3." + aws.region() + "."
                        + PartitionMetadata.of(aws.region()).dnsSuffix() + "/"));
    }

    /** The key follows from the record, so keeping it twice keeps it once, and it sorts as an item's changes do. */
    void keep(StreamBatch.Entry entry) {
        String sequence = entry.images().sequenceNumber();
        String key = "set-aside/" + "0".repeat(Math.max(0, 40 - sequence.length())) + sequence + "-" + entry.id();
        byte[] body = Json.bytes(new Invocation(Json.SPARSE.writeValueAsString(new StreamBatch(List.of(entry)))));
        send(object(SdkHttpMethod.PUT, key).putHeader("Content-Length", Integer.toString(body.length)), body);
    }

    Stream<String> keys() {
        return Stream.iterate(keysAfter(""), page -> !page.isEmpty(), page -> keysAfter(page.get(page.size() - 1)))
                .flatMap(List::stream);
    }

    StreamBatch read(String key) {
        Invocation invocation = Json.read(send(object(SdkHttpMethod.GET, key), new byte[0]), Invocation.class);
        return Json.MAPPER.readValue(invocation.payload(), StreamBatch.class);
    }

    void remove(String key) {
        send(object(SdkHttpMethod.DELETE, key), new byte[0]);
    }

    private List<String> keysAfter(String key) {
        SdkHttpRequest.Builder list = object(SdkHttpMethod.GET, "")
                .putRawQueryParameter("list-type", "2")
                .putRawQueryParameter("encoding-type", "url");
        if (!key.isEmpty()) {
            list.putRawQueryParameter("start-after", key);
        }
        return LISTED_KEY
                .matcher(new String(send(list, new byte[0]), UTF_8))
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

    private byte[] send(SdkHttpRequest.Builder request, byte[] body) {
        return AwsCalls.call("S3", () -> {
            SignedRequest signed = AwsV4HttpSigner.create()
                    .sign(sign -> sign.identity(aws.credentials().resolveCredentials())
                            .request(request.build())
                            .payload(body.length == 0 ? null : ContentStreamProvider.fromByteArrayUnsafe(body))
                            .putProperty(AwsV4FamilyHttpSigner.SERVICE_SIGNING_NAME, "s3")
                            .putProperty(
                                    AwsV4HttpSigner.REGION_NAME, aws.region().id())
                            .putProperty(AwsV4FamilyHttpSigner.DOUBLE_URL_ENCODE, false)
                            .putProperty(AwsV4FamilyHttpSigner.NORMALIZE_PATH, false));
            try {
                return bodyOf(aws.http()
                        .prepareRequest(HttpExecuteRequest.builder()
                                .request(signed.request())
                                .contentStreamProvider(signed.payload().orElse(null))
                                .build())
                        .call());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static byte[] bodyOf(HttpExecuteResponse response) throws IOException {
        try (InputStream in = response.responseBody().orElseGet(AbortableInputStream::createEmpty)) {
            if (!response.httpResponse().isSuccessful()) {
                throw new UnavailableException(
                        "S3 answered " + response.httpResponse().statusCode());
            }
            return in.readAllBytes();
        }
    }
}
