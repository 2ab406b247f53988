package dev.ampwire.local.aws;

import dev.ampwire.local.StartupException;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.regions.providers.AwsProfileRegionProvider;

/** The account and region that the AWS CLI would use in the same shell. */
final class CommandLineAws {
    private CommandLineAws() {}

    static AwsEnvironment with(Map<Variable, String> names) {
        Map<String, String> variables = new HashMap<>(System.getenv());
        variables.computeIfAbsent("AWS_REGION", unset -> region());
        names.forEach((variable, value) -> variables.put(variable.key(), value));
        return new AwsEnvironment(variables);
    }

    private static String region() {
        try {
            return Optional.ofNullable(System.getenv("AWS_DEFAULT_REGION"))
                    .orElseGet(() -> new AwsProfileRegionProvider().getRegion().id());
        } catch (SdkException e) {
            throw new StartupException(
                    "No AWS region is set. Set AWS_REGION, or AWS_PROFILE to a profile that has one.", e);
        }
    }
}
