package dev.ampwire.local.check.account;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What an earlier deploy of the stage has left in the way. */
record LeftoversCheck(Account account, DeploySettings settings) {
    private static final String LOGS = "Log groups";

    /** The last part of each log group's name, and the stack that makes it. */
    private static final Map<String, String> LOG_GROUP_STACKS =
            Map.of("fargate", "state", "lambda", "state", "api", "functions");

    /** The CDK deletes such a stack, and makes it anew. */
    private static final Set<String> NEVER_MADE = Set.of("CREATE_FAILED", "ROLLBACK_COMPLETE", "ROLLBACK_FAILED");

    /** A change set was made for it, and never carried out. */
    private static final String EMPTY = "REVIEW_IN_PROGRESS";

    List<Finding> run() {
        return Stream.concat(
                        Stream.of("state", "bridge", "functions", "actions")
                                .map(settings::name)
                                .map(stack -> Finding.of("Stack " + stack, () -> stack(stack))),
                        Stream.of(Finding.of(LOGS, this::logGroups)))
                .toList();
    }

    private Finding stack(String name) {
        String subject = "Stack " + name;
        String status = account.stackStatus(name).orElse(null);
        if (status == null) {
            return Finding.ok(subject, "not deployed yet");
        }
        String events = "aws cloudformation describe-stack-events --stack-name " + name;
        if (status.endsWith("_IN_PROGRESS") && !status.equals(EMPTY)) {
            return Finding.failed(subject, "it is busy, in " + status, "Wait until that has ended.");
        }
        return switch (status) {
            case "ROLLBACK_COMPLETE", "CREATE_FAILED" ->
                Finding.note(
                        subject,
                        "its first deploy failed, and left it in " + status,
                        "The next deploy deletes it and tries again, so fix the cause first: " + events);
            case "ROLLBACK_FAILED", "DELETE_FAILED" ->
                Finding.failed(
                        subject,
                        "it is stuck in " + status,
                        "Remove what could not be deleted, and then the stack. The events name it: " + events);
            case "UPDATE_ROLLBACK_FAILED", "IMPORT_ROLLBACK_FAILED" ->
                Finding.failed(
                        subject,
                        "it is stuck in " + status,
                        "Fix the cause that its events name, and run: npx cdk rollback " + name);
            default -> Finding.ok(subject, status);
        };
    }

    /** A log group has a fixed name, and CloudFormation does not adopt one that exists. */
    private Finding logGroups() {
        String prefix = "/ampwire/" + settings.stage() + "/";
        List<String> existing = account.logGroups(prefix);
        List<String> orphans = LOG_GROUP_STACKS.entrySet().stream()
                .filter(group -> existing.contains(prefix + group.getKey()) && !isDeployed(group.getValue()))
                .map(group -> prefix + group.getKey())
                .sorted()
                .toList();
        return orphans.isEmpty()
                ? Finding.ok(LOGS, "none is left from an earlier deploy")
                : Finding.failed(
                        LOGS,
                        "an earlier deploy has left " + String.join(", ", orphans) + ", which cannot be made again",
                        "Read what you need, and delete each: aws logs delete-log-group --log-group-name NAME");
    }

    private boolean isDeployed(String stack) {
        return account.stackStatus(settings.name(stack))
                .filter(status -> !NEVER_MADE.contains(status) && !status.equals(EMPTY))
                .isPresent();
    }
}
