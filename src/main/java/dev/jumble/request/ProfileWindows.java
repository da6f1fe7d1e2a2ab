package dev.jumble.request;

import dev.jumble.api.Place;
import dev.jumble.api.ProfileMessages.ProfileRequest;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The windows of a profile, in order: those of each stretch, where a stretch is a record or a region of one. */
public final class ProfileWindows {
    private final Records records;

    /** The stretches that the request names. Without, they are all the records. */
    private final @Nullable Regions named;

    private final boolean slides;
    private final @Nullable Integer length;
    private final @Nullable Integer step;
    private final boolean partial;

    public ProfileWindows(Text text, ProfileRequest asked, @Nullable Regions regions, Allowance memory) {
        records = text.records();
        length = asked.length();
        step = asked.step();
        partial = !Objects.equals(asked.partial(), false);
        slides = regions == null || length != null;
        named = asked.record() != null || asked.start() != null || asked.end() != null
                ? Regions.one(new Place(asked.record(), asked.start(), asked.end(), null, null), text, memory)
                : regions;
    }

    public int stretches() {
        return named == null ? records.count() : named.size();
    }

    public int record(int stretch) {
        return named == null ? stretch : named.record(stretch);
    }

    private Region region(int stretch) {
        return named == null ? new Region(records.offset(stretch), records.offset(stretch + 1)) : named.region(stretch);
    }

    public long count(int stretch) {
        long size = region(stretch).length();
        long starts = partial ? size : size - length(size) + 1;
        return !slides ? 1 : size == 0 || starts <= 0 ? 0 : (starts - 1) / step(size) + 1;
    }

    private long length(long size) {
        return length == null ? size : length;
    }

    private long step(long size) {
        return step == null ? length(size) : step;
    }

    /** From a window on, given by its stretch and its number there. */
    public Walk walk(int stretch, long number) {
        return new Walk(stretch, number);
    }

    /** Goes through the windows in order, and is always at the next one. For one thread. */
    public final class Walk {
        private int stretch;
        private long number;

        /** Of the stretch: its windows, its ends, and its windows' length and step. */
        private long count;

        private long from;
        private long to;
        private long size;
        private long stride;

        private Walk(int stretch, long number) {
            enter(stretch);
            this.number = number;
        }

        private void enter(int next) {
            stretch = next;
            number = 0;
            count = 0;
            if (stretch < stretches()) {
                Region region = region(stretch);
                count = count(stretch);
                from = region.from();
                to = region.to();
                size = length(region.length());
                stride = step(region.length());
            }
        }

        /** Whether there is a window. Only then may it be read. */
        public boolean hasWindow(Meter meter) {
            while (number >= count && stretch < stretches()) {
                enter(stretch + 1);
                meter.spend(1);
            }
            return number < count;
        }

        public int stretch() {
            return stretch;
        }

        public long number() {
            return number;
        }

        /** How many windows its stretch still has. */
        public long leftInStretch() {
            return count - number;
        }

        public long start() {
            return from + number * stride;
        }

        public long end() {
            return Math.min(to, start() + size);
        }

        /** The middle {@code step} symbols of the window, so that those of neighbours do not overlap. They may be none. */
        public long middleStart() {
            return start() + Math.max(0, size - stride) / 2;
        }

        public long middleEnd() {
            return Math.min(end(), middleStart() + stride);
        }

        public void next() {
            number++;
        }

        /** Passes up to so many windows, fewer if they bring in so many symbols, and returns how many. */
        public int skip(int windows, long symbols, Meter meter) {
            int passed = 0;
            for (long left = symbols; passed < windows && left > 0 && hasWindow(meter); ) {
                long each = Math.max(1, Math.min(to - from, Math.min(size, stride)));
                int more = (int) Math.min(Math.min(windows - passed, count - number), 1 + left / each);
                number += more;
                passed += more;
                left -= more * each;
            }
            return passed;
        }

        public Walk copy() {
            return new Walk(stretch, number);
        }
    }

    /** A hash of what decides the windows. */
    public int fingerprint() {
        return Objects.hash(named == null ? 1 : named.fingerprint(), slides, length, step, partial);
    }
}
