package dev.ampwire.acceptance.rig;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Elastic Load Balancing's DescribeTargetHealth, for one target group. */
record TargetHealthApi(Cloud cloud, String groupArn, List<Target> targets) {
    private static final Pattern CREDENTIAL =
            Pattern.compile("Credential=(\\w+)/\\d+/" + Templates.REGION + "/elasticloadbalancing/");

    Loopback.Response handle(Loopback.Request request) {
        Matcher credential = CREDENTIAL.matcher(request.header("authorization"));
        Optional<Identity> caller = credential.find()
                ? cloud.iam.holderOf(credential.group(1), request.header("x-amz-security-token"))
                : Optional.empty();
        Map<String, String> expected =
                Map.of("Action", "DescribeTargetHealth", "Version", "2015-12-01", "TargetGroupArn", groupArn);
        if (caller.isEmpty() || !Loopback.parametersOf(request.text()).equals(expected)) {
            cloud.violations().add("The load balancer's API got a bad request: " + request.text());
            return QueryAnswers.error(400, "ValidationError");
        }
        // The action has no resource, so only a policy for all resources allows it.
        if (!cloud.iam.allows(caller.get(), "elasticloadbalancing:DescribeTargetHealth", "*")) {
            return QueryAnswers.error(403, "AccessDenied");
        }
        return QueryAnswers.xml(200, """
            <DescribeTargetHealthResponse xmlns="http://elasticloadbalancing.amazonaws.com/doc/2015-12-01/">
              <DescribeTargetHealthResult>
                <TargetHealthDescriptions>%s</TargetHealthDescriptions>
              </DescribeTargetHealthResult>
            </DescribeTargetHealthResponse>
            """.formatted(
                        targets.stream().map(TargetHealthApi::describe).collect(Collectors.joining())));
    }

    private static String describe(Target target) {
        return """
            <member>
              <Target><Id>%s</Id><Port>%d</Port></Target>
              <TargetHealth><State>%s</State></TargetHealth>
            </member>
            """.formatted(
                        target.address.getHostString(),
                        target.address.getPort(),
                        target.state().name().toLowerCase(Locale.ROOT));
    }
}
