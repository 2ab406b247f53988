package dev.ampwire.infra;

import static java.util.Objects.requireNonNullElse;

import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Topics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One deployment's settings, which docs/deploy.md lists.
 *
 * @param tenants those that get a policy for MQTT clients
 * @param apiUrl where a proxy of the operator's own serves the API, if one does
 * @param apiConcurrency the Lambda concurrency that is reserved for the API, which is also the most that it gets
 */
record StageSettings(
        String stage,
        Topics topics,
        Set<String> externalActions,
        List<String> tenants,
        @Nullable String apiUrl,
        List<String> allowedHosts,
        int heartbeatSeconds,
        int retentionDays,
        @Nullable Integer sampleRetentionDays,
        int graceSeconds,
        @Nullable String alarmEmail,
        @Nullable Integer apiConcurrency,
        @Nullable AdoptedState adopted,
        BridgeOptions bridge) {
    static final String HOST_NAME = "(?=.{1,253}$)([a-z0-9]([a-z0-9-]*[a-z0-9])?\\.)+[a-z][a-z0-9-]*";
    private static final String DEFAULT_STAGE = "prod";

    static StageSettings of(CdkContext context) {
        String stage = context.text("stage", "[a-z][a-z0-9]{0,10}", "1 to 11 small letters or digits, a letter first")
                .orElse(DEFAULT_STAGE);
        // All deployments of an account share one broker, so each stage has a root of its own.
        String root = context.text("topicRoot", "[A-Za-z0-9_]{1,16}", "1 to 16 letters, digits or underscores")
                .orElse(Topics.DEFAULT.root() + (stage.equals(DEFAULT_STAGE) ? "" : "_" + stage));
        return new StageSettings(
                stage,
                new Topics(root),
                Set.copyOf(context.list(
                        "externalActions",
                        String.join("|", Catalogue.actions()),
                        "actions that stations send, such as Authorize or DataTransfer")),
                tenants(context),
                context.text("apiUrl", "https://[a-z0-9.-]+(:[0-9]+)?", "an https:// address without a path")
                        .orElse(null),
                context.list("allowedHosts", HOST_NAME, "host names in small letters"),
                context.number("heartbeatSeconds", Settings.DEFAULT_HEARTBEAT_SECONDS, 10, 86_400),
                context.number("retentionDays", Settings.DEFAULT_RETENTION_DAYS, 5, 3650),
                context.optionalNumber("sampleRetentionDays", 1, Settings.MAX_SAMPLE_RETENTION_DAYS)
                        .orElse(null),
                context.number("graceSeconds", Settings.DEFAULT_GRACE_SECONDS, 1, 86_400),
                context.text("alarmEmail", "[^@\\s]+@[^@\\s]+", "an email address")
                        .orElse(null),
                context.optionalNumber("apiConcurrency", 20, 100_000).orElse(null),
                AdoptedState.of(context).orElse(null),
                BridgeOptions.of(context));
    }

    /** A physical name that no other stage has. */
    String name(String part) {
        return "ampwire-" + stage + "-" + part;
    }

    Settings forFunctions(String gatewayUrl, String stationUrl) {
        return new Settings(
                topics.root(),
                requireNonNullElse(apiUrl, gatewayUrl),
                stationUrl,
                false,
                new TreeSet<>(allowedHosts),
                heartbeatSeconds,
                retentionDays,
                graceSeconds,
                // Leaves half of a reservation to the requests that do not wait.
                apiConcurrency == null ? Settings.DEFAULT_MAX_WAITING_REQUESTS : apiConcurrency / 2,
                sampleRetentionDays);
    }

    private static List<String> tenants(CdkContext context) {
        List<String> named = context.list("tenants", ".+", "tenant ids");
        for (String tenant : named) {
            if (!StationRef.isTenant(tenant)) {
                throw CdkContext.invalid("tenants", tenant, "tenant ids");
            }
        }
        return Stream.concat(Stream.of(StationRef.DEFAULT_TENANT), named.stream())
                .distinct()
                .toList();
    }
}
