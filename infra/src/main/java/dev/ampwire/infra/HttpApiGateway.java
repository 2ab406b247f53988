package dev.ampwire.infra;

import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.apigatewayv2.CfnApi;
import software.amazon.awscdk.services.apigatewayv2.CfnIntegration;
import software.amazon.awscdk.services.apigatewayv2.CfnRoute;
import software.amazon.awscdk.services.apigatewayv2.CfnStage;
import software.amazon.awscdk.services.iam.ServicePrincipal;
import software.amazon.awscdk.services.lambda.Alias;
import software.amazon.awscdk.services.lambda.Permission;

/** The HTTP API. It has one route, since the function routes as it does under {@code serve}. */
final class HttpApiGateway {
    private static final String DEFAULT = "$default";

    /** Without the query, which can hold a secret. */
    private static final String ACCESS_LOG = """
        {"requestId":"$context.requestId","ip":"$context.identity.sourceIp","method":"$context.httpMethod",\
        "path":"$context.path","status":"$context.status","millis":"$context.responseLatency"}\
        """;

    private final Stack stack;
    private final CfnApi api;

    HttpApiGateway(Stack stack, StageSettings settings) {
        this.stack = stack;
        api = CfnApi.Builder.create(stack, "HttpApi")
                .name(settings.name("api"))
                .protocolType("HTTP")
                .build();
        CfnStage.Builder.create(stack, "HttpStage")
                .apiId(api.getRef())
                .stageName(DEFAULT)
                .autoDeploy(true)
                // Bounds the cost of a flood. Only the setting apiConcurrency bounds the concurrency that it takes.
                .defaultRouteSettings(CfnStage.RouteSettingsProperty.builder()
                        .throttlingRateLimit(500)
                        .throttlingBurstLimit(1000)
                        .build())
                .accessLogSettings(CfnStage.AccessLogSettingsProperty.builder()
                        .destinationArn(LogGroups.group(stack, settings, "api").getLogGroupArn())
                        .format(ACCESS_LOG)
                        .build())
                .build();
    }

    String url() {
        return api.getAttrApiEndpoint();
    }

    void serve(Alias function) {
        CfnIntegration integration = CfnIntegration.Builder.create(stack, "HttpIntegration")
                .apiId(api.getRef())
                .integrationType("AWS_PROXY")
                .integrationUri(function.getFunctionArn())
                .payloadFormatVersion("2.0")
                .build();
        CfnRoute route = CfnRoute.Builder.create(stack, "HttpRoute")
                .apiId(api.getRef())
                .routeKey(DEFAULT)
                .target("integrations/" + integration.getRef())
                .build();
        CdkNagFindings.accept(
                route, "APIG4", "The function checks API keys and OCPI tokens, which also select the tenant.");
        function.addPermission(
                "HttpApi",
                Permission.builder()
                        .principal(new ServicePrincipal("apigateway.amazonaws.com"))
                        .sourceArn("arn:" + stack.getPartition() + ":execute-api:" + stack.getRegion() + ":"
                                + stack.getAccount() + ":" + api.getRef() + "/*")
                        .build());
    }
}
