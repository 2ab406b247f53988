package dev.ampwire.acceptance.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.model.Json;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two requests that Ampwire makes of Lambda. */
record LambdaApi(Cloud cloud, Lambda lambda) {
    static final Loopback.Response NOT_FOUND =
            Loopback.Response.error(404, "ResourceNotFoundException", "Function not found");
    private static final Pattern PATH = Pattern.compile("/2015-03-31/functions/([\\w-]+)/(invocations|configuration)");

    Loopback.Response handle(Identity caller, Loopback.Request request) {
        Matcher path = PATH.matcher(request.path());
        Optional<Resource> function =
                path.matches() ? cloud.templates().named("Lambda::Function", path.group(1)) : Optional.empty();
        if (function.isEmpty()) {
            return NOT_FOUND;
        }
        String qualifier = request.parameters().get("Qualifier");
        String arn = cloud.templates().arn(function.get().id()) + (qualifier == null ? "" : ":" + qualifier);
        if (path.group(2).equals("configuration")) {
            return cloud.iam.allows(caller, "lambda:GetFunctionConfiguration", arn)
                    ? Loopback.Response.json(200, function.get().properties())
                    : Cloud.DENIED;
        }
        if (!cloud.iam.allows(caller, "lambda:InvokeFunction", arn)) {
            return Cloud.DENIED;
        }
        assertThat(request.header("x-amz-invocation-type")).isEqualTo("Event");
        lambda.invokeLater(arn, Json.parse(request.body()));
        return new Loopback.Response(202, Map.of(), new byte[0]);
    }
}
