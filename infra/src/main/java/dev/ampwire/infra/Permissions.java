package dev.ampwire.infra;

import dev.ampwire.model.topics.Topics;
import java.util.List;
import java.util.stream.Stream;
import software.amazon.awscdk.Aws;
import software.amazon.awscdk.services.iam.PolicyStatement;
import software.constructs.Construct;

/** Policy statements, written out, since CDK's grants allow more than Ampwire calls. */
final class Permissions {
    private Permissions() {}

    static PolicyStatement allow(List<String> resources, String... actions) {
        return PolicyStatement.Builder.create()
                .actions(List.of(actions))
                .resources(resources)
                .build();
    }

    static PolicyStatement allow(String resource, String... actions) {
        return allow(List.of(resource), actions);
    }

    static String iot(String resource) {
        return arn("iot", resource);
    }

    static String table(String name) {
        return arn("dynamodb", "table/" + name);
    }

    static String function(String name) {
        return arn("lambda", "function:" + name);
    }

    static String arn(String service, String resource) {
        return "arn:" + Aws.PARTITION + ":" + service + ":" + Aws.REGION + ":" + Aws.ACCOUNT_ID + ":" + resource;
    }

    /**
     * One direction of all stations' topics, in every tenant. A policy's asterisk also matches slashes, so patterns spell
     * out all six levels: a topic that Ampwire reads can then match in one way only.
     *
     * @param rest the levels after the station's
     */
    static List<String> stationTopics(String resourceType, Topics topics, String rest) {
        return Stream.of(topics.root(), topics.root() + "@*")
                .map(root -> iot(resourceType + "/" + root + "/*/" + rest))
                .toList();
    }

    static void acceptTopicWildcards(Construct holder) {
        CdkNagFindings.acceptWildcard(
                holder,
                "arn:.*:iot:.*",
                "Station, message and client ids are not known at deploy time. The root and direction are fixed.");
    }
}
