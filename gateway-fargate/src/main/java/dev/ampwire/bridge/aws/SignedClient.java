package dev.ampwire.bridge.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import software.amazon.awssdk.http.auth.spi.signer.SignedRequest;
import software.amazon.awssdk.regions.PartitionMetadata;
import software.amazon.awssdk.regions.Region;

/**
 * Makes single calls to AWS, for services of which too little is used to carry the SDK's client.
 *
 * @param endpoints the address that replaces a service's own, by {@link Service#variable}
 */
public record SignedClient(
        SdkHttpClient http,
        AwsCredentialsProvider credentials,
        Region region,
        Function<String, Optional<URI>> endpoints) {
    /**
     * @param name in its host name and in the signature
     * @param variable as in {@code AWS_ENDPOINT_URL_DYNAMODB}
     */
    public record Service(String name, String variable) {}

    /** A call in the query protocol, whose answer is XML. */
    public AwsAnswer query(Service service, Map<String, String> parameters) throws IOException {
        String form = parameters.entrySet().stream()
                .map(parameter -> parameter.getKey() + "=" + URLEncoder.encode(parameter.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
        return send(
                service,
                request(service, SdkHttpMethod.POST, "/")
                        .putHeader("Content-Type", "application/x-www-form-urlencoded; charset=utf-8"),
                Optional.of(form.getBytes(UTF_8)));
    }

    /** A call in the JSON 1.1 protocol. */
    public AwsAnswer json(Service service, String target, Map<String, ?> body) throws IOException {
        return send(
                service,
                request(service, SdkHttpMethod.POST, "/")
                        .putHeader("Content-Type", "application/x-amz-json-1.1")
                        .putHeader("X-Amz-Target", target),
                Optional.of(Json.bytes(body)));
    }

    /** A read in the REST protocol. */
    public AwsAnswer get(Service service, String path, Map<String, String> parameters) throws IOException {
        SdkHttpRequest.Builder request = request(service, SdkHttpMethod.GET, path);
        parameters.forEach(request::putRawQueryParameter);
        return send(service, request, Optional.empty());
    }

    private SdkHttpRequest.Builder request(Service service, SdkHttpMethod method, String path) {
        URI endpoint = endpoints
                .apply(service.variable())
                .orElseGet(() -> URI.create("https://" + service.name() + "." + region.id() + "."
                        + PartitionMetadata.of(region).dnsSuffix()));
        return SdkHttpRequest.builder()
                .method(method)
                .uri(endpoint)
                .encodedPath(endpoint.getRawPath().replaceAll("/$", "") + path);
    }

    private AwsAnswer send(Service service, SdkHttpRequest.Builder request, Optional<byte[]> body) throws IOException {
        body.ifPresent(bytes -> request.putHeader("Content-Length", Integer.toString(bytes.length)));
        SignedRequest signed = AwsV4HttpSigner.create()
                .sign(signing -> signing.identity(credentials.resolveCredentials())
                        .request(request.build())
                        .payload(body.map(ContentStreamProvider::fromByteArray).orElse(null))
                        .putProperty(AwsV4HttpSigner.SERVICE_SIGNING_NAME, service.name())
                        .putProperty(AwsV4HttpSigner.REGION_NAME, region.id()));
        HttpExecuteResponse response = http.prepareRequest(HttpExecuteRequest.builder()
                        .request(signed.request())
                        .contentStreamProvider(signed.payload().orElse(null))
                        .build())
                .call();
        try (InputStream in =
                response.responseBody().map(InputStream.class::cast).orElseGet(InputStream::nullInputStream)) {
            return AwsAnswer.of(
                    response.httpResponse().statusCode(),
                    response.httpResponse().firstMatchingHeader("x-amzn-ErrorType"),
                    new String(in.readAllBytes(), UTF_8));
        }
    }
}
