package dev.jumble;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;

class ConsoleIT {
    private static final String SLY = "<img/src=x/onerror=alert(1)>";
    private static final int PHONE_WIDTH = 375;

    @TempDir
    Path folder;

    @Test
    void fromUploadThroughIndexAndSearchToDownload() throws IOException {
        Path file = Files.writeString(
                folder.resolve("tiny.fasta"),
                "Title\n>" + SLY + "\n" + "CCCCCCCCCCGATTACA".repeat(20) + "\n>other\nCCCCCCCC\n");
        try (Browser browser = new Browser(folder);
                ServiceProcess service = ServiceProcess.start(folder, "jumble.security.api-key=sesame")) {
            browser.driver.get(service.base().toString());
            browser.type("#key input", "wrong\n");
            browser.await("#key .problem", "refused");
            browser.type("#key input", "sesame\n");

            browser.await("#drop", "Drop a file");
            browser.all("#drop input").get(0).sendKeys(file.toString());
            browser.click("#upload button", "Upload");
            assertThat(browser.await("#text-facts", "fasta").getText()).contains("dna", "348");
            browser.await("#text-warnings", "Skipped 1 line");
            browser.await("#records td", SLY);

            browser.type("#index [name=k]", "0\n");
            browser.await("#index [name=k] + .problem", "1 or more");
            browser.type("#index [name=k]", "2\n");
            browser.await("#indexes li", "ready");

            browser.click("#text-search", "Search");
            browser.type("#query [name=pattern]", "GATTACE\n");
            browser.await("#query [name=pattern] + .problem", "not a letter");
            browser.type("#query [name=k]", "2");
            browser.type("#query [name=pattern]", "GATTACA\n");
            browser.await("#total", "20 matches");
            browser.driver.navigate().refresh();
            browser.await("#total", "20 matches");
            assertThat(browser.await("#matches tbody tr", SLY).getText()).contains("CCCCCCCCCCGATTACACCCCCCCCCC");
            assertThat(browser.all("#matches mark"))
                    .hasSize(15)
                    .allMatch(mark -> mark.getText().equals("GATTACA"));
            browser.click("#found summary", "As a command");
            assertThat(browser.await("#curl", "curl --fail-with-body").getText())
                    .contains("{\"pattern\":\"GATTACA\",\"k\":2}", "$JUMBLE_KEY")
                    .doesNotContain("sesame");
            browser.click("#matches button", "Next");
            browser.await("#matches .pager", "16–20 of 20");
            browser.driver.navigate().refresh();
            browser.await("#matches .pager", "16–20 of 20");

            browser.click("#export button", "BED");
            assertThat(browser.downloaded("tiny.bed")).hasSize(20).startsWith(SLY + "\t10\t17\ttiny\t0\t+");

            browser.click("#matches .opener", SLY);
            browser.await("#matches .opened pre", SLY + ":266-272");

            browser.await(".bins button:enabled", "").sendKeys(Keys.ARROW_RIGHT, Keys.ENTER);
            browser.await("#total", "1 match ");
            browser.await("#matches td", "27");
            browser.click("#zoom-out", "");
            browser.await("#total", "20 matches");

            browser.click("nav a", "Profile");
            browser.await("#drawn-meaning", "All 2 records");
            browser.type("#tracks [name=location]", "onerror\n");
            browser.await("#drawn-meaning", SLY);

            assertThat(browser.all("main img")).isEmpty();
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void underAPrefixTheExampleTheOtherTargetsTheWordsAndTheApiBrowser() throws IOException {
        try (Browser browser = new Browser(folder);
                ServiceProcess service = ServiceProcess.launch(folder, "server.servlet.context-path=/lab/jumble")) {
            URI base = service.base().resolve("/lab/jumble");
            new Client(base).awaitReadiness();
            browser.driver.get(base.toString());
            browser.click("#example", "example");
            browser.await("#matches mark", "");
            assertThat(browser.all(".bins button:enabled")).hasSizeGreaterThan(3);

            browser.click("#query .choice label", "Counts");
            browser.type("#query [name=counts]", "A 3\n");
            browser.await("#query [name=counts] + .problem", "A:3");
            browser.type("#query [name=counts]", "A:3, T:2\n");
            browser.await("#meaning", "3 A and 2 T");
            browser.click("#found summary", "As a command");
            browser.await("#curl", "{\"counts\":{\"A\":3,\"T\":2}}");
            browser.await("#curl", "curl --fail-with-body " + base + "/v1/texts/example-genome/search ");
            browser.await("#curl", "jumble search FILE --request '{\"counts\":{\"A\":3,\"T\":2}}'");
            browser.click("#query .choice label", "Mass");
            browser.type("#query [name=value]", "8");
            browser.click("#query summary", "options");
            browser.type("#query [name=weights]", "G:1\n");
            browser.await("#matches mark", "GGGGGGGG");

            browser.click("nav a", "Profile");
            browser.await("#charts canvas", "");

            browser.click("nav a", "Words");
            browser.type("#analysis [name=word]", "abaababa");
            browser.type("#analysis [name=b]", "ababaaba");
            browser.click("#analysis button", "Analyse");
            browser.await("#analysed", "The words are abelian equivalent");
            analyse(browser, "Periods", "3 abelian periods");
            browser.click(".chips button", "(2, 3)");
            browser.await("#analysed", "A head of 2");
            assertThat(browser.all(".cut span")).map(WebElement::getText).containsExactly("ab", "aab", "aba");
            browser.click("#analysis button", "Download TSV");
            assertThat(browser.downloaded("periods.tsv"))
                    .hasSize(4)
                    .startsWith("head\tperiod")
                    .contains("2\t3");
            analyse(browser, "Powers", "5 maximal powers");
            browser.click("#analysis .choice label", "Complexity");
            browser.type("#analysis [name=maxLength]", "4\n");
            browser.await("#analysed .values", "2, 2, 2, 2");
            browser.await("#analysed canvas", "");

            browser.click("nav a", "Texts");
            browser.type("#upload [name=content]", "pasted prose");
            browser.type("#upload [name=id]", "prose\n");
            browser.await("#text-facts", "unicode");
            browser.click("#text-delete", "Delete");
            browser.driver.switchTo().alert().accept();
            browser.await("#text-id", "example-genome");
            open(browser, "texts?text=prose");
            browser.await("#trouble", "\"prose\" that this link names is not here");
            assertThat(browser.all("#text:not([hidden])")).isEmpty();

            browser.click("nav a", "API");
            browser.click(".opblock-get .opblock-summary-control", "/v1/cluster");
            browser.click("button.execute", "Execute");
            browser.await(".request-url", base + "/v1/cluster");
            browser.await(".live-responses-table", "members");

            assertThat(browser.complaints()).isEmpty();
        }
    }

    /** One service and one browser for all, since starting them takes longer than the rest. */
    @Test
    void theEverydayJobs() throws IOException {
        try (Browser browser = new Browser(folder);
                ServiceProcess service = ServiceProcess.start(folder)) {
            browser.driver.get(service.base().toString());
            paste(browser, "genome", ">chr1 the only one\n" + "AT".repeat(200) + "GC".repeat(150) + "AT".repeat(200));
            paste(
                    browser,
                    "proteins",
                    ">p1 first\nMKPEPTIDEKAMCRLL\n>p2 second\nQQRPEPTLDEKWW\n>p3 third\nWKAMCRF\n>long\n"
                            + "L".repeat(6000));

            aPresetIsRestatedAndItsRowOpens(browser);
            aZoomKeepsRegionsWhole(browser);
            boundsTellCountsFromShares(browser);
            errorsAreInTheFormsWords(browser);
            aZoomEndsWithItsTextAndSpansRecords(browser);
            aProfileZoomsPansAndDownloads(browser);
            peptidesAreFoundByTheirPeaks(browser);
            similarRegionsComeNearestFirst(browser);
            anagramsPassOverSpaces(browser);
            lettersAreEquatedAndRecordsAreCirclesOrWhole(browser);
            shufflesAreShownAndSaved(browser);
            sequenceBoxesTakeFasta(browser);
            theServiceReadsAndRanksAPeakList(browser);
            theEndsOfPeptidesChange(browser);
            aRegionCoversItsBarsAndTheFocusStays(browser);
            tablesSortAndBackKeepsThePage(browser);
            theTabsFollowAnUpload(browser);
            aLocationIsTypedOrPicked(browser);
            anAssemblyIsProfiledWhole(browser);
            regionFilesMasksAndKmers(browser);
            aMatchIsInViewOnAPhone(browser);
            aTrackIsDraggedByTouch(browser);

            assertThat(browser.complaints()).isEmpty();
        }
    }

    private static void aPresetIsRestatedAndItsRowOpens(Browser browser) throws IOException {
        open(browser, "search?text=proteins");
        browser.click("#jobs button", "GC-rich");
        browser.await("#meaning", "Windows of 200 bases where the count of G or C is at least 65% of the length.");
        browser.await("#total", "1 region ");
        assertThat(browser.all("#matches .match td"))
                .map(WebElement::getText)
                .startsWith("chr1\nthe only one", "330", "770", "440", "+", "0.6818");

        browser.click("#matches .opener", "chr1");
        String region = "AT".repeat(35) + "GC".repeat(150) + "AT".repeat(35);
        browser.await("#matches .opened pre", "chr1:331-770");
        assertThat(browser.await("#matches .opened pre", "GCGC").getText()).isEqualTo(region);
        browser.click("#export button", "FASTA");
        assertThat(browser.downloaded("genome.fasta")).containsExactly(">chr1:330-770(+)", region);

        browser.click("#matches a", "Show the profile here");
        assertThat(browser.await("#drawn-meaning", "The match at 331-770 is shaded")
                        .getText())
                .contains("window of 200 bases");
        browser.awaitAll("#charts code", "[GC] / length");
        browser.driver.navigate().back();
        browser.await("#query[aria-busy=false]", "");
    }

    private static void aZoomKeepsRegionsWhole(Browser browser) {
        browser.click(".bins button:enabled", "");
        browser.await("#total", "in this zoom");
        assertThat(browser.all("#matches .match td")).map(WebElement::getText).contains("330", "770");
    }

    private static void boundsTellCountsFromShares(Browser browser) {
        open(browser, "search?text=genome&by=composition&length=200&ranges=GC:70-");
        browser.await("#meaning", "at least 70 (35%) of G or C");
        browser.await("#notes", "For a share, write GC:70%-");
        browser.type("#query [name=ranges]", "GC:70%-\n");
        browser.await("#meaning", "at least 140 (70%) of G or C");
        browser.await("#total", "221 matches");
        assertThat(browser.all("#notes li")).isEmpty();
    }

    private static void errorsAreInTheFormsWords(Browser browser) {
        browser.type("#query [name=where]", "C > 1 and GC > 2\n");
        assertThat(browser.await("#query [name=where] + .problem", "Column 11").getText())
                .contains("word(GC)")
                .doesNotContain("composition");
        browser.await("#query .problem mark", "G");
        browser.type("#query [name=where]", "C > 1");
        browser.type("#query [name=values]", "a: G; b: G + ) + C\n");
        browser.await("#query [name=values] + .problem mark", ")");
        assertThat(browser.await("#query [name=values]", "").getDomProperty("selectionStart"))
                .isEqualTo("13");

        open(browser, "search?text=genome&by=pattern&pattern=AC&k=4&extended=true");
        browser.await("#query .problem", "untick “Let the ends differ”");
        open(browser, "search?text=genome&by=pattern&pattern=GGGG&maxDistance=1");
        browser.await("#notes", "“Greatest distance” 1 finds what 0 does");
    }

    private static void aZoomEndsWithItsTextAndSpansRecords(Browser browser) {
        open(browser, "search?text=genome&by=pattern&pattern=CC&record=chr1&start=5&end=50");
        browser.await("#meaning", "chr1:6-50 in genome");
        browser.choose("#query [name=text]", "proteins");
        browser.type("#query [name=pattern]", "PEPT\n");
        browser.await("#meaning", "all of proteins");

        // The long record makes the first bar wide enough for both short ones.
        browser.click(".bins button:enabled", "");
        browser.await("#total", "2 matches in this zoom");
        assertThat(browser.all("#matches span.name")).map(WebElement::getText).containsExactly("p1", "p2");
    }

    private static void aProfileZoomsPansAndDownloads(Browser browser) throws IOException {
        open(browser, "profile?text=genome&values=gc:[GC]/length&length=100");
        assertThat(browser.await("#drawn-meaning", "window of 100 bases").getText())
                .startsWith("chr1:1-1,100 ");
        browser.click("#charts button", "bedGraph");
        assertThat(browser.downloaded("genome-gc.bedgraph"))
                .hasSize(11)
                .contains("chr1\t300\t400\t0", "chr1\t400\t500\t1");
        browser.click("#closer", "");
        browser.await("#drawn-meaning", "chr1:276-825 ");
        browser.click("#pan-right", "");
        browser.await("#drawn-meaning", "chr1:551-1,100 ");
        browser.click("#whole-record", "");
        browser.await("#drawn-meaning", "chr1:1-1,100 ");
    }

    private static void peptidesAreFoundByTheirPeaks(Browser browser) {
        open(browser, "search?text=proteins");
        browser.await("#query [name=text] option:checked", "proteins");
        browser.click("#jobs button", "Peptide by mass");
        browser.await("#query [name=value]:focus", "");
        browser.type("#query [name=value]", "553.2221");
        browser.type("#query [name=tolerance]", "5\n");
        browser.await("#total", "2 matches");
        assertThat(browser.await("#matches .match", "p3").getText()).contains("AMCR", "552.2148");
    }

    private static void similarRegionsComeNearestFirst(Browser browser) throws IOException {
        browser.click("#jobs button", "Similar regions");
        browser.await("#query [name=pattern]:focus", "");
        browser.paste("#query [name=pattern]", ">sp|P1 a title\nRPEPT\nLDEK\n");
        browser.click("#query .primary", "Search");
        browser.await("#total", "10 nearest windows");
        browser.awaitAll("#matches span.name", "p2", "p1");
        browser.click("#export button", "BED");
        assertThat(browser.downloaded("proteins-nearest.bed")).hasSize(10).startsWith("p2\t2\t11\tproteins\t0\t.");

        browser.click("#matches .opener", "p1");
        browser.click("#matches a", "Show the profile here");
        browser.await("#charts h2", "distance");
        browser.click("#drawn button", "Download TSV");
        assertThat(browser.downloaded("proteins-profile.tsv")).contains("p1\t1\t10\t6");
    }

    private static void anagramsPassOverSpaces(Browser browser) {
        open(browser, "texts");
        paste(browser, "prose", "a Dirty Room, and no more");
        open(browser, "search?text=prose");
        browser.await("#query [name=text] option:checked", "prose");
        browser.click("#jobs button", "Anagrams");
        browser.await("#query [name=pattern]:focus", "");
        browser.type("#query [name=pattern]", "dormitory\n");
        browser.await("#total", "1 match");
        browser.await("#matches mark", "Dirty Room");
        open(browser, "search?text=prose&by=pattern&pattern=moor");
        browser.await("#notes", "Capitals differ");
    }

    private static void lettersAreEquatedAndRecordsAreCirclesOrWhole(Browser browser) {
        open(browser, "search?text=proteins&by=pattern&pattern=PEPTIDE&equate=IL");
        browser.await("#meaning", "counts as one letter");
        browser.await("#matches mark", "PEPTLDE");
        open(browser, "search?text=proteins&by=pattern&pattern=RFWK&circular=true");
        browser.await("#meaning", "end joined to its start");
        browser.await("#matches mark", "RFWK");
        open(browser, "search?text=proteins&by=pattern&pattern=FRCMAKW&whole=true");
        browser.await("#meaning", "whole records only");
        browser.await("#matches mark", "WKAMCRF");
    }

    private static void shufflesAreShownAndSaved(Browser browser) throws IOException {
        open(browser, "words?do=shuffle&word=GATTACAGGCCGCATTAGACA&k=2&count=3");
        browser.await("#analysed h1", "3 shuffles");
        List<String> shown =
                browser.all(".shuffles pre").stream().map(WebElement::getText).toList();
        browser.click("#analysis button", "Download FASTA");
        assertThat(browser.downloaded("word-shuffled.fasta"))
                .filteredOn(line -> !line.startsWith(">"))
                .hasSize(3)
                .isEqualTo(shown);
    }

    private static void sequenceBoxesTakeFasta(Browser browser) throws IOException {
        browser.paste("#analysis [name=word]", ">peak 1\nGATTaca\nGGCC\n");
        browser.click("#analysis button", "Download FASTA");
        assertThat(browser.downloaded("word-shuffled.fasta"))
                .filteredOn(line -> !line.startsWith(">"))
                .hasSize(3)
                .allMatch(line -> line.matches("[ACGT]{11}"));
        browser.click("#analysis .choice label", "Compare");
        browser.paste("#analysis [name=b]", "GATT\nACAG\nGCC");
        browser.click("#analysis button", "Analyse");
        browser.await("#analysed", "they are identical");
        browser.paste("#analysis [name=b]", "gattacaggcc");
        browser.type("#analysis [name=k]", "3\n");
        browser.await("#analysed h1", "are 3-abelian");
        browser.paste("#analysis [name=b]", ">a\nAC\n>b\nGT");
        browser.click("#analysis button", "Analyse");
        browser.await("#analysis [name=b] + .problem", "FASTA of 2 records");
    }

    private void theServiceReadsAndRanksAPeakList(Browser browser) throws IOException {
        open(browser, "search?text=proteins&by=mass&ask=value");
        browser.await("#query [name=value]:focus", "");
        browser.paste("#query [name=value]", "No.\tm/z\n1\t537.2272\n2\t1,058.4999\n");
        browser.click("#jobs button", "Peak list");
        browser.await("#query [name=charges]", "");
        browser.choose("#query [name=unit]", "");
        browser.type("#query [name=tolerance]", "0,5\n");
        browser.await("#meaning", "within 0.5 Da");
        browser.await("#total", "2 matches");
        assertThat(browser.await(".ranking tbody tr", "p3").getText()).contains("57.1%");
        browser.click("#export button", "Ranking");
        assertThat(browser.downloaded("proteins-ranking.tsv"))
                .hasSize(3)
                .anyMatch(line -> line.startsWith("p3\tthird\t7\t1\t"));
        browser.click(".ranking a", "p3");
        browser.await("#overview h2", "Matches in p3: 1");

        browser.paste("#query [name=value]", "553.2221 600.25");
        browser.click("#query .primary", "Search");
        browser.await("#notes", "One line is read as one peak");
        browser.paste("#query [name=value]", "464,25\n553,22");
        browser.click("#query .primary", "Search");
        browser.await("#query [name=value] + .problem", "464,25");

        attach(
                browser,
                "#query [name=peakFile]",
                "run.mgf",
                "BEGIN IONS\nTITLE=" + SLY + "\nPEPMASS=269.1172\nCHARGE=2+\nEND IONS\n");
        browser.click("#query .primary", "Search");
        browser.await("#matches .peak", SLY.substring(0, 5));
        assertThat(browser.content("#curl"))
                .contains("-F peaks=@run.mgf", "jumble peaks FILE --peaks run.mgf --request");
        browser.click("#export button", "Matches");
        assertThat(browser.downloaded("proteins-matches.tsv"))
                .hasSize(3)
                .anyMatch(line -> line.startsWith(SLY + "\t2\tp3\t"));
    }

    private static void theEndsOfPeptidesChange(Browser browser) {
        open(browser, "search?text=proteins&by=mass&value=374.1954&tolerance=0.001&enzyme=trypsin&maxVariable=1");
        browser.await("#total", "0 matches");
        browser.choose("#terminal", "protein-n:42.010565");
        browser.click("#query .primary", "Search");
        assertThat(browser.await("#matches .match", "1 protein-n").getText()).contains("p3", "WK");
    }

    private static void aRegionCoversItsBarsAndTheFocusStays(Browser browser) {
        open(browser, "search?text=genome&by=composition&length=10&where=N=0&merge=true");
        browser.await("#overview", "100% covered");
        assertThat(browser.all(".bins button:disabled")).isEmpty();
        browser.await(".bins button", "").sendKeys(Keys.END, Keys.ENTER);
        browser.await("#total", "1 region in this zoom");
        browser.await(".bins button:focus", "");
        browser.await("#jobs button", "CpG").sendKeys(Keys.ENTER);
        browser.await("#meaning", "word(CG)");
        browser.await("#jobs button:focus", "CpG");
    }

    private static void tablesSortAndBackKeepsThePage(Browser browser) {
        open(browser, "search?text=genome&by=pattern&pattern=GC");
        browser.await("#total", "299 matches");
        browser.click("#matches .sorter", "Start");
        browser.awaitAll("#matches [data-heading=Start]", "698", "697");
        browser.click("#matches button", "Next");
        browser.awaitAll("#matches [data-heading=Start]", "683");
        open(browser, "search?text=genome&by=pattern&pattern=TG");
        browser.awaitAll("#matches [data-heading=Start]", "399");
        browser.driver.navigate().back();
        browser.awaitAll("#matches [data-heading=Start]", "683");
    }

    private static void theTabsFollowAnUpload(Browser browser) {
        browser.click("nav a", "Texts");
        browser.await("#text-id", "genome");
        paste(
                browser,
                "assembly",
                ">c1 chromosome\n" + "C".repeat(100) + "G".repeat(150) + "\n>c2 Plasmid pX\n" + "AT".repeat(65)
                        + "\n>c2:1-4\nGGAT");
        browser.type("#record-search", "plasmid");
        browser.awaitAll("#records tbody td", "c2", "Plasmid pX", "130");
        browser.click("nav a", "Search");
        browser.await("#query [name=text] option:checked", "assembly");
    }

    private static void aLocationIsTypedOrPicked(Browser browser) {
        open(browser, "search?text=assembly&by=pattern&pattern=AT&record=c1");
        browser.await("#meaning", "c1 in assembly");
        browser.type("#query [name=location]", "px");
        browser.awaitAll("#query datalist option", "c2 Plasmid pX");
        browser.type("#query [name=location]", "c2:11-1,000\n");
        browser.await("#meaning", "c2:11-130 in assembly");
        browser.awaitAll("#matches [data-heading=Start]", "10");
        browser.type("#query [name=location]", "c2:1-4\n");
        browser.awaitAll("#matches span.name", "c2:1-4");
        browser.type("#query [name=location]", "c1:0-5\n");
        browser.await("#query [name=location] + .problem", "counts from 1");
    }

    private static void anAssemblyIsProfiledWhole(Browser browser) throws IOException {
        open(browser, "profile?text=assembly&values=g:G&length=100");
        browser.await("#drawn-meaning", "All 3 records");
        browser.click("#charts button", "bedGraph");
        assertThat(browser.downloaded("assembly-g.bedgraph"))
                .hasSize(6)
                .contains("c1\t200\t250\t50", "c2\t100\t130\t0");
        browser.click("#usual-tracks button", "Cumulative skew");
        browser.await(".extremes", "The minimum is -100, at c1:100. The maximum is 50, at c1:250.");
        open(browser, "profile?text=assembly&values=s:G-C&cumulative=true&record=c1&start=190&end=250");
        browser.await(".extremes", "The minimum is 0, at c1:200.");
    }

    private void regionFilesMasksAndKmers(Browser browser) throws IOException {
        open(browser, "profile?text=assembly&kmers=1&canonical=true");
        browser.awaitAll("#charts tbody td", "c1", "0", "250", "0", "250");
        attach(browser, "#tracks [name=regions]", "genes.bed", "c1\t98\t103\tgene1\nc2\t0\t4\tgene2\n");
        browser.click("#tracks .primary", "Draw");
        browser.awaitAll("#charts tbody td", "c1", "98", "103", "gene1", ".", "0", "5");
        browser.click("#drawn button", "Download TSV");
        assertThat(browser.downloaded("assembly-profile.tsv")).hasSize(3).endsWith("c2\t0\t4\tgene2\t.\t4\t0");

        open(browser, "words?do=shuffle&text=assembly&count=1&regions=genes.bed");
        browser.await("#analysis[aria-busy=false] .file.chosen", "");
        browser.click("#analysis button", "Download FASTA");
        assertThat(browser.downloaded("assembly-shuffled.fasta")).hasSize(4).contains(">gene2_shuffled_1");

        open(browser, "search?text=assembly&by=pattern&pattern=AT&regions=genes.bed");
        browser.await("#meaning", "the regions of genes.bed");
        browser.await("#total", "3 matches");
        browser.click("#export button", "More");
        browser.click("#export button", "Masked with N");
        assertThat(browser.downloaded("assembly-masked-N.fasta")).contains(">c2 Plasmid pX", "NNNN" + "AT".repeat(28));
        browser.driver.navigate().refresh();
        browser.await("#query .problem", "Choose \"genes.bed\" again");
    }

    private static void aTrackIsDraggedByTouch(Browser browser) {
        open(browser, "profile?text=assembly&values=g:G");
        browser.await("#drawn-meaning", "All 3 records");
        browser.await("#charts canvas", "");
        browser.swipe("#charts .u-over", 0.7, 0.9);
        browser.await("#drawn-meaning", "Plasmid pX");
    }

    private void attach(Browser browser, String selector, String name, String content) throws IOException {
        browser.await(selector, "")
                .sendKeys(Files.writeString(folder.resolve(name), content).toString());
    }

    private static void aMatchIsInViewOnAPhone(Browser browser) {
        browser.narrowTo(PHONE_WIDTH);
        open(browser, "search?text=genome&by=pattern&pattern=" + "GC".repeat(20));
        browser.await("#meaning", "GCGC");
        Rectangle match = browser.await("#matches mark", "GC").getRect();
        assertThat(match.x + match.width).isLessThan(PHONE_WIDTH);
        assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
    }

    private static void paste(Browser browser, String id, String content) {
        browser.paste("#upload [name=content]", content);
        browser.type("#upload [name=id]", id + "\n");
        browser.await("#text-id", id);
    }

    /** Follows a link within the console. */
    private static void open(Browser browser, String link) {
        browser.driver.executeScript("location.hash = '#/' + arguments[0]", link);
    }

    private static void analyse(Browser browser, String analysis, String expected) {
        browser.click("#analysis .choice label", analysis);
        browser.click("#analysis button", "Analyse");
        browser.await("#analysed h1", expected);
    }
}
