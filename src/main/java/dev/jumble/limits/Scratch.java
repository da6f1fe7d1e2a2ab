package dev.jumble.limits;

/** A part of an allowance for passing work. Closing it gives back whatever it still holds. */
public final class Scratch implements Allowance, AutoCloseable {
    private final Allowance whole;
    private long bytes;

    public Scratch(Allowance whole) {
        this.whole = whole;
    }

    @Override
    public void charge(long more) {
        whole.charge(more);
        bytes += more;
    }

    @Override
    public void release(long fewer) {
        whole.release(fewer);
        bytes -= fewer;
    }

    @Override
    public void close() {
        release(bytes);
    }
}
