package dev.ampwire.infra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StageSettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        stage=My-Stage                  | stage has 'My-Stage'. It must be 1 to 11 small letters
        topicRoot=a/b                   | topicRoot has 'a/b'
        externalActions=Heartbeat,Reset | externalActions has 'Reset'. It must be actions that stations send
        tenants=No/Good                 | tenants has 'No/Good'
        domain=ocpp.example.com         | domain needs hostedZoneId
        hostedZoneId=Z123               | hostedZoneId needs a domain
        domain=https://example.com      | a host name in small letters
        certificateArns=abc             | ARNs of ACM certificates
        plainWs=false                   | stations need a domain or certificateArns
        minTasks=4 maxTasks=3           | maxTasks has '3'. It must be a whole number from 4 to 500
        retentionDays=soon              | retentionDays has 'soon'
        sampleRetentionDays=0           | sampleRetentionDays has '0'. It must be a whole number from 1 to 3650
        apiConcurrency=19               | apiConcurrency has '19'. It must be a whole number from 20
        tableName=restored              | Set both tableName and masterKeyArn
        tableName=arn:aws:dynamodb:x    | the name of a table, not its ARN
        masterKeyArn=MasterKey          | the whole ARN of a secret
        """)
    void aBadSettingIsNamedWithWhatItMustBe(String settings, String message) {
        Map<String, String> values = Arrays.stream(settings.split(" ", -1))
                .map(setting -> setting.split("=", 2))
                .collect(Collectors.toMap(sides -> sides[0], sides -> sides[1]));
        assertThatThrownBy(() -> StageSettings.of(new CdkContext(values::get)))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageContaining(message);
    }

    @Test
    void twoStagesShareNoTopics() {
        assertThat(StageSettings.of(new CdkContext(name -> null)).topics().root())
                .isEqualTo("ocpp");
        assertThat(StageSettings.of(new CdkContext(Map.of("stage", "test")::get))
                        .topics()
                        .root())
                .isEqualTo("ocpp_test");
    }

    @Test
    void waitingRequestsCannotFillAReservation() {
        StageSettings settings = StageSettings.of(new CdkContext(Map.of("apiConcurrency", "40")::get));
        assertThat(settings.forFunctions("", "").maxWaitingRequests()).isEqualTo(20);
    }

    @Test
    void samplesAreKeptForEverUnlessARetentionIsSet() {
        StageSettings unset = StageSettings.of(new CdkContext(name -> null));
        StageSettings set = StageSettings.of(new CdkContext(Map.of("sampleRetentionDays", 90)::get));
        assertThat(unset.forFunctions("", "").sampleRetention()).isEmpty();
        assertThat(set.forFunctions("", "").sampleRetentionDays()).isEqualTo(90);
    }

    @Test
    void aSettingInTheWrongCaseIsNotIgnored() {
        assertThatThrownBy(() -> StageSettings.of(CdkContext.of(List.of("masterKeyARN"), name -> null)))
                .hasMessage("There is no setting masterKeyARN. It is spelled masterKeyArn.");
    }
}
