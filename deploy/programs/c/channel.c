/*
 * An example channel for deploy/rigs/demo.toml, as a program that divmon can test. Build it with
 *
 *     cc -O2 -o channel channel.c
 *
 * To wrap your own logic, replace parts 1 and 2, and keep part 3.
 * T1, T2 and so on are the rules of docs/trip-specification.md.
 */
#define _POSIX_C_SOURCE 200809L

#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* ---- 1. The rig's settings ---------------------------------------------------------------- */

#define NAME_AND_VERSION "demo-channel-c 1.0"

#define SCAN_NS 10000000
#define HOLD_NS 100000000 /* the default of timing.hold */

#define HIGH_PRESSURE_BAR 10.0
#define HIGH_PRESSURE_HYSTERESIS_BAR 0.2
#define PRESSURE_LOSS_BAR_PER_S 20.0
#define PRESSURE_LOSS_WINDOW_NS 200000000
#define PRESSURE_LOSS_WINDOW_SCANS (PRESSURE_LOSS_WINDOW_NS / SCAN_NS)
#define LOW_FLOW_L_PER_MIN 40.0
#define LOW_FLOW_DELAY_NS 50000000
#define HIGH_TEMPERATURE_DEGC 95.0
#define HIGH_TEMPERATURE_HYSTERESIS_DEGC 1.0
#define HIGH_TEMPERATURE_VOTE 2

/* The signals, in the rig file's order. A contact is a signal of one bit. */
enum { PRESSURE, FLOW, TEMPERATURE_1, TEMPERATURE_2, TEMPERATURE_3, HEATER, GUARD, SIGNAL_COUNT };

static const struct {
    const char *name, *unit;
    double low, high;
    int bits;
} SIGNALS[SIGNAL_COUNT] = {
    {"pressure", "bar", 0, 16, 16},
    {"flow", "l/min", 0, 200, 16},
    {"temperature-1", "degC", 0, 150, 16},
    {"temperature-2", "degC", 0, 150, 16},
    {"temperature-3", "degC", 0, 150, 16},
    {"heater", "", 0, 1, 1},
    {"guard", "", 0, 1, 1},
};

/* One count of a signal's converter, in the signal's unit (T1). */
static double step_size(int signal)
{
    return (SIGNALS[signal].high - SIGNALS[signal].low) / ((1L << SIGNALS[signal].bits) - 1);
}

/* ---- 2. The trip logic: no input, output or allocation ------------------------------------- */

/* Margins on the safe side, so that rounding never hides a value that has reached a setpoint. */
#define LEVEL_MARGIN_STEPS 0.5001
#define RATE_MARGIN_STEPS 1.0001

typedef struct {
    double value; /* in the signal's unit; a contact reads 1 when closed and 0 when open */
    bool bad;
} Reading;

typedef struct {
    bool tripped, valid; /* the outputs */
    bool started;
    uint64_t previous_ns;
    bool pressure_high, temperature_high[3]; /* what hysteresis remembers */
    bool has_history;
    double last_good_pressure, history[PRESSURE_LOSS_WINDOW_SCANS];
    int oldest; /* an index of the history */
    bool flow_was_low;
    uint64_t delay_left_ns, trip_left_ns, invalid_left_ns;
} Channel;

/* Before its first scan a channel is tripped and not valid (T15), and its comparators are off. */
static void channel_reset(Channel *channel)
{
    *channel = (Channel){.tripped = true, .valid = false};
}

/* A timer: it stays at its preset while `restart` holds, and otherwise runs down to 0. */
static uint64_t count_down(uint64_t left_ns, uint64_t elapsed_ns, bool restart, uint64_t preset_ns)
{
    if (restart)
        return preset_ns;
    return left_ns > elapsed_ns ? left_ns - elapsed_ns : 0;
}

/* A high comparator with hysteresis (T4, T9). A bad reading counts as on, and leaves *on (T10). */
static bool above(bool *on, const Reading in[], int signal, double setpoint, double hysteresis)
{
    if (in[signal].bad)
        return true;
    double limit = *on ? setpoint - hysteresis : setpoint;
    *on = in[signal].value >= limit - LEVEL_MARGIN_STEPS * step_size(signal);
    return *on;
}

