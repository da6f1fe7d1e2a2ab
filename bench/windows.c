/* Tuned loops for five everyday jobs, as the speed baseline.
 *
 *   cc -O3 -march=native -o windows windows.c -lm
 *   ./windows TEXT gc M LEAST             regions of M-windows that hold LEAST or more of G and C
 *   ./windows TEXT cpg M                  regions of M-windows with half G and C, and 0.6 of the expected CG
 *   ./windows TEXT mass VALUE TOLERANCE   peptides whose neutral monoisotopic mass is that near the value
 *   ./windows TEXT near PATTERN K MOST    windows whose counts of K-factors are within MOST of the pattern's
 *   ./windows TEXT entropy M K BITS       regions of M-windows whose K-factors have less entropy than that
 *
 * TEXT has each record's letters on a line. Prints the milliseconds (median of 7) and the count.
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef unsigned char u8;

/* What a job's arguments become before the clock starts. */
static struct {
    long m, k, bound;
    int64_t weight[256], lightest, spread;
    int bits, *wanted, *surplus;
    int64_t *gain, limit;
} job;

/* A region begins at each match that overlaps no earlier one. */
static long gc(const u8 *t, long n) {
    static const u8 strong[256] = {['C'] = 1, ['G'] = 1};
    const long m = job.m;
    long spare = -job.bound, latest = -m, regions = 0;
    for (long i = 0; i < m - 1; i++) spare += strong[t[i]];
    for (long s = 0; s <= n - m; s++) {
        spare += strong[t[s + m - 1]];
        if (__builtin_expect(spare >= 0, 0)) {
            if (s - latest >= m) regions++;
            latest = s;
        }
        spare -= strong[t[s]];
    }
    return regions;
}

static long cpg(const u8 *t, long n) {
    const long m = job.m;
    long cs = t[0] == 'C', gs = t[0] == 'G', pairs = 0, latest = -m, regions = 0;
    for (long e = 1; e < n; e++) {
        cs += t[e] == 'C';
        gs += t[e] == 'G';
        pairs += (t[e - 1] == 'C') & (t[e] == 'G');
        long s = e - m + 1;
        if (s < 0) continue;
        if (2 * (cs + gs) >= m && cs * gs > 0 && 5 * m * pairs >= 3 * cs * gs) {
            regions += s - latest >= m;
            latest = s;
        }
        cs -= t[s] == 'C';
        gs -= t[s] == 'G';
        pairs -= (t[s] == 'C') & (t[s + 1] == 'G');
    }
    return regions;
}

/* A window that is too light grows, and any other loses its first residue. The choice is a mask, since no predictor can
 * learn it. A tolerance is less than any residue, so no start has two matches. */
static long mass(const u8 *t, long n) {
    const int64_t *weight = job.weight;
    const uint64_t spread = job.spread;
    int64_t excess = -job.lightest;
    long found = 0;
    for (const u8 *first = t, *next = t; next <= t + n;) {
        int64_t grows = excess >> 63;
        found += (uint64_t)excess <= spread;
        excess += (weight[*next] & grows) - (weight[*first] & ~grows);
        next -= grows;
        first += grows + 1;
    }
    return found;
}

/* The sliding window over factors, each of which is a number of K digits. `shared` is the size of the intersection of
 * the window's factors with the pattern's, so the distance is twice what it lacks. */
static long near(const u8 *t, long n) {
    const long k = job.k, m = job.m, enough = m - k + 1 - job.bound / 2;
    const int bits = job.bits;
    const uint32_t digits = (1u << bits * k) - 1;
    int *surplus = memcpy(job.surplus, job.wanted, (digits + 1) * sizeof *surplus);
    uint32_t newest = 0, oldest = 0;
    long shared = 0, found = 0;
    for (long i = 0; i < m - 1; i++) {
        newest = (newest << bits | t[i]) & digits;
        if (i < k - 1)
            oldest = newest;
        else
            shared += surplus[newest]++ < 0;
    }
    for (long s = 0; s <= n - m; s++) {
        newest = (newest << bits | t[s + m - 1]) & digits;
        shared += surplus[newest]++ < 0;
        found += shared >= enough;
        oldest = (oldest << bits | t[s + k - 1]) & digits;
        shared -= --surplus[oldest] < 0;
    }
    return found;
}

/* The entropy falls as the sum of c log c over the factors' counts rises. That sum is kept in fixed point. */
static long entropy(const u8 *t, long n) {
    const long k = job.k, m = job.m;
    const int bits = job.bits;
    const uint32_t digits = (1u << bits * k) - 1;
    const int64_t *gain = job.gain;
    int *held = memset(job.surplus, 0, (digits + 1) * sizeof *held);
    uint32_t newest = 0, oldest = 0;
    int64_t over = -job.limit;
    long latest = -m, regions = 0;
    for (long i = 0; i < m - 1; i++) {
        newest = (newest << bits | t[i]) & digits;
        if (i < k - 1)
            oldest = newest;
        else
            over += gain[held[newest]++];
    }
    for (long s = 0; s <= n - m; s++) {
        newest = (newest << bits | t[s + m - 1]) & digits;
        oldest = (oldest << bits | t[s + k - 1]) & digits;
        over += gain[held[newest]++];
        if (__builtin_expect(over > 0, 0)) {
            regions += s - latest >= m;
            latest = s;
        }
        over -= gain[--held[oldest]];
    }
    return regions;
}

