package dev.ampwire.local.check.aws;

import dev.ampwire.bridge.aws.AwsAnswer;
import dev.ampwire.bridge.aws.SignedClient;
import dev.ampwire.bridge.aws.SignedClient.Service;
import dev.ampwire.local.aws.OperatorEnvironment;
import dev.ampwire.local.check.account.Account;
import dev.ampwire.local.check.account.UnreadableException;
import dev.ampwire.local.check.account.UnreadableException.Reason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An account, through calls that only read. */
public final class AwsAccount implements Account {
    private static final Service STS = new Service("sts", "STS");
    private static final Service SSM = new Service("ssm", "SSM");
    private static final Service CLOUDFORMATION = new Service("cloudformation", "CLOUDFORMATION");
    private static final Service LAMBDA = new Service("lambda", "LAMBDA");
    private static final Service IOT = new Service("iot", "IOT");
    private static final Service LOGS = new Service("logs", "CLOUDWATCH_LOGS");
    private static final Service DYNAMODB = new Service("dynamodb", "DYNAMODB");
    private static final Service SECRETS = new Service("secretsmanager", "SECRETS_MANAGER");
    private static final String DESCRIBE_STACKS = "cloudformation:DescribeStacks";
    private static final String STACK = "/DescribeStacksResult/Stacks/member/0";
    private static final int MAX_PAGES = 100;
    private static final Set<String> BAD_CREDENTIALS =
            Set.of("InvalidClientTokenId", "ExpiredToken", "SignatureDoesNotMatch", "RequestExpired");

    private interface Call {
        AwsAnswer make(SignedClient aws) throws IOException;
    }

    private final @Nullable SignedClient client;

    /** @param client null if no region is set */
    AwsAccount(@Nullable SignedClient client) {
        this.client = client;
    }

    /** The account that the CDK would deploy to from this process's environment. */
    public static Account of(Map<String, String> variables, @Nullable String profile) {
        return new AwsAccount(
                new OperatorEnvironment(variables, profile).client().orElse(null));
    }

    @Override
    public Optional<String> region() {
        return Optional.ofNullable(client).map(aws -> aws.region().id());
    }

    @Override
    public String caller() {
        return value(
                "sts:GetCallerIdentity",
                aws -> aws.query(STS, Map.of("Action", "GetCallerIdentity", "Version", "2011-06-15")),
                "/GetCallerIdentityResult/Arn");
    }

    @Override
    public Optional<String> parameter(String name) {
        String action = "ssm:GetParameter";
        AwsAnswer answer = send(action, aws -> aws.json(SSM, "AmazonSSM.GetParameter", Map.of("Name", name)));
        return answer.error().equals("ParameterNotFound")
                ? Optional.empty()
                : Optional.of(value(action, answer, "/Parameter/Value"));
    }

    @Override
    public boolean hasResourceType(String type) {
        String action = "cloudformation:DescribeType";
        AwsAnswer answer = send(
                action,
                aws -> aws.query(
                        CLOUDFORMATION,
                        Map.of(
                                "Action",
                                "DescribeType",
                                "Version",
                                "2010-05-15",
                                "Type",
                                "RESOURCE",
                                "TypeName",
                                type)));
        return !answer.error().equals("TypeNotFoundException")
                && value(action, answer, "/DescribeTypeResult/TypeName").equals(type);
    }

    @Override
    public int unreservedConcurrency() {
        return Integer.parseInt(value(
                "lambda:GetAccountSettings",
                aws -> aws.get(LAMBDA, "/2016-08-19/account-settings", Map.of()),
                "/AccountLimit/UnreservedConcurrentExecutions"));
    }

    @Override
    public int reservedConcurrency(String function) {
        String action = "lambda:GetFunctionConcurrency";
        AwsAnswer answer =
                send(action, aws -> aws.get(LAMBDA, "/2019-09-30/functions/" + function + "/concurrency", Map.of()));
        return answer.error().equals("ResourceNotFoundException")
                ? 0
                : body(action, answer).path("ReservedConcurrentExecutions").asInt(0);
    }

    @Override
    public List<String> ruleNames() {
        return pages("iot:ListTopicRules", Map.of(), page -> aws -> aws.get(IOT, "/rules", page)).stream()
                .flatMap(page -> page.path("rules").valueStream())
                .filter(rule -> !rule.path("ruleDisabled").asBoolean(false))
                .map(rule -> rule.path("ruleName").asString(""))
                .toList();
    }

