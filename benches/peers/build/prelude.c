/* What the actions of the re2c lexers call. src/callbacks.rs does the same for logos. */

#include <ctype.h>
#include <string.h>

struct lexer {
    const unsigned char *start, *end;
};

#define TOKEN(kind) return lexer->start = start, lexer->end = cursor, (kind)
#define RAW_STRING() cursor = raw_string(start, cursor); TOKEN(RawStringStart)
#define TRAILING_DOT() if (trailing_dot(cursor)) { cursor++; TOKEN(Float); } TOKEN(Integer)

static inline const unsigned char *nested_comment(const unsigned char *cursor) {
    for (int depth = 1; depth && *cursor; cursor++) {
        if (cursor[0] == '/' && cursor[1] == '*') depth++, cursor++;
        else if (cursor[0] == '*' && cursor[1] == '/') depth--, cursor++;
    }
    return cursor;
}

static inline const unsigned char *raw_string(const unsigned char *start, const unsigned char *cursor) {
    size_t hashes = cursor - start - (*start == 'r' ? 2 : 3);
    while (*cursor) {
        if (*cursor++ == '"' && strspn((const char *)cursor, "#") >= hashes) return cursor + hashes;
    }
    return cursor;
}

static inline int trailing_dot(const unsigned char *cursor) {
    return cursor[0] == '.' && cursor[1] != '.' && cursor[1] != '_' && cursor[1] < 0x80 && !isalpha(cursor[1]);
}
