package dev.jumble.online;

import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import java.util.function.IntConsumer;

/**
 * Turns chunks of UTF-8 into symbols, in constant time a byte and constant memory. A chunk may end anywhere. After a
 * refusal the decoder is spoiled, so a chunk is tried on a {@link #copy} first.
 */
final class SymbolDecoder {
    private final Alphabet alphabet;
    private final Lexicon lexicon;
    private long offset;
    private int lexiconState = Lexicon.IDLE;

    /** The bits so far of the code point being read. */
    private int point;

    /** The length of its byte sequence, and how much of that is still to come. */
    private int width;

    private int missing;

    SymbolDecoder(Alphabet alphabet, Lexicon lexicon) {
        this.alphabet = alphabet;
        this.lexicon = lexicon;
    }

    SymbolDecoder copy() {
        SymbolDecoder copy = new SymbolDecoder(alphabet, lexicon);
        copy.offset = offset;
        copy.lexiconState = lexiconState;
        copy.point = point;
        copy.width = width;
        copy.missing = missing;
        return copy;
    }

    /** The number of bytes read. */
    long offset() {
        return offset;
    }

    /** Gives the sink the slot of each symbol that these bytes complete, and returns how many there were. */
    int decode(byte[] bytes, boolean last, IntConsumer sink) {
        int symbols = 0;
        for (byte next : bytes) {
            if (completesPoint(next)) {
                symbols += emit(lexicon.symbol(lexiconState, point), sink);
                lexiconState = lexicon.next(lexiconState, point);
            }
            offset++;
        }
        if (last) {
            if (missing > 0) {
                throw unreadable("The last chunk ends inside the UTF-8 sequence at byte offset "
                        + (offset - width + missing) + ". Send the rest of it, or drop last.");
            }
            symbols += emit(lexicon.pending(lexiconState), sink);
            lexiconState = Lexicon.IDLE;
        }
        return symbols;
    }

    private int emit(int symbol, IntConsumer sink) {
        if (symbol == Lexicon.NOTHING) {
            return 0;
        }
        if (symbol == Lexicon.INVALID) {
            throw unreadable(Refusal.quote(Character.toString(point)) + " at byte offset " + (offset - width + 1)
                    + " is not a letter of the " + alphabet.label()
                    + " alphabet. Send letters alone, with no title line, or open a unicode stream.");
        }
        sink.accept(symbol);
        return 1;
    }

    private boolean completesPoint(byte next) {
        if (missing > 0) {
            return continuePoint(next & 0xFF);
        }
        if (next >= 0) {
            point = next;
            width = 1;
            return true;
        }
        int lead = next & 0xFF;
        if (lead < 0xC2 || lead > 0xF4) {
            throw malformed(lead);
        }
        width = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        missing = width - 1;
        point = lead & (0x7F >> width);
        return false;
    }

    private boolean continuePoint(int next) {
        point = point << 6 | (next & 0x3F);
        missing--;
        if ((next & 0xC0) != 0x80 || !canBeCompleted()) {
            throw malformed(next);
        }
        return missing == 0;
    }

    /**
     * Whether the bits so far begin a scalar value that needs this many bytes. Asking at every byte means that an
     * accepted chunk never leaves a stream that no further chunk could continue.
     */
    private boolean canBeCompleted() {
        int least = point << (6 * missing);
        return switch (width) {
            case 3 -> least >= 0x800 && (least < Character.MIN_SURROGATE || least > Character.MAX_SURROGATE);
            case 4 -> least >= Character.MIN_SUPPLEMENTARY_CODE_POINT && least <= Character.MAX_CODE_POINT;
            default -> true;
        };
    }

    private Refusal malformed(int next) {
        return unreadable(String.format("The byte 0x%02X", next) + " at byte offset " + offset
                + " is not valid UTF-8 there. Send the text uncompressed, in UTF-8.");
    }

    private static Refusal unreadable(String cause) {
        return new Refusal(Refusal.Code.UNREADABLE_TEXT, cause + " None of this chunk was read.");
    }
}
