/* The frame of a re2c lexer, and what its actions call. The compiler is given LEXER, the name of the
   function, and one of FOLD, COLLECT and BRANCH. The crate `consumers` is the same in Rust. */

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef const unsigned char *position;

#if CHUNKS
enum { CHUNK = 65536, PADDING = 16 };
static unsigned char buffer[2 * CHUNK + PADDING];

#define OFFSET(at) (offset + (size_t)((at) - buffer))
#define OPEN size_t offset = 0, read = 0; position cursor = buffer, limit = buffer;
/* Keeps the token that has begun, and appends a chunk. NULs follow the last one. */
#define REFILL(need) \
    size_t used = start - buffer, tail = limit - start; \
    size_t size = length - read < CHUNK ? length - read : CHUNK; \
    if (tail > CHUNK || need > PADDING) abort(); \
    memmove(buffer, start, tail); \
    memcpy(buffer + tail, text + read, size); \
    memset(buffer + tail + size, 0, PADDING); \
    offset += used, read += size; \
    start -= used, cursor -= used, marker -= used; \
    limit = buffer + tail + size + (read == length ? PADDING : 0);
#else
#define OFFSET(at) ((size_t)((at) - text))
#define OPEN position cursor = text; (void)length;
#endif

#define LOCALS OPEN position start, marker = cursor; uint32_t code; (void)marker;

#if defined COLLECT
struct token { uint32_t code, start, end; };

#define BEGIN size_t LEXER(position text, size_t length, struct token *out, size_t room) { \
    size_t count = 0; LOCALS
#define CONSUME() \
    if (count == room) abort(); \
    out[count++] = (struct token){ code, OFFSET(start), OFFSET(cursor) }
#define END done: return count; }
#else
#define BEGIN uint64_t LEXER(position text, size_t length) { uint64_t sum = 0; LOCALS
#define END done: return sum; }
#endif

#if defined FOLD
#define CONSUME() sum = (sum << 7 | sum >> 57) + (code ^ OFFSET(start) << 8 ^ OFFSET(cursor) << 36)
#elif defined BRANCH
typedef uint64_t production(uint64_t sum, uint32_t code, size_t start, size_t end);
production parse_a, parse_b, parse_c, parse_d, parse_e, parse_f, parse_g;

#define CALL(function) sum = function(sum, code, OFFSET(start), OFFSET(cursor)); break
#define CONSUME() switch (code % 8) { \
    case 1: CALL(parse_a); \
    case 2: CALL(parse_b); \
    case 3: CALL(parse_c); \
    case 4: CALL(parse_d); \
    case 5: CALL(parse_e); \
    case 6: CALL(parse_f); \
    default: CALL(parse_g); }
#endif

/* Payloads. */

uint64_t float_bits(position start, size_t length);

static inline uint32_t number_code(uint32_t kind, uint64_t value) {
    return kind | (uint32_t)(value ^ value >> 16 ^ value >> 32 ^ value >> 48) << 16;
}

static inline uint32_t integer_code(uint32_t kind, position digit, position end, unsigned radix) {
    uint64_t value = 0;
    for (; digit < end; digit++) {
        unsigned low = radix == 10 || *digit <= '9' ? *digit - '0' : (*digit | 32) - 'a' + 10;
        if (__builtin_mul_overflow(value, radix, &value) || __builtin_add_overflow(value, low, &value)) return 0;
    }
    return number_code(kind, value);
}

#define slice_code(kind, start, end) ((kind) | (uint32_t)((end) - (start)) << 16)
#define u64_code(kind, start, end) integer_code(kind, start, end, 10)
#define hex_code(kind, start, end) integer_code(kind, (start) + 2, end, 16)
#define f64_code(kind, start, end) number_code(kind, float_bits(start, (end) - (start)))

/* The tokens of Rust that take code. src/logos_lexers/callbacks.rs does the same for logos. */

#define RAW_STRING() (cursor = raw_string(start, cursor), RawStringStart)
#define TRAILING_DOT() (trailing_dot(cursor) ? (cursor++, Float) : Integer)

static inline position nested_comment(position cursor) {
    for (int depth = 1; depth && *cursor; cursor++) {
        if (cursor[0] == '/' && cursor[1] == '*') depth++, cursor++;
        else if (cursor[0] == '*' && cursor[1] == '/') depth--, cursor++;
    }
    return cursor;
}

static inline position raw_string(position start, position cursor) {
    size_t hashes = cursor - start - (*start == 'r' ? 2 : 3);
    while (*cursor) {
        if (*cursor++ == '"' && strspn((const char *)cursor, "#") >= hashes) return cursor + hashes;
    }
    return cursor;
}

static inline int trailing_dot(position cursor) {
    return cursor[0] == '.' && cursor[1] != '.' && cursor[1] != '_' && cursor[1] < 0x80 && !isalpha(cursor[1]);
}
