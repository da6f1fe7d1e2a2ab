package dev.jumble.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Standard output that tells a reader who has had enough from a disk that is full. {@link System#out} hides both. */
final class StandardOutput extends OutputStream {
    static final class ReaderGone extends IOException {}

    private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);

    @Override
    public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        try {
            out.write(bytes, from, length);
        } catch (IOException e) {
            throw String.valueOf(e.getMessage()).contains("pipe") || !isFile()
                    ? new ReaderGone()
                    : new IOException("The output is incomplete: " + e.getMessage(), e);
        }
    }

    /** Messages are translated, but in any language a pipe has no position. */
    private boolean isFile() {
        try {
            return out.getChannel().position() >= 0;
        } catch (IOException pipe) {
            return false;
        }
    }
}
