package dev.jumble.answer;

import dev.jumble.export.RowWriter;
import dev.jumble.export.Rows;
import dev.jumble.export.Sheet;
import dev.jumble.export.Table;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.request.ProfileWindows;
import dev.jumble.search.SearchThreads;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Every row of a profile. The windows are cut into parts of under a piece each. Idle threads write a wave of parts side by side,
 * each on a sheet of its own, and those are sent in order.
 */
final class ProfileRows implements Rows {

    private static final int MOST_PARTS = 8;

    /** A part of long windows has few, so that those are shared too. */
    private static final long SYMBOLS_PER_PART = 1 << 22;

    private final ProfileWindows.Walk rest;
    private final Function<Meter, WindowRows> blocks;
    private final Table table;
    private final SearchThreads.Seat seat;
    private final Allowance memory;
    private final List<Part> parts = new ArrayList<>();
    private final Deque<Sheet> spareSheets = new ArrayDeque<>();

    /** They last from wave to wave, so that their counts slide on. The first is for the export's own thread. */
    private final @Nullable Worker[] workers = new Worker[MOST_PARTS + 1];

    /** Follows the length of the rows. */
    private int rowsPerPart = 512;

    /** @param blocks makes a block for one thread */
    ProfileRows(
            ProfileWindows.Walk rest,
            Function<Meter, WindowRows> blocks,
            Table table,
            SearchThreads.Seat seat,
            Allowance memory) {
        this.rest = rest;
        this.blocks = blocks;
        this.table = table;
        this.seat = seat;
        this.memory = memory;
    }

    private static final class Part {
        private final Sheet sheet;
        private ProfileWindows.Walk walk;
        private int left;

        /** The rows that its sheet holds. */
        private int written;

        Part(ProfileWindows.Walk walk, int rows, Sheet sheet) {
            this.walk = walk;
            this.left = rows;
            this.sheet = sheet;
        }
    }

    private final class Worker {
        /** That of the thread that has it now. */
        private Meter lent = seat.meter();

        private final Meter meter = new Meter(spent -> lent.spend(Meter.STEPS_BETWEEN_CHECKS + 1));
        private final WindowRows block = blocks.apply(meter);
        private final RowWriter writer = table.writer();

        Worker() {
            memory.charge(RowWriter.BYTES);
        }

        /** Writes until the part ends or its sheet is full. */
        void write(Part part) {
            while (part.left > 0 && !part.sheet.isFull()) {
                ProfileWindows.Walk before = part.walk.copy();
                int rows = block.fill(part.walk, part.left, meter);
                int done = writeBlock(rows, part.sheet);
                if (done < rows) {
                    before.skip(done, Long.MAX_VALUE - 1, meter);
                    part.walk = before;
                }
                part.left -= done;
                part.written += done;
                meter.spend((long) Long.SIZE * done);
            }
        }

        private int writeBlock(int rows, Sheet sheet) {
            int row = 0;
            for (; row < rows && !sheet.isFull(); row++) {
                block.moveTo(row);
                writer.write(block, sheet);
            }
            return row;
        }
    }

    @Override
    public boolean writeTo(Sheet sheet) {
        if (parts.isEmpty() || parts.get(0).written == 0) {
            writeWave();
        }
        if (!parts.isEmpty()) {
            Part first = parts.get(0);
            // Rows that a bedGraph leaves out take no room, so parts grow only by doubling.
            long fitting = first.written * (Sheet.PIECE * 7L / 8) / (first.sheet.size() + 1);
            rowsPerPart = (int) Math.max(1, Math.min(fitting, Math.min(2 * rowsPerPart, Sheet.PIECE / 8)));
            sheet.takeFrom(first.sheet);
            first.written = 0;
            if (first.left == 0) {
                spareSheets.push(parts.remove(0).sheet);
            }
        }
        return !parts.isEmpty() || rest.hasWindow(seat.meter());
    }

    private void writeWave() {
        while (parts.size() < (seat.canShare() ? MOST_PARTS : 1) && rest.hasWindow(seat.meter())) {
            if (spareSheets.isEmpty()) {
                memory.charge(Sheet.USUAL_ROOM);
                spareSheets.push(new Sheet());
            }
            parts.add(new Part(rest.copy(), rest.skip(rowsPerPart, SYMBOLS_PER_PART, seat.meter()), spareSheets.pop()));
        }
        AtomicInteger helpers = new AtomicInteger();
        seat.share(parts.size(), own -> {
            Worker worker = worker(own.equals(seat) ? 0 : helpers.incrementAndGet());
            worker.lent = own.meter();
            return part -> worker.write(parts.get(part));
        });
    }

    private Worker worker(int number) {
        Worker worker = Objects.requireNonNullElseGet(workers[number], Worker::new);
        workers[number] = worker;
        return worker;
    }
}
