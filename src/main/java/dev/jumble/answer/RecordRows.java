package dev.jumble.answer;

import dev.jumble.api.OutputFormat;
import dev.jumble.api.SearchRequest;
import dev.jumble.export.RecordWriter;
import dev.jumble.export.Rows;
import dev.jumble.export.Sheet;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Heap;
import dev.jumble.limits.Meter;
import dev.jumble.query.Match;
import dev.jumble.search.collect.Answer;
import dev.jumble.search.collect.Paging;
import dev.jumble.text.Records;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Whole records as FASTA: every one with a query's matches masked, or those that have a match. It closes the query after the last. */
public final class RecordRows implements Rows {
    private static final int PAGE = 512;

    private final PreparedQuery query;
    private final Records records;
    private final boolean masks;
    private final RecordWriter writer;
    private final Meter meter;

    /** Of one record. A match on a circle covers its start too, so all are found before any letter is written. */
    private final BitSet masked;

    private final Deque<Match> page = new ArrayDeque<>();
    private Paging.@Nullable Resume next = new Paging.Resume(0, 0, 0);
    private int record;
    private Rows current = NONE;

    public RecordRows(PreparedQuery query, SearchRequest asked, Meter meter, Allowance memory) {
        this.query = query;
        this.meter = meter;
        records = query.text().records();
        masks = asked.format() == OutputFormat.MASKED;
        writer = new RecordWriter(
                query.text(), asked.maskWith() == null ? null : asked.maskWith().charAt(0));
        memory.charge(masks ? Heap.footprint(records.longest() / Byte.SIZE) : 0);
        masked = new BitSet(masks ? records.longest() : 0);
    }

    @Override
    public boolean writeTo(Sheet sheet) {
        if (current.writeTo(sheet)) {
            return true;
        }
        if (!masks) {
            Match match = peek();
            record = match == null ? records.count() : records.at(match.start());
        }
        if (record == records.count()) {
            query.record();
            query.close();
            return false;
        }
        long offset = records.offset(record);
        int length = records.length(record);
        masked.clear();
        for (Match match;
                (match = masks ? peek() : page.peek()) != null && match.start() < offset + length;
                page.remove()) {
            if (masks) {
                masked.set((int) (match.start() - offset), (int) Math.min(length, match.end() - offset));
                masked.set(0, (int) Math.max(0, match.end() - offset - length));
            }
        }
        if (next != null && next.start() < offset + length) {
            next = new Paging.Resume(0, offset + length, 0);
        }
        current = writer.rows(record++, masked, meter);
        return true;
    }

    private @Nullable Match peek() {
        if (page.isEmpty() && next != null) {
            Answer answer = query.page(PAGE, next);
            page.addAll(answer.matches());
            next = answer.next();
        }
        return page.peek();
    }
}
