package dev.jumble.limits;

/** A structure that knows its size on the heap. */
public interface Accountable {
    long memoryBytes();
}