static void prepare_entropy(double most) {
    const double unit = 0x1p36, factors = job.m - job.k + 1;
    job.gain = calloc(job.m, sizeof *job.gain);
    for (long c = 2; c <= factors; c++) job.gain[c - 1] = llround(unit * (c * log2(c) - (c - 1) * log2(c - 1)));
    job.limit = llround(unit * factors * (log2(factors) - most + 1e-9));
}

/* Weights are in nanodaltons. A letter that is no residue outweighs what is sought. */
static void prepare_mass(double value, double tolerance) {
    static const int64_t atoms[] = {12000000000, 1007825032, 14003074004, 15994914620, 31972071174, 79916521800};
    /* The atoms of C, H, N, O, S and Se in each residue. */
    static const u8 formulas[256][6] = {
        ['A'] = {3, 5, 1, 1},    ['C'] = {3, 5, 1, 1, 1},    ['D'] = {4, 5, 1, 3}, ['E'] = {5, 7, 1, 3},
        ['F'] = {9, 9, 1, 1},    ['G'] = {2, 3, 1, 1},       ['H'] = {6, 7, 3, 1}, ['I'] = {6, 11, 1, 1},
        ['K'] = {6, 12, 2, 1},   ['L'] = {6, 11, 1, 1},      ['N'] = {4, 6, 2, 2}, ['O'] = {12, 19, 3, 2},
        ['M'] = {5, 9, 1, 1, 1}, ['U'] = {3, 5, 1, 1, 0, 1}, ['P'] = {5, 7, 1, 1}, ['Q'] = {5, 8, 2, 2},
        ['R'] = {6, 12, 4, 1},   ['S'] = {3, 5, 1, 2},       ['T'] = {4, 7, 1, 2}, ['V'] = {5, 9, 1, 1},
        ['W'] = {11, 10, 2, 1},  ['Y'] = {9, 9, 1, 2}};
    job.m = 1;
    job.lightest = (int64_t)((value - tolerance) * 1e9 + 0.5) - (2 * atoms[1] + atoms[3]);
    job.spread = 2 * tolerance * 1e9 + 0.5;
    for (int c = 0; c < 256; c++) {
        for (int a = 0; a < 6; a++) job.weight[c] += formulas[c][a] * atoms[a];
        if (!job.weight[c]) job.weight[c] = job.lightest + job.spread + 1;
    }
}

/* Turns the text's letters into digits, none of which is the line feed. */
static void prepare_near(u8 *t, long n, const u8 *pattern) {
    int digit[256], letters = 0;
    memset(digit, -1, sizeof digit);
    for (long i = 0; i < n; i++) {
        if (t[i] == '\n') continue;
        if (digit[t[i]] < 0) {
            letters += letters == '\n';
            digit[t[i]] = letters++;
        }
        t[i] = digit[t[i]];
    }
    for (job.bits = 1; 1 << job.bits < letters;) job.bits++;
    const uint32_t factors = 1u << job.bits * job.k;
    job.m = strlen((const char *)pattern);
    job.wanted = calloc(factors, sizeof(int));
    job.surplus = calloc(factors, sizeof(int));
    for (uint32_t i = 0, factor = 0; i < job.m; i++) {
        factor = (factor << job.bits | digit[pattern[i]]) & (factors - 1);
        job.wanted[factor] -= i + 1 >= job.k;
    }
}

static double now_ms(void) {
    struct timespec ts;
    clock_gettime(CLOCK_MONOTONIC, &ts);
    return ts.tv_sec * 1e3 + ts.tv_nsec / 1e6;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
    FILE *file = argc > 3 ? fopen(argv[1], "rb") : NULL;
    if (!file) return fputs("usage: windows TEXT gc|cpg|mass|near|entropy ARGUMENT...\n", stderr), 2;
    fseek(file, 0, SEEK_END);
    long n = ftell(file);
    u8 *t = malloc(n);
    rewind(file);
    if (fread(t, 1, n, file) != (size_t)n || t[n - 1] != '\n') return 1;

    long (*volatile count)(const u8 *, long);
    if (!strcmp(argv[2], "gc") && argc == 5) {
        count = gc, job.m = atol(argv[3]), job.bound = atol(argv[4]);
    } else if (!strcmp(argv[2], "cpg") && argc == 4) {
        count = cpg, job.m = atol(argv[3]);
    } else if (!strcmp(argv[2], "mass") && argc == 5) {
        count = mass, prepare_mass(atof(argv[3]), atof(argv[4]));
    } else if (!strcmp(argv[2], "near") && argc == 6) {
        count = near, job.k = atol(argv[4]), job.bound = atol(argv[5]), prepare_near(t, n, (const u8 *)argv[3]);
    } else if (!strcmp(argv[2], "entropy") && argc == 6) {
        job.k = atol(argv[4]), prepare_near(t, n, (const u8 *)"");
        count = entropy, job.m = atol(argv[3]), prepare_entropy(atof(argv[5]));
    } else {
        return fputs("no such job, or not its arguments\n", stderr), 2;
    }

    long records = 0, found = 0;
    for (long i = 0; i < n; i++) records += t[i] == '\n';
    long *starts = calloc(records + 1, sizeof *starts);
    for (long i = 0, r = 0; i < n; i++)
        if (t[i] == '\n') starts[++r] = i + 1;

    double took[7];
    for (int round = 0; round < 7; round++) {
        double began = now_ms();
        found = 0;
        for (long r = 0; r < records; r++) {
            long length = starts[r + 1] - starts[r] - 1;
            if (length >= job.m) found += count(t + starts[r], length);
        }
        took[round] = now_ms() - began;
    }
    qsort(took, 7, sizeof *took, ascending);
    printf("%.4f %ld\n", took[3], found);
}