/* The window counts scans, however late they come (T6). */
static bool pressure_loss(Channel *channel, Reading pressure)
{
    if (!pressure.bad) {
        /* The first good reading stands for all the scans before it (T7). */
        if (!channel->has_history)
            for (int i = 0; i < PRESSURE_LOSS_WINDOW_SCANS; i++)
                channel->history[i] = pressure.value;
        channel->has_history = true;
        channel->last_good_pressure = pressure.value;
    }
    double fall = channel->history[channel->oldest] - channel->last_good_pressure;
    channel->history[channel->oldest] = channel->last_good_pressure;
    channel->oldest = (channel->oldest + 1) % PRESSURE_LOSS_WINDOW_SCANS;

    double limit = PRESSURE_LOSS_BAR_PER_S * (PRESSURE_LOSS_WINDOW_NS / 1e9);
    return pressure.bad || fall >= limit - RATE_MARGIN_STEPS * step_size(PRESSURE);
}

/* The flow must be low (T5) with the heater on (T12) in every scan of the delay (T13). */
static bool low_flow(Channel *channel, const Reading in[], uint64_t elapsed_ns)
{
    double limit = LOW_FLOW_L_PER_MIN + LEVEL_MARGIN_STEPS * step_size(FLOW);
    bool armed = in[HEATER].bad || in[HEATER].value == 1;
    bool low = armed && (in[FLOW].bad || in[FLOW].value <= limit);
    channel->delay_left_ns =
        count_down(channel->delay_left_ns, elapsed_ns, !channel->flow_was_low, LOW_FLOW_DELAY_NS);
    channel->flow_was_low = low;
    return low && channel->delay_left_ns == 0;
}

/* Two of the three sensors must agree (T11). */
static bool high_temperature(Channel *channel, const Reading in[])
{
    int votes = 0;
    for (int i = 0; i < 3; i++)
        votes += above(&channel->temperature_high[i], in, TEMPERATURE_1 + i, HIGH_TEMPERATURE_DEGC,
                       HIGH_TEMPERATURE_HYSTERESIS_DEGC);
    return votes >= HIGH_TEMPERATURE_VOTE;
}

/* One scan. It sets channel->tripped and channel->valid. */
static void channel_step(Channel *channel, uint64_t now_ns, const Reading in[SIGNAL_COUNT])
{
    /* An unsigned difference stays right when the clock wraps around (T18). */
    uint64_t elapsed_ns = now_ns - channel->previous_ns;
    bool backwards = elapsed_ns > INT64_MAX;

    /* This rig's functions use every signal, so any bad reading makes the scan faulty (T14). */
    bool faulty = !channel->started || backwards;
    for (int signal = 0; signal < SIGNAL_COUNT; signal++)
        faulty |= in[signal].bad;
    channel->started = true;
    channel->previous_ns = now_ns;

    /* Every function must see every scan to keep its state, so these are not joined by ||. */
    bool cause = faulty;
    cause |= above(&channel->pressure_high, in, PRESSURE, HIGH_PRESSURE_BAR,
                   HIGH_PRESSURE_HYSTERESIS_BAR);
    cause |= pressure_loss(channel, in[PRESSURE]);
    cause |= low_flow(channel, in, elapsed_ns);
    cause |= high_temperature(channel, in);
    cause |= in[GUARD].value == 0;

    /* A trip outlasts its cause by the hold time (T16), as "not valid" does its fault (T17). */
    channel->trip_left_ns = count_down(channel->trip_left_ns, elapsed_ns, cause, HOLD_NS);
    channel->invalid_left_ns = count_down(channel->invalid_left_ns, elapsed_ns, faulty, HOLD_NS);
    channel->tripped = channel->trip_left_ns > 0;
    channel->valid = channel->invalid_left_ns == 0;
}

/* ---- 3. The line protocol: one answer to each request -------------------------------------- */

#define SPACES " \t\r"

