package dev.ampwire.model;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the bridge needs to admit a station: the {@code access} field of the station's record.
 *
 * @param passwordHash a keyed hash, from {@link #passwordPurpose}
 * @param offers passwords that were sent to the station, oldest first. It may have taken any, so each is accepted
 * @param nextProfile a higher profile that the station was asked to move to. It is accepted beside the current one
 * @param epoch grows when credentials are revoked. A socket that was admitted in another epoch is closed
 * @param raise set while the next profile rests on one command alone, whose refusal takes it back
 */
public record StationAccess(
        int securityProfile,
        @Nullable String passwordHash,
        List<Offer> offers,
        @Nullable Integer nextProfile,
        long epoch,
        @Nullable Raise raise) {
    public static final int MAX_PASSWORD_BYTES = 64;

    /** The sort key of a station's record. */
    public static final String SORT_KEY = "station";

    /** @param id starts with that of the command that carries the password */
    public record Offer(String id, String passwordHash, Instant at) {}

    /** @param before the next profile until that command */
    public record Raise(String commandId, @Nullable Integer before) {}

    /** The part of a station's record that the bridge reads. */
    public record Entry(
            StationAccess access,
            @Nullable Link link,
            @Nullable Settings settings) {}

    /** The station's latest connection. */
    public record Link(String connection) {}

    public record Settings(boolean test) {}

    public StationAccess {
        offers = requireNonNullElse(offers, List.of());
    }

    public StationAccess(
            int securityProfile,
            @Nullable String passwordHash,
            List<Offer> offers,
            @Nullable Integer nextProfile,
            long epoch) {
        this(securityProfile, passwordHash, offers, nextProfile, epoch, null);
    }

    public StationAccess(int securityProfile, @Nullable String passwordHash) {
        this(securityProfile, passwordHash, List.of(), null, 0);
    }

    /** The partition key of a station's record. */
    public static String partition(StationRef station) {
        return "station/" + station.tenant() + "/" + Percent.encode(station.id());
    }

    /** Binds a password's hash to its station, so that equal passwords do not show as equal hashes. */
    public static String passwordPurpose(StationRef station) {
        return "password/" + partition(station);
    }

    /** As an operator sets it. A new password or a higher profile revokes what the station logged in with. */
    public StationAccess edited(int profile, @Nullable String hash) {
        boolean samePassword = Objects.equals(hash, passwordHash);
        boolean usesPassword = profile == 1 || profile == 2;
        return new StationAccess(
                profile,
                hash,
                samePassword ? offers : List.of(),
                profile == securityProfile ? nextProfile : null,
                profile > securityProfile || (!samePassword && usesPassword) ? epoch + 1 : epoch,
                profile == securityProfile ? raise : null);
    }

    public StationAccess revoked() {
        return new StationAccess(securityProfile, passwordHash, offers, nextProfile, epoch + 1, raise);
    }

    public StationAccess withOffers(List<Offer> newOffers) {
        return new StationAccess(securityProfile, passwordHash, newOffers, nextProfile, epoch, raise);
    }

    /** The station has this offer's password, so all earlier ones are void. */
    public StationAccess taking(@Nullable String offerId) {
        for (int i = 0; i < offers.size(); i++) {
            if (offers.get(i).id().equals(offerId)) {
                List<Offer> later = List.copyOf(offers.subList(i + 1, offers.size()));
                return new StationAccess(
                        securityProfile, offers.get(i).passwordHash(), later, nextProfile, epoch, raise);
            }
        }
        return this;
    }

    public StationAccess expecting(int profile) {
        return new StationAccess(securityProfile, passwordHash, offers, profile, epoch);
    }

    /**
     * Expects this profile, unless the station has it or is expected on a higher one. A login on a profile in between is
     * then admitted on the current one.
     *
     * @param commandId that may take it back; null if nothing may
     */
    public StationAccess raising(int profile, @Nullable String commandId) {
        if (profile <= securityProfile || (nextProfile != null && profile < nextProfile)) {
            return this;
        }
        boolean own = raise != null && raise.commandId().equals(commandId);
        if (commandId == null || (!own && nextProfile != null && profile == nextProfile)) {
            return expecting(profile);
        }
        return new StationAccess(
                securityProfile, passwordHash, offers, profile, epoch, own ? raise : new Raise(commandId, nextProfile));
    }

    /** Takes back the next profile, if only this command has asked for it. */
    public StationAccess withoutRaise(String commandId) {
        return raise != null && raise.commandId().equals(commandId)
                ? new StationAccess(securityProfile, passwordHash, offers, raise.before(), epoch)
                : this;
    }

    /** The station has logged in on this profile. If it was the next one, there is no way back (A05.FR.07). */
    public StationAccess reaching(int profile) {
        return nextProfile != null && profile == nextProfile
                ? new StationAccess(profile, passwordHash, offers, null, epoch)
                : this;
    }
}
