#include "elements/stream.h"

#include "base/dvec.h"
#include "base/encoding.h"
#include "base/os.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { BLOCK_SIZE = 1 << 16, LONGEST_LINE = 1 << 16, WIDEST_CHARACTER = 4 };

/* The bytes on their way from the file to the block. */
struct Inflow {
    FILE *file;
    int64_t limit, bytes_read, bytes_inflated;
    bool is_gzipped, is_inside_member;
    z_stream zlib; /* its next_in and avail_in say what is left of `stored`, even if that is not gzipped */
    Text stored;
    Text plain;      /* inflated, but not yet decoded */
    int mark_size;   /* UTF-16 and UTF-32 are known by their first bytes, so so many stay at the front of `plain` */
    int mark_length; /* of the text that those bytes decode to */
};

void stream_fail(Stream *stream, const char *format, ...) {
    if (stream->has_failed)
        return;
    stream->has_failed = true;
    stream->failure.status = STATUS_BAD_INPUT;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(stream->failure.message, sizeof stream->failure.message, format, arguments);
    va_end(arguments);
}

static void check_size(Stream *stream, int64_t size) {
    if (size > stream->inflow->limit)
        stream_fail(stream, "it is larger than the limit of %d MiB%s", (int)(stream->inflow->limit >> 20),
                    size == stream->inflow->bytes_inflated ? ", once it is unpacked" : "");
}

static bool has_stored_bytes(Stream *stream) {
    Inflow *inflow = stream->inflow;
    if (inflow->zlib.avail_in == 0) {
        inflow->zlib.next_in = (Bytef *)inflow->stored.items;
        inflow->zlib.avail_in = (uInt)fread(inflow->stored.items, 1, BLOCK_SIZE, inflow->file);
        if (ferror(inflow->file))
            stream_fail(stream, "it cannot be read: %s", strerror(errno));
        inflow->bytes_read += inflow->zlib.avail_in;
        check_size(stream, inflow->bytes_read);
    }
    return inflow->zlib.avail_in > 0;
}

static void copy_some(Inflow *inflow) {
    int size = lesser((int)inflow->zlib.avail_in, BLOCK_SIZE - inflow->plain.count);
    text_add_bytes(&inflow->plain, (const char *)inflow->zlib.next_in, (size_t)size);
    inflow->zlib.next_in += size;
    inflow->zlib.avail_in -= (uInt)size;
}

/* A gzip file may be several members, end to end, and may be padded with zeros (RFC 1952). */
static void inflate_some(Stream *stream) {
    Inflow *inflow = stream->inflow;
    z_stream *zlib = &inflow->zlib;
    if (!inflow->is_inside_member && *zlib->next_in == 0) {
        zlib->next_in++;
        zlib->avail_in--;
        return;
    }
    int room = BLOCK_SIZE - inflow->plain.count;
    zlib->next_out = (Bytef *)inflow->plain.items + inflow->plain.count;
    zlib->avail_out = (uInt)room;
    int result = inflate(zlib, Z_NO_FLUSH);
    inflow->plain.count += room - (int)zlib->avail_out;
    inflow->bytes_inflated += room - (int)zlib->avail_out;
    check_size(stream, inflow->bytes_inflated);
    inflow->is_inside_member = result != Z_STREAM_END;
    if (result == Z_STREAM_END)
        inflateReset(zlib);
    else if (result != Z_OK)
        stream_fail(stream, "its gzip data is damaged");
}

static void fill_plain(Stream *stream) {
    Inflow *inflow = stream->inflow;
    while (inflow->plain.count < BLOCK_SIZE && !stream->has_failed) {
        if (!has_stored_bytes(stream)) {
            if (inflow->is_inside_member)
                stream_fail(stream, "its gzip data is cut short");
            return;
        }
        if (inflow->is_gzipped)
            inflate_some(stream);
        else
            copy_some(inflow);
    }
}

/* Whether none of the bytes is zero or beyond ASCII. */
static bool is_ascii(const char *bytes, int size) {
    uint8_t all = 0;
    for (int i = 0; i < size; i++)
        all |= (uint8_t)bytes[i];
    return all < 0x80 && !memchr(bytes, 0, (size_t)size);
}

/* A place near the end of a full block that is inside neither a character nor a line's end, in any encoding. */
static int safe_cut(const char *bytes) {
    int cut = BLOCK_SIZE;
    for (int i = cut - 1; i >= cut - WIDEST_CHARACTER && cut > BLOCK_SIZE / 2; i--)
        if ((uint8_t)bytes[i] >= 0x80 || bytes[i] == '\r') {
            cut -= WIDEST_CHARACTER;
            i = cut;
        }
    return cut;
}

