package dev.ampwire.storage.aws;

import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.client.builder.SdkSyncClientBuilder;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.retries.api.BackoffStrategy;

/** Makes AWS clients from a process's environment variables. It does no I/O, so it is safe before a Lambda snapshot. */
public final class AwsEnvironment {
    /** A station waits 30 s for its answer, so a call that hangs is given up early and made again. */
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(2);

    private static final Duration READ_TIMEOUT = Duration.ofSeconds(5);
    private static final int MAX_ATTEMPTS = 4;

    private final Map<String, String> variables;
    private final AwsCredentialsProvider credentials;
    private final SdkHttpClient http;

    public AwsEnvironment(Map<String, String> variables) {
        this(variables, credentialsIn(variables));
    }

    public AwsEnvironment(Map<String, String> variables, AwsCredentialsProvider credentials) {
        this(
                variables,
                credentials,
                UrlConnectionHttpClient.builder()
                        .connectionTimeout(CONNECT_TIMEOUT)
                        .socketTimeout(READ_TIMEOUT)
                        .build());
    }

    private AwsEnvironment(Map<String, String> variables, AwsCredentialsProvider credentials, SdkHttpClient http) {
        this.variables = Map.copyOf(variables);
        this.credentials = credentials;
        this.http = http;
    }

    /** The same settings, but without credentials, and with every request handed to this client. */
    public AwsEnvironment detached(SdkHttpClient client) {
        return new AwsEnvironment(
                variables, StaticCredentialsProvider.create(AwsBasicCredentials.create("none", "none")), client);
    }

    public String require(Variable variable) {
        return require(variable.key());
    }

    public Optional<String> find(Variable variable) {
        return find(variable.key());
    }

    public Region region() {
        return Region.of(require("AWS_REGION"));
    }

    public AwsCredentialsProvider credentials() {
        return credentials;
    }

    public SdkHttpClient http() {
        return http;
    }

    /**
     * The address that the SDK's standard variables put in the place of a service's own.
     *
     * @param service as in {@code AWS_ENDPOINT_URL_DYNAMODB}
     */
    public Optional<URI> endpoint(String service) {
        return find("AWS_ENDPOINT_URL_" + service)
                .or(() -> find("AWS_ENDPOINT_URL"))
                .map(URI::create);
    }

    public URI iotEndpoint() {
        return endpoint("IOT_DATA_PLANE").orElse(URI.create("https://" + require(Variable.IOT_ENDPOINT)));
    }

    public <B extends AwsClientBuilder<B, C> & SdkSyncClientBuilder<B, C>, C> B configure(B builder, String service) {
        endpoint(service).ifPresent(builder::endpointOverride);
        return builder.region(region())
                .credentialsProvider(credentials)
                .httpClient(http)
                .overrideConfiguration(
                        client -> client.retryStrategy(AwsRetryStrategy.standardRetryStrategy().toBuilder()
                                .maxAttempts(MAX_ATTEMPTS)
                                .backoffStrategy(
                                        BackoffStrategy.exponentialDelay(Duration.ofMillis(25), Duration.ofSeconds(1)))
                                .throttlingBackoffStrategy(
                                        BackoffStrategy.exponentialDelay(Duration.ofMillis(200), Duration.ofSeconds(2)))
                                .build()));
    }

    private String require(String name) {
        return find(name).orElseThrow(() -> new IllegalStateException("Set the environment variable " + name));
    }

    private Optional<String> find(String name) {
        return Optional.ofNullable(variables.get(name)).filter(value -> !value.isBlank());
    }

    /** Under SnapStart and on Fargate there are no keys in the environment, and the default chain renews them. */
    private static AwsCredentialsProvider credentialsIn(Map<String, String> variables) {
        String id = variables.get("AWS_ACCESS_KEY_ID");
        String secret = variables.get("AWS_SECRET_ACCESS_KEY");
        String token = variables.get("AWS_SESSION_TOKEN");
        if (id == null || secret == null) {
            return DefaultCredentialsProvider.builder().build();
        }
        return StaticCredentialsProvider.create(
                token == null
                        ? AwsBasicCredentials.create(id, secret)
                        : AwsSessionCredentials.create(id, secret, token));
    }
}
