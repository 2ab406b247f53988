package dev.ampwire.bridge.limits;

/** A token bucket that may go into debt, so that one large item passes and is paid for afterwards. */
public final class TokenBucket {
    private final double perNano;
    private final double burst;
    private double balance;
    private long countedAt = System.nanoTime();

    public TokenBucket(double perSecond, double burst) {
        this.perNano = perSecond / 1e9;
        this.burst = burst;
        this.balance = burst;
    }

    public boolean hasTokens() {
        long now = System.nanoTime();
        balance = Math.min(burst, balance + (now - countedAt) * perNano);
        countedAt = now;
        return balance >= 1;
    }

    public void spend(int amount) {
        balance -= amount;
    }
}