static void decode(Stream *stream, int size, bool is_last) {
    const char *bytes = stream->inflow->plain.items;
    bool has_lone_returns = !memchr(bytes, '\n', (size_t)size) && memchr(bytes, '\r', (size_t)size);
    Error error;
    if (!is_last && !has_lone_returns && is_ascii(bytes, size)) /* nearly all of a large file is */
        text_add_bytes(&stream->block, bytes, (size_t)size);
    else if (!encoding_decode(bytes, (size_t)size, &stream->block, &error))
        stream_fail(stream, "%s", error.message);
}

static void keep_mark_if_wide(Inflow *inflow) {
    const uint8_t *bytes = (const uint8_t *)inflow->plain.items;
    if (bytes[0] && bytes[1] && bytes[0] < 0xFE)
        return;
    Text text = {0};
    Error error;
    if (encoding_decode(inflow->plain.items, WIDEST_CHARACTER, &text, &error)) {
        inflow->mark_size = WIDEST_CHARACTER;
        inflow->mark_length = text.count;
    }
    free(text.items);
}

static void read_block(Stream *stream, bool is_first) {
    Inflow *inflow = stream->inflow;
    Text *plain = &inflow->plain;
    fill_plain(stream);
    bool is_last = plain->count < BLOCK_SIZE;
    int size = is_last ? plain->count : safe_cut(plain->items);
    stream->block.count = 0;
    decode(stream, size, is_last);
    stream->taken = inflow->mark_length;
    if (is_first && !is_last)
        keep_mark_if_wide(inflow);
    memmove(plain->items + inflow->mark_size, plain->items + size, (size_t)(plain->count - size));
    plain->count += inflow->mark_size - size;
}

static void begin(Stream *stream) {
    enum { GZIP_WRAPPER = 16 };
    Inflow *inflow = stream->inflow;
    bool has_two_bytes = has_stored_bytes(stream) && inflow->zlib.avail_in >= 2;
    if (has_two_bytes && memcmp(inflow->stored.items, "\x1F\x8B", 2) == 0) {
        inflow->is_gzipped = true;
        if (inflateInit2(&inflow->zlib, MAX_WBITS + GZIP_WRAPPER) != Z_OK)
            os_exit_out_of_memory();
    }
    if (inflow->zlib.avail_in >= 4 && memcmp(inflow->stored.items, "PK\3\4", 4) == 0)
        stream_fail(stream, "it is a zip file or a workbook; unpack it, or save it as CSV");
    read_block(stream, true);
}

void stream_open(Stream *stream, const char *path, int64_t limit) {
    Inflow *inflow = memory_zeroed(1, sizeof *inflow);
    *stream = (Stream){.inflow = inflow};
    inflow->limit = limit;
    ARRAY_RESERVE(inflow->stored, BLOCK_SIZE);
    ARRAY_RESERVE(inflow->plain, BLOCK_SIZE + 1);
    Entry entry = os_entry(path);
    if (entry.kind == ENTRY_FOLDER)
        stream_fail(stream, "it is a folder");
    else if (!(inflow->file = os_open_to_read(path)))
        stream_fail(stream, "it cannot be read: %s", strerror(errno));
    check_size(stream, entry.size);
    if (!stream->has_failed)
        begin(stream);
}

void stream_rewind(Stream *stream) {
    Inflow *inflow = stream->inflow;
    if (fseek(inflow->file, 0, SEEK_SET) != 0) {
        stream_fail(stream, "it has to be read twice, so it cannot come down a pipe");
        return;
    }
    if (inflow->is_gzipped)
        inflateEnd(&inflow->zlib);
    *inflow = (Inflow){.file = inflow->file, .limit = inflow->limit, .stored = inflow->stored, .plain = inflow->plain};
    inflow->plain.count = 0;
    stream->line = 0;
    begin(stream);
}

void stream_close(Stream *stream) {
    Inflow *inflow = stream->inflow;
    if (inflow->file)
        fclose(inflow->file);
    if (inflow->is_gzipped)
        inflateEnd(&inflow->zlib);
    free(inflow->stored.items);
    free(inflow->plain.items);
    free(inflow);
    free(stream->block.items);
    free(stream->whole_line.items);
}

bool stream_has_more(Stream *stream) {
    if (!stream->has_failed && stream->taken >= stream->block.count)
        read_block(stream, false);
    return !stream->has_failed && stream->taken < stream->block.count;
}

char *stream_line(Stream *stream) {
    if (!stream_has_more(stream))
        return NULL;
    Text *line = &stream->whole_line;
    line->count = 0;
    const char *end;
    do {
        const char *start = stream->block.items + stream->taken;
        int left = stream->block.count - stream->taken;
        end = memchr(start, '\n', (size_t)left);
        int length = end ? (int)(end - start) : left;
        text_add_bytes(line, start, (size_t)lesser(length, LONGEST_LINE - line->count));
        stream->taken += length + 1;
    } while (!end && stream_has_more(stream));
    while (line->count && line->items[line->count - 1] == '\r')
        line->items[--line->count] = '\0';
    stream->line++;
    return line->items;
}
