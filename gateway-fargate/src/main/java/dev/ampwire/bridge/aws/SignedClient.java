package dev.ampwire.bridge.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Json;
import dev.ampwire.storage.aws.RequestSigner;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.regions.Region;

/**
 * Makes single calls in AWS's protocols, without the SDK's client of each service.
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
                form.getBytes(UTF_8));
    }

    /** A call in the JSON 1.1 protocol. */
    public AwsAnswer json(Service service, String target, Map<String, ?> body) throws IOException {
        return json(service, "1.1", target, body);
    }

    public AwsAnswer json(Service service, String version, String target, Map<String, ?> body) throws IOException {
        return send(
                service,
                request(service, SdkHttpMethod.POST, "/")
                        .putHeader("Content-Type", "application/x-amz-json-" + version)
                        .putHeader("X-Amz-Target", target),
                Json.bytes(body));
    }

    /** A read in the REST protocol. */
    public AwsAnswer get(Service service, String path, Map<String, String> parameters) throws IOException {
        SdkHttpRequest.Builder request = request(service, SdkHttpMethod.GET, path);
        parameters.forEach(request::putRawQueryParameter);
        return send(service, request, new byte[0]);
    }

    private SdkHttpRequest.Builder request(Service service, SdkHttpMethod method, String path) {
        URI endpoint = endpoints.apply(service.variable()).orElseGet(() -> signer().addressOf(service.name()));
        return SdkHttpRequest.builder()
                .method(method)
                .uri(endpoint)
                .encodedPath(endpoint.getRawPath().replaceAll("/$", "") + path);
    }

    private AwsAnswer send(Service service, SdkHttpRequest.Builder request, byte[] body) throws IOException {
        RequestSigner.Response response = signer().send(service.name(), request, body);
        return AwsAnswer.of(response.status(), response.errorType(), new String(response.body(), UTF_8));
    }

    private RequestSigner signer() {
        return new RequestSigner(http, credentials, region);
    }
}
