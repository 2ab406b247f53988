package dev.ampwire.functions.commands;

import static dev.ampwire.functions.commands.CredentialChangeTest.key;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.functions.commands.CredentialChange.Verdict;
import dev.ampwire.model.StationAccess;
import dev.ampwire.model.StationAccess.Offer;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class CredentialRotationTest {
    private static final StationAccess OLD = new StationAccess(1, "old");
    private static final List<CredentialChange> NEW = key("AuthorizationKey", "new");
    private static final List<CredentialChange> TWO = key("SecurityProfile", "2");
    private static final List<CredentialChange> THREE = key("SecurityProfile", "3");

    private static CredentialRotation command(String id) {
        return new CredentialRotation(id, password -> new String(password, UTF_8));
    }

    private static StationAccess sent(StationAccess access, String id, List<CredentialChange> changes) {
        return command(id).offering(access, changes, Instant.EPOCH);
    }

    private static StationAccess answered(
            StationAccess access, String id, List<CredentialChange> changes, Verdict verdict) {
        return command(id).answered(access, changes, change -> verdict);
    }

    @Test
    void bothPasswordsHoldUntilAClearAnswer() {
        StationAccess both = sent(OLD, "a", NEW);
        assertThat(both.passwordHash()).isEqualTo("old");
        assertThat(both.offers()).extracting(Offer::passwordHash).containsExactly("new");
        assertThat(sent(both, "a", NEW)).isEqualTo(both);

        assertThat(answered(both, "a", NEW, Verdict.TAKEN)).isEqualTo(new StationAccess(1, "new"));
        assertThat(answered(both, "a", NEW, Verdict.REFUSED)).isEqualTo(OLD);
        assertThat(command("a").ended(answered(both, "a", NEW, Verdict.OPEN), NEW))
                .isEqualTo(both);
    }

    @Test
    void whatNeverLeftIsWithdrawn() {
        assertThat(command("a").ended(sent(sent(OLD, "a", NEW), "a", TWO), List.of()))
                .isEqualTo(OLD);
    }

    @Test
    void aRefusalLeavesWhatAnotherCommandOffered() {
        StationAccess first = sent(OLD, "a", NEW);
        assertThat(answered(sent(first, "b", NEW), "b", NEW, Verdict.REFUSED)).isEqualTo(first);

        StationAccess twice = sent(sent(OLD, "a", THREE), "b", THREE);
        assertThat(answered(twice, "a", THREE, Verdict.REFUSED).nextProfile()).isEqualTo(3);
    }

    @Test
    void onlyDifferentPasswordsUseUpTheOffers() {
        StationAccess access = OLD;
        for (int i = 0; i < 20; i++) {
            access = command("c" + i).ended(sent(access, "c" + i, NEW), NEW);
        }
        for (int i = 1; i < 16; i++) {
            access = sent(access, "d" + i, key("AuthorizationKey", "other" + i));
        }
        StationAccess full = access;
        assertThatThrownBy(() -> sent(full, "e", key("AuthorizationKey", "last")))
                .hasMessageContaining("16 passwords");
    }

    @Test
    void aPasswordThatIsSentAgainOutlastsALoginWithTheOneBetween() {
        StationAccess between = sent(sent(OLD, "a", NEW), "b", key("AuthorizationKey", "other"));
        StationAccess again = command("c").ended(sent(between, "c", NEW), NEW);
        assertThat(again.taking(between.offers().get(1).id()).offers())
                .extracting(Offer::passwordHash)
                .containsExactly("new");
    }

    @Test
    void anOfferUnderItsCommandsBareIdIsSettledToo() {
        StationAccess stored = OLD.withOffers(List.of(new Offer("password-1", "new", Instant.EPOCH)));
        assertThat(answered(stored, "password-1", NEW, Verdict.TAKEN)).isEqualTo(new StationAccess(1, "new"));
    }

    @Test
    void aHigherProfileHoldsBesideTheOldUntilALoginOnIt() {
        StationAccess accepted = answered(sent(OLD, "a", TWO), "a", TWO, Verdict.TAKEN);
        assertThat(accepted).isEqualTo(OLD.expecting(2));
        assertThat(accepted.reaching(2)).isEqualTo(new StationAccess(2, "old"));
        assertThat(answered(sent(OLD, "a", TWO), "a", TWO, Verdict.REFUSED)).isEqualTo(OLD);
        assertThat(answered(sent(accepted, "b", THREE), "b", THREE, Verdict.REFUSED))
                .isEqualTo(accepted);
    }

    @Test
    void aFallbackProfileDoesNotDisplaceAHigherOne() {
        assertThat(answered(sent(OLD.expecting(3), "a", TWO), "a", TWO, Verdict.OPEN))
                .isEqualTo(OLD.expecting(3));
    }
}
