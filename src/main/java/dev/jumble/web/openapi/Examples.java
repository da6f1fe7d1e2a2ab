package dev.jumble.web.openapi;

/** The bodies that the API browser offers. They all work once its example text is uploaded, and a test sends each. */
public final class Examples {
    public static final String TEXT_ID = "example";
    public static final String TEXT = ">demo\nGATTACAGGCCGCGGCCATTAGACATGTAATCAGATCTA\n";
    public static final String INLINE_TEXT = "{\"id\": \"words\", \"content\": \"listen to the silent tinsel\"}";
    public static final String COUNTS = "{\"counts\": {\"A\": 3, \"C\": 1, \"G\": 1, \"T\": 2}, \"includeText\": true}";
    public static final String PATTERN = "{\"pattern\": \"GATTACA\", \"k\": 2, \"strand\": \"both\"}";
    public static final String COMPOSITION =
            "{\"composition\": {\"length\": 8, \"ranges\": [{\"letters\": \"GC\", \"min\": 7}]}, \"merge\": true}";
    public static final String MASS =
            "{\"mass\": {\"value\": 921.6, \"tolerance\": 0.1, \"weights\": {\"A\": 313.2, \"C\": 289.2, \"G\": 329.2, \"T\": 304.2}}}";
    public static final String BATCH =
            "{\"queries\": [{\"pattern\": \"TAG\", \"result\": \"count\"}, {\"pattern\": \"CAT\", \"result\": \"first\"}]}";
    public static final String MANY = "{\"pattern\": \"GATTACA\", \"result\": \"count\"}";
    public static final String PROFILE = "{\"length\": 10, \"values\": {\"gc\": \"[GC] / [ACGT]\"}}";
    public static final String COMPARE = "{\"a\": \"aabab\", \"b\": \"abaab\", \"k\": 2}";
    public static final String PERIODS = "{\"word\": \"abaababa\", \"select\": \"nontrivial\"}";
    public static final String POWERS = "{\"word\": \"abaababa\"}";
    public static final String COMPLEXITY = "{\"word\": \"0110100110010110\", \"k\": 2, \"maxLength\": 8}";
    public static final String STREAM = "{\"pattern\": \"aba\", \"k\": 2}";

    private Examples() {}
}
