package dev.ampwire.functions.aws;

import dev.ampwire.model.Json;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.Variable;
import java.net.URI;
import java.util.Optional;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;

/** The two requests that Ampwire makes of Lambda. */
final class LambdaApi {
    private final SignedRequests lambda;
    private final URI endpoint;

    LambdaApi(AwsEnvironment aws) {
        this.lambda = new SignedRequests(aws, "lambda");
        this.endpoint = aws.endpoint("LAMBDA").orElse(lambda.host(""));
    }

    /** Returns once Lambda has queued the event. */
    void invokeLater(String function, String alias, Object event) {
        lambda.send(
                request(SdkHttpMethod.POST, function, "invocations")
                        .putRawQueryParameter("Qualifier", alias)
                        .putHeader("X-Amz-Invocation-Type", "Event"),
                Json.bytes(event));
    }

    /** Empty if there is no such function. */
    Optional<String> variableOf(String function, Variable variable) {
        return lambda.sendUnlessAbsent(request(SdkHttpMethod.GET, function, "configuration"), new byte[0])
                .map(body -> Json.parse(body)
                        .at("/Environment/Variables")
                        .path(variable.key())
                        .asString(""));
    }

    private SdkHttpRequest.Builder request(SdkHttpMethod method, String function, String operation) {
        return SdkHttpRequest.builder()
                .method(method)
                .uri(endpoint)
                .encodedPath("/2015-03-31/functions/" + function + "/" + operation);
    }
}
