/* The trace, and the ledger of values. */
#include "run.h"

Run *run;

typedef struct {
    enum { OWNED_BY_PARSER, RECEIVED_AS_SELF, ENDED } state;
    bool has_drop;
    const void *address; /* of an instance */
} Ownership;

void give_up(const char *condition) {
    size_t shown = run->trace.length < 1500 ? run->trace.length : 1500;
    if (shown) fwrite(run->trace.bytes + run->trace.length - shown, 1, shown, stderr);
    fprintf(stderr, "\nthis does not hold: %s\n", condition);
    abort();
}

static char *extend(Buffer *buffer, size_t length) {
    if (buffer->length + length >= buffer->capacity) {
        buffer->capacity = 2 * (buffer->length + length) + 256;
        REQUIRE((buffer->bytes = realloc(buffer->bytes, buffer->capacity)));
    }
    buffer->length += length;
    return buffer->bytes + buffer->length - length;
}

void append(Buffer *buffer, const void *bytes, size_t length) {
    memcpy(extend(buffer, length), bytes, length);
}

static void add_char(int c) {
    *extend(&run->trace, 1) = (char)c;
    run->line_hash = mix(run->line_hash, (size_t)c);
}

static void add_string(const char *text) {
    while (*text) add_char(*text++);
}

void add_number(const char *prefix, size_t number) {
    add_string(prefix);
    if (number > 9) add_number("", number / 10);
    add_char('0' + (int)(number % 10));
}

void add_text(const char *text, size_t length) {
    add_string(" '");
    for (size_t i = 0; i < length; i++) {
        unsigned char c = (unsigned char)text[i];
        bool is_plain = c > ' ' && c < 0x7F && c != '%';
        add_char(is_plain ? c : '%');
        if (!is_plain) add_char("0123456789ABCDEF"[c >> 4]), add_char("0123456789ABCDEF"[c & 15]);
    }
}

void begin_line(const char *name) {
    run->line_hash = 0;
    run->is_jumping = run->landing && ++run->calls == run->way.jumping_call;
    add_string(name);
}

void add_word(const char *word) {
    add_char(' ');
    add_string(word);
}

void end_line(void) {
    add_char('\n');
    if (run->is_jumping) longjmp(*run->landing, 1);
}

void store(void) { run->stored = mix(run->stored, 1); }

/* A value has its number in three bytes, and the others follow from that. */
static unsigned char byte_of(size_t number, size_t i) {
    return (unsigned char)(i < 3 ? number >> 8 * i : number * i);
}

static size_t number_of(const void *value, size_t size) {
    const unsigned char *bytes = value;
    size_t number = bytes[0] | (size_t)bytes[1] << 8 | (size_t)bytes[2] << 16;
    for (size_t i = 3; i < size; i++) REQUIRE(bytes[i] == byte_of(number, i));
    return number;
}

static Ownership *ownership_of(size_t number) {
    REQUIRE(number > 0 && number <= run->ledger.length / sizeof(Ownership));
    return (Ownership *)(void *)run->ledger.bytes + number - 1;
}

static void make_as(Ownership ownership, void *value, size_t size) {
    append(&run->ledger, &ownership, sizeof ownership);
    size_t number = run->ledger.length / sizeof ownership;
    for (size_t i = 0; i < size; i++) ((unsigned char *)value)[i] = byte_of(number, i);
    add_number(" =", number);
}

void make(void *value, size_t size, bool has_drop) {
    bool is_ignored = run->is_failing || run->is_jumping;
    make_as((Ownership){is_ignored ? ENDED : OWNED_BY_PARSER, has_drop, NULL}, value, size);
}

void make_unit(bool has_drop) { run->units += has_drop && !run->is_failing && !run->is_jumping; }

ordo_token keep_tail(ordo_action *action, ordo_token token) {
    size_t half = token.length / 2;
    return ordo_token_keep(action, (ordo_token){token.text + half, token.length - half});
}

void peek(const void *value, size_t size) {
    add_number(" #", number_of(value, size));
    REQUIRE(ownership_of(number_of(value, size))->state == OWNED_BY_PARSER);
}

void take(const void *values, size_t count, size_t size, size_t alignment) {
    REQUIRE((uintptr_t)values % alignment == 0);
    for (size_t i = 0; i < count; i++) {
        const char *value = (const char *)values + i * size;
        peek(value, size);
        ownership_of(number_of(value, size))->state = ENDED;
    }
}

void take_dropped(const void *value, size_t size, bool may_be_zero) {
    if (!may_be_zero || number_of(value, size)) take(value, 1, size, 1);
}

void take_tokens(const ordo_token *tokens, size_t count) {
    for (size_t i = 0; i < count; i++) add_text(tokens[i].text, tokens[i].length);
}

void take_units(size_t count, bool have_drop) {
    add_number(" u", count);
    if (!have_drop) return;
    REQUIRE(count <= run->units);
    run->units -= count;
}

static Ownership *see_instance(const char *prefix, const void *instance, size_t size) {
    add_number(prefix, number_of(instance, size));
    Ownership *ownership = ownership_of(number_of(instance, size));
    if (!ownership->address) ownership->address = instance;
    REQUIRE(ownership->state != ENDED && ownership->address == instance);
    return ownership;
}

void take_outer(void *instance, size_t size, bool has_drop) {
    if (!instance) {
        add_word("outermost");
        return;
    }
    if (!number_of(instance, size)) make_as((Ownership){.has_drop = has_drop}, instance, size);
    see_instance(" outer", instance, size);
}

void take_self(void *instance, size_t size) {
    REQUIRE(instance);
    if (!number_of(instance, size)) make_as((Ownership){0}, instance, size);
    see_instance(" self", instance, size)->state = RECEIVED_AS_SELF;
}

void peek_instance(const void *instance, size_t size) {
    REQUIRE(instance);
    if (number_of(instance, size)) see_instance(" instance", instance, size);
}

void take_context(const Run *context) { REQUIRE(context == run); }

void take_span(ordo_span span) {
    add_number(" @", span.begin);
    add_number("..", span.end);
}

void take_positions(ordo_action *action) {
    ordo_position begin = ordo_begin_position(action), end = ordo_end_position(action);
    add_number(" ", begin.line);
    add_number(":", begin.column);
    add_number("-", end.line);
    add_number(":", end.column);
}

void maybe_fail(ordo_action *action) {
    REQUIRE(!run->is_failing);
    if (++run->actions_that_could_fail != run->way.failing_action) return;
    run->is_failing = true;
    add_word("fails");
    ordo_fail(action, "action %zu fails", run->way.failing_action);
}

void require_nothing_owed(void) {
    REQUIRE(run->units == 0);
    for (size_t number = run->ledger.length / sizeof(Ownership); number; number--) {
        const Ownership *ownership = ownership_of(number);
        bool is_leaked = ownership->has_drop && ownership->state == OWNED_BY_PARSER;
        if (is_leaked) add_number("leaked #", number);
        REQUIRE(!is_leaked);
    }
}
