package dev.jumble.bench;

import static dev.jumble.bench.Jobs.FASTA;

import dev.jumble.bench.Jobs.Race;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** Regions by composition, tracks and masking, on DNA. */
final class CompositionReport {
    private static final int BIN = 100;

    private CompositionReport() {}

    static void run(Bench bench) throws IOException {
        if (!bench.isOf(Alphabet.DNA)) {
            return;
        }
        try (Jobs jobs = new Jobs(bench)) {
            jobs.race(List.of(
                    new Race("rare GC regions: 70 in 100", jobs.loop("gc", 100, 70), regions(100, "[GC] >= 70")),
                    new Race("dense GC regions: 50 in 100", jobs.loop("gc", 100, 50), regions(100, "[GC] >= 50")),
                    new Race(
                            "CpG islands",
                            jobs.loop("cpg", 200),
                            regions(200, "[GC] >= 50% and word(CG) * length / (C * G) >= 0.6")),
                    new Race(
                            "entropy of 5-mers under 5 in 50",
                            jobs.loop("entropy", 50, 5, 5),
                            regions(50, "entropy(5) < 5"))));

            Files.write(bench.folder.resolve("bins.bed"), bins(bench.text.records()));
            Jobs.peerHeading();
            jobs.beside(
                    "a GC track in bins of " + BIN,
                    "bedtools nuc -fi " + FASTA + " -bed bins.bed > theirs.out",
                    "/profile",
                    "{'length': " + BIN + ", 'format': 'bedgraph', 'values': {'gc': '[GC] / [ACGT]'}}");
            jobs.beside(
                    "GC and letter counts in bins of " + BIN,
                    "bedtools nuc -fi " + FASTA + " -bed bins.bed > theirs.out",
                    "/profile",
                    profile("'at': '[AT] / length', 'gc': '[GC] / length', 'n': 'N'"));
            jobs.beside(
                    "letter and CpG counts in bins of " + BIN,
                    "seqtk comp -r bins.bed " + FASTA + " > theirs.out",
                    "/profile",
                    profile("'cpg': 'word(CG)'"));
            // bbduk's entropy is a share of the greatest that 46 factors can have.
            jobs.beside(
                    "entropy masking: 5-mers in windows of 50",
                    "bbduk.sh -Xmx1g threads=1 in=" + FASTA
                            + " out=masked.fasta overwrite=t entropy=0.9 entropywindow=50 entropyk=5 entropymask=t",
                    "/search",
                    "{'composition': {'length': 50, 'where': 'entropy(5) < 0.9 * log2(46)'}, 'merge': true, 'format': 'tsv'}");
        }
    }

    private static String regions(int length, String where) {
        return "{'composition': {'length': " + length + ", 'where': '" + where
                + "'}, 'merge': true, 'result': 'count'}";
    }

    private static String profile(String moreValues) {
        return "{'length': " + BIN + ", 'format': 'tsv', 'values': {'a': 'A', 'c': 'C', 'g': 'G', 't': 'T', "
                + moreValues + "}}";
    }

    private static List<String> bins(Records records) {
        List<String> rows = new ArrayList<>();
        for (int record = 0; record < records.count(); record++) {
            for (int start = 0; start < records.length(record); start += BIN) {
                rows.add(records.name(record) + "\t" + start + "\t" + Math.min(start + BIN, records.length(record)));
            }
        }
        return rows;
    }
}
