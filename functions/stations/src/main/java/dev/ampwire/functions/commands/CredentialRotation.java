package dev.ampwire.functions.commands;

import dev.ampwire.functions.commands.CredentialChange.Verdict;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.web.Problem;
import dev.ampwire.model.StationAccess;
import dev.ampwire.model.StationAccess.Offer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What one command's changes do to a station's access (A01, A05). What is new is admitted before it is sent, and what is
 * old until the station has said or shown that it took the new, so no lost answer can lock it out. Each step can run again.
 *
 * @param hash gives the stored form of this station's password
 */
record CredentialRotation(String commandId, Function<byte[], String> hash) {
    private static final int MAX_OFFERS = 16;

    /** The command that carries an offer's password. No command's id has a slash. */
    static String commandOf(Offer offer) {
        int slash = offer.id().indexOf('/');
        return slash < 0 ? offer.id() : offer.id().substring(0, slash);
    }

    /** Throws a {@link Problem} if the station has too many unconfirmed passwords. */
    StationAccess offering(StationAccess access, List<CredentialChange> changes, Instant now) {
        StationAccess next = access;
        for (CredentialChange change : changes) {
            next = change.isPassword()
                    ? offering(next, hashOf(change), now)
                    : next.raising(change.profile(), commandId);
        }
        return next;
    }

    /** A higher profile is reached only by a login on it, whatever the station answers. */
    StationAccess answered(
            StationAccess access, List<CredentialChange> changes, Function<CredentialChange, Verdict> verdicts) {
        List<CredentialChange> refused = changes.stream()
                .filter(change -> verdicts.apply(change) == Verdict.REFUSED)
                .toList();
        List<CredentialChange> others =
                changes.stream().filter(change -> !refused.contains(change)).toList();
        StationAccess next = without(
                access, offer -> carries(refused, offer) && !carries(others, offer), asksForNext(refused, access));
        for (CredentialChange change : others) {
            if (!change.isPassword()) {
                next = next.raising(change.profile(), null);
            } else if (verdicts.apply(change) == Verdict.TAKEN) {
                next = next.taking(next.offers().stream()
                        .filter(offer -> isOwn(offer) && carries(List.of(change), offer))
                        .map(Offer::id)
                        .findFirst()
                        .orElse(null));
            }
        }
        return next;
    }

    /**
     * Withdraws what never left, and a password that only repeats the offer before it, so that repeats do not use up the
     * offers.
     *
     * @param sent the changes that may have reached the station
     */
    StationAccess ended(StationAccess access, List<CredentialChange> sent) {
        List<Offer> offers = access.offers();
        Predicate<Offer> repeated = offer -> {
            int place = offers.indexOf(offer);
            return place > 0 && offers.get(place - 1).passwordHash().equals(offer.passwordHash());
        };
        return without(access, repeated.or(offer -> !carries(sent, offer)), !asksForNext(sent, access));
    }

    private StationAccess offering(StationAccess access, String passwordHash, Instant now) {
        if (access.offers().stream()
                .anyMatch(offer -> isOwn(offer) && offer.passwordHash().equals(passwordHash))) {
            return access;
        }
        if (access.offers().size() >= MAX_OFFERS) {
            throw Problem.conflict(
                    "The station has confirmed none of its last " + MAX_OFFERS + " passwords. Set one with PUT.");
        }
        List<Offer> offers = new ArrayList<>(access.offers());
        offers.add(new Offer(commandId + "/" + Keys.digest(commandId, passwordHash), passwordHash, now));
        return access.withOffers(offers);
    }

    private StationAccess without(StationAccess access, Predicate<Offer> offers, boolean profile) {
        StationAccess next = access.withOffers(access.offers().stream()
                .filter(offer -> !(isOwn(offer) && offers.test(offer)))
                .toList());
        return profile ? next.withoutRaise(commandId) : next;
    }

    private boolean isOwn(Offer offer) {
        return commandOf(offer).equals(commandId);
    }

    private boolean carries(List<CredentialChange> changes, Offer offer) {
        return changes.stream()
                .anyMatch(change -> change.isPassword() && hashOf(change).equals(offer.passwordHash()));
    }

    private static boolean asksForNext(List<CredentialChange> changes, StationAccess access) {
        Integer next = access.nextProfile();
        return next != null && changes.stream().anyMatch(change -> !change.isPassword() && change.profile() == next);
    }

    private String hashOf(CredentialChange change) {
        return hash.apply(change.password());
    }
}
