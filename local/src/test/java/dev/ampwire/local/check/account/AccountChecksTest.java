package dev.ampwire.local.check.account;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.local.check.account.Finding.Verdict;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccountChecksTest {
    private static final DeploySettings DEFAULTS = DeploySettings.of(Map.of());

    @ParameterizedTest
    @CsvSource({"6, '', OK", "5, '', FAILED", "7, vpc-1, FAILED", "8, vpc-1, OK", "new, '', FAILED", ", '', FAILED"})
    void theBootstrapMustBeNewEnough(String version, String vpcId, Verdict verdict) {
        Account account = account(Map.of("parameter", Optional.ofNullable(version)));
        assertThat(new BootstrapCheck(account, DeploySettings.of(Map.of("vpcId", vpcId)))
                        .run()
                        .verdict())
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "1000, 0, '', OK, 1000 executions",
        "10, 0, '', FAILED, a fleet's calls would time out",
        "1000, 0, 900, OK, 100 executions",
        "1000, 0, 901, FAILED, set apiConcurrency to 900 at most",
        "100, 900, 900, OK, 100 executions",
        "110, 0, 20, FAILED, leave apiConcurrency out"
    })
    void aHundredExecutionsMustStayUnreserved(int free, int held, String wanted, Verdict verdict, String text) {
        Finding finding = new ConcurrencyCheck(
                        account(Map.of("unreservedConcurrency", free, "reservedConcurrency", held)),
                        DeploySettings.of(Map.of("apiConcurrency", wanted)))
                .run();
        assertThat(finding.verdict()).isEqualTo(verdict);
        assertThat(finding.lines()).contains(text);
    }

    @ParameterizedTest
    @CsvSource({
        "ampwire_test_Boot, ocpp, FAILED",
        "ampwire_prod2_Boot, ocpp, FAILED",
        "ampwire_test_Boot, ocpp_test, OK",
        "ampwire_prod_Boot, ocpp, OK",
        "archive, ocpp, OK"
    })
    void onlyAnotherStageTakesARoot(String rule, String root, Verdict verdict) {
        Account account = account(Map.of("ruleNames", List.of(rule), "ruleSql", "WHERE topic(1) = '" + root + "'"));
        assertThat(new TopicRootCheck(account, DEFAULTS).run().verdict()).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        ", OK, FAILED",
        "REVIEW_IN_PROGRESS, OK, FAILED",
        "ROLLBACK_COMPLETE, NOTE, FAILED",
        "ROLLBACK_FAILED, FAILED, FAILED",
        "CREATE_COMPLETE, OK, OK",
        "UPDATE_ROLLBACK_COMPLETE, OK, OK",
        "UPDATE_IN_PROGRESS, FAILED, OK",
        "UPDATE_ROLLBACK_FAILED, FAILED, OK",
        "DELETE_FAILED, FAILED, OK"
    })
    void stacksAndTheirLogGroupsCanBeInTheWay(String status, Verdict stacks, Verdict logs) {
        Account account =
                account(Map.of("stackStatus", Optional.ofNullable(status), "logGroups", List.of("/ampwire/prod/api")));
        assertThat(new LeftoversCheck(account, DEFAULTS).run())
                .extracting(Finding::verdict)
                .containsExactly(stacks, stacks, stacks, stacks, logs);
    }

    @ParameterizedTest
    @CsvSource({"eu-west-1, OK", "ap-southeast-6, FAILED", "us-gov-west-1, UNKNOWN", "cn-north-1, UNKNOWN"})
    void snapStartIsJudgedByTheRegionsName(String region, Verdict verdict) {
        assertThat(new RegionCheck(account(Map.of("ruleNames", List.of(), "hasResourceType", true)), region).run())
                .extracting(Finding::verdict)
                .containsExactly(Verdict.OK, verdict, Verdict.OK, Verdict.OK);
    }

    @Test
    void aRegionWithoutIotCoreHasNoHostForIt() {
        UnreadableException noHost = new UnreadableException(UnreadableException.Reason.NO_SUCH_HOST, "no host");
        assertThat(new RegionCheck(account(Map.of("ruleNames", noHost, "hasResourceType", false)), "eu-central-2")
                        .run())
                .extracting(Finding::verdict)
                .containsExactly(Verdict.FAILED, Verdict.OK, Verdict.FAILED, Verdict.FAILED);
    }

    /** @param answers what each method returns or throws */
    private static Account account(Map<String, Object> answers) {
        return (Account) Proxy.newProxyInstance(
                Account.class.getClassLoader(), new Class<?>[] {Account.class}, (account, method, arguments) -> {
                    if (answers.get(method.getName()) instanceof RuntimeException failure) {
                        throw failure;
                    }
                    return answers.get(method.getName());
                });
    }
}
