package dev.jumble.web;

/** The bodies that the API browser offers. They all work once its example text is uploaded, and a test sends each. */
final class Examples {
    static final String TEXT_ID = "example";
    static final String TEXT = ">demo\nGATTACAGGCCGCGGCCATTAGACATGTAATCAGATCTA\n";
    static final String INLINE_TEXT = "{\"id\": \"words\", \"content\": \"listen to the silent tinsel\"}";
    static final String COUNTS = "{\"counts\": {\"A\": 3, \"C\": 1, \"G\": 1, \"T\": 2}, \"includeText\": true}";
    static final String PATTERN = "{\"pattern\": \"GATTACA\", \"k\": 2, \"strand\": \"both\"}";
    static final String COMPOSITION =
            "{\"composition\": {\"length\": 8, \"ranges\": [{\"letters\": \"GC\", \"min\": 7}]}, \"merge\": true}";
    static final String MASS =
            "{\"mass\": {\"value\": 921.6, \"tolerance\": 0.1, \"weights\": {\"A\": 313.2, \"C\": 289.2, \"G\": 329.2, \"T\": 304.2}}}";
    static final String BATCH =
            "{\"queries\": [{\"pattern\": \"TAG\", \"result\": \"count\"}, {\"pattern\": \"CAT\", \"result\": \"first\"}]}";
    static final String MANY = "{\"pattern\": \"GATTACA\", \"result\": \"count\"}";
    static final String PROFILE = "{\"length\": 10, \"values\": {\"gc\": \"[GC] / [ACGT]\"}}";
    static final String COMPARE = "{\"a\": \"aabab\", \"b\": \"abaab\", \"k\": 2}";
    static final String PERIODS = "{\"word\": \"abaababa\", \"select\": \"nontrivial\"}";
    static final String POWERS = "{\"word\": \"abaababa\"}";
    static final String COMPLEXITY = "{\"word\": \"0110100110010110\", \"k\": 2, \"maxLength\": 8}";
    static final String STREAM = "{\"pattern\": \"aba\", \"k\": 2}";

    private Examples() {}
}
