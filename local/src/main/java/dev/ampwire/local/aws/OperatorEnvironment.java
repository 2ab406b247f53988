package dev.ampwire.local.aws;

import dev.ampwire.bridge.aws.SignedClient;
import dev.ampwire.local.StartupException;
import dev.ampwire.local.check.account.UnreadableException;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.Variable;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.DefaultAwsRegionProviderChain;

/**
 * Finds the region, the credentials and the addresses where the CDK finds them.
 *
 * @param profile as named by a flag, which outranks keys in the environment
 */
public record OperatorEnvironment(
        Map<String, String> variables, @Nullable String profile) {
    /** Empty if no region is set. */
    public Optional<SignedClient> client() {
        return region().map(region -> new SignedClient(
                UrlConnectionHttpClient.builder()
                        .connectionTimeout(Duration.ofSeconds(10))
                        .socketTimeout(Duration.ofSeconds(30))
                        .build(),
                credentials(),
                region,
                service -> endpoint("AWS_ENDPOINT_URL_" + service).or(() -> endpoint("AWS_ENDPOINT_URL"))));
    }

    /** For the storage adapters, on the table and the secret that are named. */
    AwsEnvironment naming(Map<Variable, String> names) {
        Map<String, String> all = new HashMap<>(variables);
        all.put(
                "AWS_REGION",
                region().orElseThrow(() -> new StartupException(
                                "No AWS region is set. Set AWS_REGION, or AWS_PROFILE to a profile that has one."))
                        .id());
        // Refuses a bad address by its variable's name.
        Stream.of("", "_DYNAMODB", "_SECRETS_MANAGER").forEach(service -> endpoint("AWS_ENDPOINT_URL" + service));
        names.forEach((variable, value) -> all.put(variable.key(), value));
        return new AwsEnvironment(all, credentials());
    }

    /** The SDK alone would not read {@code AWS_DEFAULT_REGION}. */
    private Optional<Region> region() {
        Optional<String> name =
                find("AWS_REGION").or(() -> find("AWS_DEFAULT_REGION")).or(this::configuredRegion);
        if (name.isPresent() && !name.get().matches("[a-z]+(-[a-z]+)+-[0-9]+")) {
            throw new StartupException("The region is '" + name.get() + "'. It must be a name such as eu-west-1.");
        }
        return name.map(Region::of);
    }

    private Optional<String> configuredRegion() {
        try {
            return Optional.of(DefaultAwsRegionProviderChain.builder()
                    .profileName(profile)
                    .build()
                    .getRegion()
                    .id());
        } catch (SdkClientException none) {
            return Optional.empty();
        }
    }

    /** The SDK's own message is left out, since it may quote a credentials file or a helper's output. */
    private AwsCredentialsProvider credentials() {
        AwsCredentialsProvider chain = profile == null
                ? DefaultCredentialsProvider.builder().build()
                : ProfileCredentialsProvider.create(profile);
        return () -> {
            try {
                return chain.resolveCredentials();
            } catch (RuntimeException e) {
                throw new UnreadableException(
                        UnreadableException.Reason.CREDENTIALS,
                        "none could be loaded" + (profile == null ? "" : " for the profile " + profile));
            }
        };
    }

    private Optional<URI> endpoint(String variable) {
        return find(variable).map(url -> {
            if (!url.matches("https?://([\\w.-]+|\\[[0-9A-Fa-f:]+])(:[0-9]{1,5})?(/[\\w./-]*)?")) {
                throw new StartupException(variable + " must be an address that starts with http:// or https://.");
            }
            return URI.create(url);
        });
    }

    private Optional<String> find(String name) {
        return Optional.ofNullable(variables.get(name)).filter(value -> !value.isBlank());
    }
}
