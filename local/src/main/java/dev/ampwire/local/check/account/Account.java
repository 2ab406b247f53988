package dev.ampwire.local.check.account;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What can be read of an account in one region. A read that gets no usable answer throws {@link UnreadableException}. */
public interface Account {
    /** Empty if none is configured, and then nothing else can be read. */
    Optional<String> region();

    /** The ARN of whoever holds the credentials. */
    String caller();

    Optional<String> parameter(String name);

    /** Whether CloudFormation knows a type such as {@code AWS::ECS::Service} here. */
    boolean hasResourceType(String type);

    int unreservedConcurrency();

    /** Zero if the function has no reservation, or does not exist. */
    int reservedConcurrency(String function);

    /** The names of the IoT rules that are switched on. */
    List<String> ruleNames();

    String ruleSql(String name);

    Optional<String> stackStatus(String name);

    /** Empty for a stack that does not exist. */
    Map<String, String> stackOutputs(String name);

    boolean hasTable(String name);

    boolean hasSecret(String arn);

    List<String> logGroups(String prefix);
}