    @Override
    public String ruleSql(String name) {
        return value("iot:GetTopicRule", aws -> aws.get(IOT, "/rules/" + name, Map.of()), "/rule/sql");
    }

    @Override
    public Optional<String> stackStatus(String name) {
        return stack(name).map(answer -> value(DESCRIBE_STACKS, answer, STACK + "/StackStatus"));
    }

    @Override
    public Map<String, String> stackOutputs(String name) {
        return stack(name).stream()
                .flatMap(answer -> body(DESCRIBE_STACKS, answer)
                        .at(STACK + "/Outputs/member")
                        .valueStream())
                .collect(Collectors.toMap(
                        output -> output.path("OutputKey").asString(""),
                        output -> output.path("OutputValue").asString("")));
    }

    @Override
    public boolean hasTable(String name) {
        return exists(
                "dynamodb:DescribeTable",
                aws -> aws.json(DYNAMODB, "1.0", "DynamoDB_20120810.DescribeTable", Map.of("TableName", name)));
    }

    @Override
    public boolean hasSecret(String arn) {
        return exists(
                "secretsmanager:DescribeSecret",
                aws -> aws.json(SECRETS, "secretsmanager.DescribeSecret", Map.of("SecretId", arn)));
    }

    @Override
    public List<String> logGroups(String prefix) {
        return pages(
                        "logs:DescribeLogGroups",
                        Map.of("logGroupNamePrefix", prefix),
                        page -> aws -> aws.json(LOGS, "Logs_20140328.DescribeLogGroups", page))
                .stream()
                .flatMap(page -> page.findValuesAsString("logGroupName").stream())
                .toList();
    }

    private Optional<AwsAnswer> stack(String name) {
        return Optional.of(send(
                        DESCRIBE_STACKS,
                        aws -> aws.query(
                                CLOUDFORMATION,
                                Map.of("Action", "DescribeStacks", "Version", "2010-05-15", "StackName", name))))
                .filter(answer -> !answer.error().equals("ValidationError"));
    }

    /** A name that cannot be one counts as absent. */
    private boolean exists(String action, Call call) {
        AwsAnswer answer = send(action, call);
        return !answer.error().matches("ResourceNotFoundException|ValidationException")
                && body(action, answer).isObject();
    }

    private List<JsonNode> pages(String action, Map<String, String> first, Function<Map<String, String>, Call> call) {
        List<JsonNode> pages = new ArrayList<>();
        Map<String, String> parameters = new HashMap<>(first);
        while (pages.size() < MAX_PAGES) {
            JsonNode page = body(action, send(action, call.apply(parameters)));
            pages.add(page);
            String next = page.path("nextToken").asString("");
            if (next.isEmpty()) {
                return pages;
            }
            parameters.put("nextToken", next);
        }
        throw new UnreadableException(Reason.OTHER, action + " has over " + MAX_PAGES + " pages");
    }

    private String value(String action, Call call, String pointer) {
        return value(action, send(action, call), pointer);
    }

    private static String value(String action, AwsAnswer answer, String pointer) {
        String value = body(action, answer).at(pointer).asString("");
        if (value.isEmpty()) {
            throw new UnreadableException(Reason.OTHER, "the answer to " + action + " lacks " + pointer);
        }
        return value;
    }

    /** Only an error's code is passed on. Its message may quote the request, with the session token. */
    private static JsonNode body(String action, AwsAnswer answer) {
        String error = answer.error();
        if (answer.succeeded()) {
            return answer.body();
        }
        if (error.matches("(AccessDenied|Unauthorized|Forbidden).*|HTTP 40[13]")) {
            throw new UnreadableException(Reason.DENIED, action + " was denied");
        }
        throw new UnreadableException(
                BAD_CREDENTIALS.contains(error) ? Reason.CREDENTIALS : Reason.OTHER, action + " gave " + error);
    }

    private AwsAnswer send(String action, Call call) {
        if (client == null) {
            throw new UnreadableException(Reason.OTHER, "no region is set");
        }
        try {
            return call.make(client);
        } catch (IOException e) {
            throw unreachable(action, e);
        } catch (UncheckedIOException e) {
            throw unreachable(action, e.getCause());
        }
    }

    private static UnreadableException unreachable(String action, @Nullable Throwable cause) {
        return cause instanceof UnknownHostException
                ? new UnreadableException(Reason.NO_SUCH_HOST, action + " found no host " + cause.getMessage())
                : new UnreadableException(Reason.OTHER, action + " failed with " + cause);
    }
}
