package dev.jumble.text;

import java.io.IOException;

/**
 * How the parts of a text go to a file and come back: as the arrays that they hold, so that nothing is decoded. What each
 * {@code write} gives a sink is format version 2, which {@code docs/storage.md} describes. Spare entries are no part of it.
 */
public final class StoredArrays {
    private StoredArrays() {}

    /** Takes numbers, and the first so many of an array. */
    public interface Sink {
        void write(int number) throws IOException;

        void write(byte[] array, int count) throws IOException;

        void write(short[] array, int count) throws IOException;

        void write(char[] array, int count) throws IOException;

        void write(int[] array, int count) throws IOException;

        void write(long[] array, int count) throws IOException;
    }

    /** Gives back what a sink took. Each method fills the start of an array, and returns that array. */
    public interface Source {
        int number() throws IOException;

        byte[] fill(byte[] array, int count) throws IOException;

        short[] fill(short[] array, int count) throws IOException;

        char[] fill(char[] array, int count) throws IOException;

        int[] fill(int[] array, int count) throws IOException;

        long[] fill(long[] array, int count) throws IOException;
    }
}
