package dev.jumble.command;

import dev.jumble.limits.MemoryBudget;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;

/** Shows on a terminal how much of a file has been read, once that takes a while. Closing it wipes the line. */
final class ProgressBar extends FilterInputStream {
    private static final int WIDTH = 30;
    private static final long PAUSE_NANOS = 300_000_000;

    private final PrintWriter terminal;
    private final long size;
    private long read;
    private long drawn = System.nanoTime();
    private int shown;

    /** The size is 0 where it is unknown, as of a pipe. */
    ProgressBar(InputStream file, long size, PrintWriter terminal) {
        super(file);
        this.size = size;
        this.terminal = terminal;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        int count = in.read(bytes, from, length);
        read += Math.max(0, count);
        if (System.nanoTime() - drawn > PAUSE_NANOS) {
            int done = size == 0 ? 0 : (int) Math.min(WIDTH, WIDTH * read / size);
            draw("Reading " + (size == 0 ? "" : "[" + "#".repeat(done) + " ".repeat(WIDTH - done) + "] ")
                    + MemoryBudget.amount(read));
        }
        return count;
    }

    private void draw(String line) {
        terminal.print(line + " ".repeat(Math.max(0, shown - line.length())) + "\r");
        terminal.flush();
        shown = line.length();
        drawn = System.nanoTime();
    }

    @Override
    public void close() throws IOException {
        if (shown > 0) {
            draw("");
        }
        super.close();
    }
}
