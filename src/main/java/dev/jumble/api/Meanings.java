package dev.jumble.api;

/** What the OpenAPI document says of the fields that many messages share. */
final class Meanings {
    static final String RECORD = "The name of a record, which start and end need unless the text has just one";
    static final String START = "The region's first position in the record, from 0; the record's start if left out";
    static final String END = "The position after the region's last, as in BED; the record's end if left out";
    static final String FEATURE = "With a GFF or GTF file of regions: the one type to keep, such as gene";
    static final String SKIP_OUTSIDE =
            "Drop the regions on unknown records or past their record's end, in place of refusing the request; false if left out";
    static final String FIRST = "The position of its first symbol in the record, from 0";
    static final String PAST_LAST = "The position after its last symbol, as in BED";
    static final String K = "The longest factor that is counted; a greater k keeps more of the order";
    static final String LIMIT = "The most items on a page, up to 100,000";
    static final String CURSOR = "The next of the page before, with the rest of the request unchanged";
    static final String NEXT = "The cursor of the following page, or null on the last";
    static final String NOTES = "Why this valid request may not be what was meant";
    static final String TIMEOUT = "The milliseconds after which the work stops; 30,000 if left out";

    private Meanings() {}
}
