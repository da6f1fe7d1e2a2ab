package dev.jumble.index;

import dev.jumble.index.binary.BinaryIndex;
import dev.jumble.index.jumbled.JumbledIndex;
import dev.jumble.index.kencoding.KEncoding;
import dev.jumble.limits.Allowance;
import dev.jumble.query.EngineName;
import dev.jumble.text.Text;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** An index as bytes, for a cache. It holds the arrays as they are in memory, so reading it is a copy. */
public final class IndexCodec {
    /** Raise it with any change to what an index holds or to how it is looked up. Older caches are then built again. */
    public static final int VERSION = 1;

    private IndexCodec() {}

    public static void write(TextIndex index, DataOutputStream content) throws IOException {
        content.writeUTF(index.engine().name());
        index.writeTo(new IndexOutput(content));
    }

    /** Reads an index of the text that it was built from, and charges no more than the result. */
    public static TextIndex read(Text text, DataInputStream content, Allowance memory) throws IOException {
        EngineName kind = EngineName.valueOf(content.readUTF());
        IndexInput in = new IndexInput(content, memory);
        return switch (kind) {
            case K_ENCODING -> KEncoding.read(text, in);
            case JUMBLED_INDEX -> JumbledIndex.read(text, in);
            case BINARY_INDEX -> BinaryIndex.read(text, in);
            case AUTO, VECTOR, WINDOW, BACKWARD, AUTOMATON, BAM -> throw new IOException(kind + " is no index");
        };
    }
}