static void fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs(NAME_AND_VERSION ": ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

/*
 * Answers are flushed only when the input at hand is used up, just before a read that may wait.
 * Requests sent ahead are thus answered in batches, and a single request is answered at once.
 */
static int next_byte(void)
{
    static unsigned char buffer[65536];
    static ssize_t used, length;
    if (used == length) {
        if (fflush(stdout) != 0)
            fail("cannot write an answer: %s", strerror(errno));
        used = 0;
        while ((length = read(STDIN_FILENO, buffer, sizeof buffer)) < 0)
            if (errno != EINTR)
                fail("cannot read a request: %s", strerror(errno));
    }
    return used < length ? buffer[used++] : EOF;
}

/* Returns false at the end of the input. */
static bool read_line(char *line, size_t size)
{
    size_t length = 0;
    int byte;
    while ((byte = next_byte()) != EOF && byte != '\n') {
        if (length == size - 1)
            fail("a request is longer than %zu bytes", length);
        line[length++] = (char)byte;
    }
    line[length] = '\0';
    return byte != EOF || length > 0;
}

/* Returns the text after "key": in flat JSON, without leading spaces, or "" if there is none. */
static const char *json_value(const char *json, const char *key)
{
    size_t length = strlen(key);
    for (const char *at = json; (at = strchr(at, '"')) != NULL; at++) {
        int skip = 0;
        if (strncmp(at + 1, key, length) == 0)
            sscanf(at + 1 + length, "\" : %n", &skip);
        if (skip > 0)
            return at + 1 + length + skip;
    }
    return "";
}

static bool describes(const char *json, int signal)
{
    /* These defaults let a contact go without a unit, a range or bits. */
    char name[128] = "", unit[128] = "";
    double low = 0, high = 1, bits = 1;
    sscanf(json_value(json, "name"), "\"%127[^\"]", name);
    sscanf(json_value(json, "unit"), "\"%127[^\"]", unit);
    sscanf(json_value(json, "range"), "[ %lf , %lf", &low, &high);
    sscanf(json_value(json, "bits"), "%lf", &bits);
    return strcmp(name, SIGNALS[signal].name) == 0 && strcmp(unit, SIGNALS[signal].unit) == 0
        && low == SIGNALS[signal].low && high == SIGNALS[signal].high
        && bits == SIGNALS[signal].bits;
}

/* Another rig's readings would get answers that look right and mean nothing, so it is refused. */
static void check_greeting(char *greeting)
{
    char *json;
    if (strtol(greeting, &json, 10) != 1)
        fail("the greeting is not of version 1 of the protocol");
    double scan_ns = strtod(json_value(json, "scan_ns"), NULL);
    if (scan_ns != SCAN_NS)
        fail("written for a scan of %.0f ns, but the rig's is %.0f ns", (double)SCAN_NS, scan_ns);

    int count = 0;
    char *start = strchr(json_value(json, "signals"), '{'), *end;
    for (; start != NULL && (end = strchr(start, '}')) != NULL; start = strchr(end + 1, '{')) {
        *end = '\0';
        if (count < SIGNAL_COUNT && !describes(start, count))
            fail("written for signal %d to be %s (unit \"%s\", range [%g, %g], bits %d), not %s}",
                 count + 1, SIGNALS[count].name, SIGNALS[count].unit, SIGNALS[count].low,
                 SIGNALS[count].high, SIGNALS[count].bits, start);
        count++;
    }
    if (count != SIGNAL_COUNT)
        fail("written for %d signals, but the rig has %d", SIGNAL_COUNT, count);
}

/* Going back to the nearest count undoes any rounding in the text. No such count is bad (T3). */
static Reading parse_reading(const char *word, int signal)
{
    const Reading bad = {.bad = true};
    if (strcmp(word, "bad") == 0)
        return bad;
    char *end;
    double count = (strtod(word, &end) - SIGNALS[signal].low) / step_size(signal) + 0.5;
    if (*end != '\0')
        fail("the reading \"%s\" of %s is not a number or \"bad\"", word, SIGNALS[signal].name);
    if (!(count >= 0 && count < (1L << SIGNALS[signal].bits)))
        return bad;
    return (Reading){.value = SIGNALS[signal].low + (long)count * step_size(signal)};
}

static void answer_scan(Channel *channel, const char *time, char *readings)
{
    char *end;
    errno = 0;
    uint64_t now_ns = strtoull(time, &end, 10); /* a negative time wraps, as the clock does */
    if (*end != '\0' || errno != 0)
        fail("a request begins with \"%s\", not \"divmon\", \"reset\" or a 64-bit time", time);

    Reading in[SIGNAL_COUNT];
    int count = 0;
    for (char *word = strtok(readings, SPACES); word != NULL; word = strtok(NULL, SPACES), count++)
        if (count < SIGNAL_COUNT)
            in[count] = parse_reading(word, count);
    if (count != SIGNAL_COUNT)
        fail("the scan at %s has %d readings, not %d", time, count, SIGNAL_COUNT);

    channel_step(channel, now_ns, in);
    printf("%s %d%s\n", time, channel->tripped, channel->valid ? "" : " 0");
}

int main(void)
{
    static char line[65536];
    Channel channel;
    channel_reset(&channel);
    while (read_line(line, sizeof line)) {
        /* Cut the line after its first word. */
        char *rest = line + strcspn(line, SPACES);
        if (rest == line)
            fail("a request is empty, or begins with a space");
        if (*rest != '\0')
            *rest++ = '\0';

        if (strcmp(line, "divmon") == 0) {
            check_greeting(rest);
            puts("divmon " NAME_AND_VERSION);
        } else if (strcmp(line, "reset") == 0) {
            channel_reset(&channel);
            puts("reset");
        } else {
            answer_scan(&channel, line, rest);
        }
    }
    return EXIT_SUCCESS;
}
