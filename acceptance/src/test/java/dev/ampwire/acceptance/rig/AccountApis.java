package dev.ampwire.acceptance.rig;

import dev.ampwire.model.Json;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The calls that read an account before a deploy. It has the rules of the rig's stage, and nothing else of it. */
final class AccountApis implements AutoCloseable {
    private static final Pattern CREDENTIAL = Pattern.compile("Credential=(\\w+)/\\d+/([\\w-]+)/(\\w+)/");
    private static final String NEXT_PAGE = "a+token/with=signs";

    final Map<String, String> parameters = new ConcurrentHashMap<>();
    final Map<String, String> stacks = new ConcurrentHashMap<>();
    /** Every stack has these. */
    final Map<String, String> outputs = new ConcurrentHashMap<>();

    /** Tables and secrets. */
    final Set<String> existing = ConcurrentHashMap.newKeySet();

    final Set<String> missingTypes = ConcurrentHashMap.newKeySet();
    final List<String> logGroups = new CopyOnWriteArrayList<>();

    /** Each as {@code key id, region, service:action}. */
    final List<String> calls = new CopyOnWriteArrayList<>();

    volatile int concurrency = 1000;
    volatile boolean denyAll;

    private final Loopback loopback = new Loopback();
    final Templates templates =
            new Templates(new Templates.Addresses("http://aws.invalid", "http://api.invalid", "alb.invalid"));
    private final List<Resource> rules = templates.all("IoT::TopicRule");
    final String url = loopback.serve(this::answer);

    private Loopback.Response answer(Loopback.Request request) {
        Matcher credential = CREDENTIAL.matcher(request.header("authorization"));
        if (!credential.find()) {
            return QueryAnswers.error(403, "MissingAuthenticationToken");
        }
        boolean isQuery = request.header("content-type").startsWith("application/x-www-form-urlencoded");
        Map<String, String> form = isQuery ? Loopback.parametersOf(request.text()) : Map.of();
        String action = credential.group(3) + ":"
                + (request.method().equals("GET")
                        ? request.path().replaceAll("ampwire[\\w-]+", "NAME")
                        : form.getOrDefault("Action", request.header("x-amz-target")));
        calls.add(credential.group(1) + ", " + credential.group(2) + ", " + action);
        if (credential.group(1).equals("EXPIRED")) {
            return QueryAnswers.error(403, "ExpiredToken");
        }
        if (denyAll && !action.startsWith("sts:")) {
            return isQuery
                    ? QueryAnswers.error(403, "AccessDenied")
                    : Loopback.Response.error(400, "AccessDeniedException", "No");
        }
        return switch (action) {
            case "sts:GetCallerIdentity" -> xml(form, "<Arn>arn:aws:iam::" + Templates.ACCOUNT + ":user/ada</Arn>");
            case "sts:AssumeRole" ->
                xml(
                        form,
                        "<Credentials><AccessKeyId>ASSUMED</AccessKeyId><SecretAccessKey>none</SecretAccessKey>"
                                + "<SessionToken>none</SessionToken><Expiration>2099-01-01T00:00:00Z</Expiration>"
                                + "</Credentials>");
            case "ssm:AmazonSSM.GetParameter" ->
                parameter(Json.parse(request.body()).path("Name").asString());
            case "cloudformation:DescribeType" ->
                missingTypes.contains(form.get("TypeName"))
                        ? QueryAnswers.error(404, "TypeNotFoundException")
                        : xml(form, "<TypeName>" + form.get("TypeName") + "</TypeName>");
            case "cloudformation:DescribeStacks" ->
                stacks.containsKey(form.get("StackName"))
                        ? xml(
                                form,
                                "<Stacks><member><StackStatus>" + stacks.get(form.get("StackName"))
                                        + "</StackStatus><Outputs>" + outputsAsXml() + "</Outputs></member></Stacks>")
                        : QueryAnswers.error(400, "ValidationError");
            case "lambda:/2016-08-19/account-settings" ->
                Loopback.Response.json(
                        200, Map.of("AccountLimit", Map.of("UnreservedConcurrentExecutions", concurrency)));
            case "lambda:/2019-09-30/functions/NAME/concurrency" ->
                Loopback.Response.error(404, "ResourceNotFoundException:http://internal.invalid/", "No function");
            case "dynamodb:DynamoDB_20120810.DescribeTable", "secretsmanager:secretsmanager.DescribeSecret" ->
                Json.parse(request.body()).valueStream().anyMatch(name -> existing.contains(name.asString()))
                        ? Loopback.Response.json(200, Map.of())
                        : Loopback.Response.error(400, "ResourceNotFoundException", "None");
            case "iot:/rules" -> rulesPage(request.parameters().get("nextToken"));
            case "iot:/rules/NAME" -> rule(request.path().substring("/rules/".length()));
            case "logs:Logs_20140328.DescribeLogGroups" ->
                Loopback.Response.json(
                        200,
                        Map.of(
                                "logGroups",
                                logGroups.stream()
                                        .map(name -> Map.of("logGroupName", name))
                                        .toList()));
            default -> QueryAnswers.error(400, "InvalidAction");
        };
    }

    private String outputsAsXml() {
        return outputs.entrySet().stream()
                .map(output -> "<member><OutputKey>%s</OutputKey><OutputValue>%s</OutputValue></member>"
                        .formatted(output.getKey(), output.getValue()))
                .collect(Collectors.joining());
    }

    private Loopback.Response parameter(String name) {
        return parameters.containsKey(name)
                ? Loopback.Response.json(200, Map.of("Parameter", Map.of("Value", parameters.get(name))))
                : Loopback.Response.json(400, Map.of("__type", "com.amazonaws.ssm#ParameterNotFound"));
    }

    /** The stage's rules are on the second page. */
    private Loopback.Response rulesPage(String token) {
        if (!NEXT_PAGE.equals(token)) {
            return Loopback.Response.json(
                    200, Map.of("rules", List.of(Map.of("ruleName", "archive")), "nextToken", NEXT_PAGE));
        }
        return Loopback.Response.json(
                200,
                Map.of(
                        "rules",
                        rules.stream()
                                .map(rule -> Map.of("ruleName", rule.text("/RuleName"), "ruleDisabled", false))
                                .toList()));
    }

    private Loopback.Response rule(String name) {
        Resource rule = rules.stream()
                .filter(candidate -> candidate.text("/RuleName").equals(name))
                .findFirst()
                .orElseThrow();
        return Loopback.Response.json(200, Map.of("rule", Map.of("sql", rule.text("/TopicRulePayload/Sql"))));
    }

    private static Loopback.Response xml(Map<String, String> form, String result) {
        String body =
                "<%1$sResponse><%1$sResult>%2$s</%1$sResult></%1$sResponse>".formatted(form.get("Action"), result);
        return QueryAnswers.xml(200, body);
    }

    @Override
    public void close() {
        loopback.close();
    }
}
